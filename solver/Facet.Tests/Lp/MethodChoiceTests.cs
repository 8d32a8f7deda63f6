using Facet.Lp;
using Facet.Model;
using Facet.Tests.Support;

namespace Facet.Tests.Lp;

public class MethodChoiceTests
{
    [TestCase("", false)]
    [TestCase("dual", true)]
    [TestCase("dualthresh=29", true)]
    [TestCase("dualthresh=30", false)]
    [TestCase("dualthresh=29 primal", false)]
    public void TheDualIsFormedOnRequestOrByItsThreshold(string directives, bool isFormed) => Assert.That(
        SmallPrograms.Packing(50, 20).Log($"presolve=0 aggregate=0 prestats {directives}"),
        Is.EqualTo(isFormed ? "Formed the dual LP, with 20 rows and 50 columns.\n" : ""));

    [TestCase(20000, 100, 2000, "", true)]
    [TestCase(20000, 100, 2000, "dualthresh=32000", false)]
    [TestCase(60000, 20000, 3, "", false)]
    [TestCase(60000, 20000, 3, "dualthresh=32000", true)]
    public void WithoutAThresholdTheDualIsFormedWhereItPromisesMuchLessWork(int rows, int columns, int entries, string directives, bool isFormed) =>
        Assert.That(FormulationChoice.FormsDual(SmallPrograms.Packing(rows, columns, entries), Solves.Context(directives).Settings), Is.EqualTo(isFormed));

    [Test]
    public void ARaceInWhichTheBarrierTakesTheLeadHasOneOutcomeOnAnyNumberOfThreads()
    {
        var program = SmallPrograms.Packing(900, 2000);
        LpResult[] results = [.. new[] { 1, 2, 3 }.Select(threads => program.Prove($"threads={threads}"))];
        Assert.That(results[0].Iterations.Barrier, Is.GreaterThan(8));
        Assert.That(results.Select(result => result.Solution!.Values), Is.All.EqualTo(results[0].Solution!.Values));
    }

    [Test]
    public void TheDualHasTheSameOptimum()
    {
        foreach (int seed in Solves.Seeds(100))
        {
            var (program, optimum) = RandomPrograms.Known(Shape.Mixed, seed);
            Assert.That(-new DualProgram(program).Program.Prove().Objective, Is.EqualTo(optimum).Within(1e-6), $"seed {seed}");
        }
    }

    [TestCase(30, 60, false)]
    [TestCase(300, 900, true)]
    public void TheRaceHasOneOutcomeOnAnyNumberOfThreads(int rows, int columns, bool barrierWins)
    {
        var program = SmallPrograms.Packing(rows, columns);
        LpResult[] results = [.. new[] { 1, 2, 2, 2, 5 }.Select(threads => program.Prove($"threads={threads}"))];
        Assert.That(results[0].Iterations.Barrier > 0, Is.EqualTo(barrierWins));
        Assert.That(results.Select(result => result.Iterations), Is.All.EqualTo(results[0].Iterations));
        Assert.That(results.Select(result => result.Solution!.Values), Is.All.EqualTo(results[0].Solution!.Values));
    }

    [Test]
    public void AnInterruptEndsARaceWithThePointReached([Values(1, 2)] int threads)
    {
        using CancellationTokenSource interrupt = new();
        var context = Solves.Context($"threads={threads} ordering=1") with { Interrupt = interrupt.Token, Progress = _ => interrupt.Cancel() };
        var result = LpSolver.Solve(SmallPrograms.Packing(2500, 5000), context);
        Assert.That(result.Status, Is.EqualTo(LpStatus.Interrupted));
        Assert.That(result.Solution!.Basis, Is.Not.Null);
    }
}
