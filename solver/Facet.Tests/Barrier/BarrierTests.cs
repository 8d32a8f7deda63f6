using System.Text.RegularExpressions;
using Facet.Barrier;
using Facet.LinearAlgebra;
using Facet.Model;
using Facet.Tests.Support;
using Formats;

namespace Facet.Tests.Barrier;

public class BarrierTests
{
    private const string Plain = "baropt presolve=0 aggregate=0";

    private static readonly LinearProgram Packing = SmallPrograms.Packing(150, 300, entries: 3);

    [Test]
    public void TheLogHasThreeLevels()
    {
        Assert.That(Packing.Log("baropt bardisplay=0"), Is.Empty);
        Assert.That(
            Packing.Log("baropt"),
            Does.Match(@"(?s)Rows in Factor.* Itn +Primal Obj +Dual Obj +Prim Inf Upper Inf +Dual Inf\n +0 .*Barrier Time.*Crossover\.\n"));
        Assert.That(Packing.Log("baropt bardisplay=2"), Does.Contain("Rel Gap P Step D Step"));
    }

    [Test]
    public void EachOrderingGivesItsOwnFactor()
    {
        string[] logs = [.. Enumerable.Range(1, 3).Select(ordering => Packing.Log($"{Plain} ordering={ordering}"))];
        Assert.That(
            logs.Select(log => Regex.Match(log, "for (.*) ordering").Groups[1].Value),
            Is.EqualTo(new[] { "min-degree", "min-local-fill", "nested-dissection" }));
        Assert.That(logs.Select(FactorSize), Is.Unique.And.All.LessThan(150 * 150 / 4));
    }

    [Test]
    public void TheFactorsAreTheSameInEitherDirectionAndOnAnyNumberOfThreads()
    {
        var program = SmallPrograms.Packing(500, 800);
        double[] Point(string directives) => program.Solve($"{Plain} bariterlim=4 {directives}").Solution!.Values;
        Assert.That(new[] { "threads=3", "threads=1 barfactor=1", "threads=3 barfactor=1" }.Select(Point), Is.All.EqualTo(Point("threads=1")));
        Assert.That(Packing.Log("baropt bardisplay=2 barfactor=1"), Does.Contain("rightward (pushing)"));
    }

    [Test]
    public void DenseColumnsAreKeptOutOfTheFactor()
    {
        SparseMatrixBuilder builder = new(Packing.RowCount);
        builder.AddColumn([.. Enumerable.Range(0, Packing.RowCount)], [.. Enumerable.Repeat(0.01, Packing.RowCount)]);
        Enumerable.Range(1, Packing.ColumnCount - 1)
            .ToList()
            .ForEach(column => builder.AddColumn(Packing.Matrix.ColumnIndices(column), Packing.Matrix.ColumnValues(column)));
        var program = Packing with { Matrix = builder.Build() };
        Assert.That(program.Log($"{Plain} dense=20"), Does.Contain("Number of dense columns = 1\n"));
        Assert.That(FactorSize(program.Log($"{Plain} dense=20")), Is.LessThan(FactorSize(program.Log($"{Plain} dense=1000")) / 2));
    }

    [TestCase("")]
    [TestCase("dense=1")]
    [TestCase("barfactor=1")]
    public void ACapacityModelIsSolvedAsAnAugmentedSystemWithOneResultOnAnyNumberOfThreads(string directives)
    {
        var program = SmallPrograms.Capacities(hours: 3000, plants: 4);
        LpResult[] results = [.. new[] { 1, 3 }.Select(threads => program.Prove($"{Plain} threads={threads} {directives}"))];
        Assert.That(results[0].Iterations.Barrier, Is.InRange(5, 60));
        Assert.That(results[0].Iterations.Simplex, Is.LessThan(20));
        Assert.That(results[1].Solution!.Values, Is.EqualTo(results[0].Solution!.Values));
    }

    [Test]
    public void ColumnsOfMiddlingLengthLeaveTheProductWhereThatSavesWork()
    {
        var program = SmallPrograms.Packing(6000, 600, entries: 30);
        Assert.That(FactorSize(program.Log($"{Plain} primal")), Is.LessThan(600 * 600));
    }

    [Test]
    public void EveryShapeIsSolvedWithAllItsColumnsAsNodes()
    {
        foreach (int seed in Solves.Seeds(100))
        {
            var (program, optimum) = RandomPrograms.Known(Shape.Mixed, seed);
            Assert.That(program.Prove($"{Plain} dense=1").Objective, Is.EqualTo(optimum).Within(1e-6), $"seed {seed}");
        }
    }

    [Test]
    public void HugeBoundsThatDoNotBindCostFewIterations()
    {
        var bounded = Packing with { ColumnUpper = [.. Packing.ColumnUpper.Select((upper, column) => column % 20 == 0 ? 1e12 : upper)] };
        Assert.That(bounded.Prove(Plain).Iterations.Barrier, Is.LessThanOrEqualTo(Packing.Prove(Plain).Iterations.Barrier + 3));
    }

    [TestCase("", false)]
    [TestCase("bariterlim=100", true)]
    public void OnlyANamedLimitStopsIterationsThatMakeProgress(string directives, bool stops)
    {
        StandardForm form = new(Packing);
        var context = Solves.Context(directives);
        Iterate point = new(form);
        Residuals residuals = new(form, new Crew(context, work: 0));
        StoppingRule rule = new(form, context.Settings, sharpens: false);
        BarrierEnding? Judge(int iteration)
        {
            Array.Fill(point.X, 1);
            Array.Fill(point.Z, Math.Pow(0.95, iteration));
            residuals.Measure(point);
            return rule.Judge(iteration, point, residuals);
        }

        Assert.That(Enumerable.Range(0, 200).Select(Judge).FirstOrDefault(ending => ending is not null), Is.EqualTo(stops ? BarrierEnding.IterationLimit : null));
    }

    [Test]
    public void ALooserToleranceEndsTheIterationsSooner() =>
        Assert.That(Packing.Prove("baropt comptol=0.01").Iterations.Barrier, Is.LessThan(Packing.Prove("baropt").Iterations.Barrier));

    [TestCase("barobjrange=10", "Primal objective out of range")]
    [TestCase("growth=0.001", "Barrier detected an unbounded optimal face")]
    public void AFalseAlarmIsLoggedAndSettledByTheSimplexMethod(string directive, string line)
    {
        Assert.That(Packing.Log("baropt"), Does.Not.Contain(line));
        Assert.That(Packing.Log($"baropt {directive}"), Does.Contain(line));
    }

    [Test]
    public void AnArtificialUpperBoundHoldsTheIteratesButNotTheAnswer()
    {
        Assert.That(Packing.Solve($"{Plain} barvarup=2 bariterlim=6").Solution!.Values, Is.All.LessThan(2.001));
        Assert.That(Packing.Prove($"{Plain} barvarup=2").Solution!.Values, Has.Some.GreaterThan(3));
    }

    [Test]
    public void WithoutCrossoverThePointIsInTheMiddleOfTheOptimalFace()
    {
        var program = SmallPrograms.Nonnegative([-1, -1], [[1, 1]], [2]);
        Assert.That(program.Prove($"{Plain} crossover=0").Solution, Has.Property("Basis").Null.And.Property("Values").EqualTo(new[] { 1, 1 }).Within(1e-6));
        Assert.That(program.Prove(Plain).Solution!.Values, Is.EquivalentTo(new[] { 0, 2 }));
    }

    [Test]
    public void AStoppedRunIsResumedFromItsVector()
    {
        using SolverSession session = new(Packing);
        Assert.That(
            session.Solve("baropt bariterlim=5 endvector=@part.vec"),
            Has.Property("ResultCode").EqualTo(401).And.Property("Message").Contains("\n5 barrier iterations"));
        Assert.That(session.Solve("startvector=@part.vec"), Has.Property("ResultCode").Zero.And.Property("Message").Not.Contains("barrier"));
        Assert.That(Packing.ObjectiveAt(session.Solution.Primals), Is.EqualTo(Packing.Prove().Objective).Within(1e-7));
        session.Solve("endvector=@whole.vec");
        Assert.That(session.Solve("startvector=@whole.vec").Message, Does.Contain("\n0 simplex iterations"));
    }

    [Test]
    public void ADamagedVectorIsRefusedByNameOrStillLeadsToTheOptimum()
    {
        using SolverSession session = new(SmallPrograms.Plants, maximize: true);
        session.Solve("baropt bariterlim=2 endvector=@good.vec");
        foreach (var mutant in Mutator.Mutants(File.ReadAllBytes(session["good.vec"]), 500, seed: 1))
        {
            File.WriteAllBytes(session["bad.vec"], mutant);
            Assert.That(session.Run("startvector=@bad.vec"), Does.Contain("\n@bad.vec, line ").Or.Contain("optimal solution; objective 36\n"));
        }

        Assert.That(
            () => VectorFile.Read(session["good.vec"], Packing),
            Throws.TypeOf<FileFormatException>().With.Message.Contains("with 2 columns, but this one has 300"));
    }

    private static int FactorSize(string log) => int.Parse(Regex.Match(log, @"non-zeros in factor = (\d+)").Groups[1].Value);
}
