using Facet.Directives;
using Facet.Mip.Modeling;
using Facet.Model;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.KnapsackCourses;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip.Branching;

internal sealed class BranchingDirectiveTests
{
    [Test]
    public void EachVariableRuleTakesItsOwnCourse() =>
        AssertDistinctCourses([.. Enumerable.Range(-1, 5).Select(rule => MipRun.Bare with { VariableSelection = rule })]);

    [Test]
    public void StrongBranchingNeedsFewerNodesThanMinimumInfeasibility() =>
        Assert.That(Solve(MipRun.Bare with { VariableSelection = 3 }).Nodes, Is.LessThan(Solve(MipRun.Bare with { VariableSelection = -1 }).Nodes));

    [Test]
    public void BranchAndDirectionPickTheFirstChild()
    {
        LinearProgram program = MipSamples.Knapsack(3);
        int[] ups = [.. Enumerable.Repeat(1, program.ColumnCount)];
        Settings settings = MipRun.Bare with { MipDisplay = 2, VariableSelection = 1, NodeLimit = 20 };

        List<string> down = new MipRun(program, settings with { Branch = -1 }).Lines;
        List<string> up = new MipRun(program, settings with { Branch = 1 }).Lines;
        List<string> overridden = new MipRun(new MipProblem(program) { Directions = ups }, settings with { Branch = -1 }).Lines;

        Assert.That(up, Is.Not.EqualTo(down));
        Assert.That(overridden, Is.EqualTo(up));
    }

    [Test]
    public void PrioritiesDecideWhatIsBranchedOnFirst()
    {
        LinearProgram program = MipSamples.Location(3);
        int[] sitesFirst = [.. program.Costs.Select(cost => cost >= 80 ? 2 : 1)];
        int[] sitesLast = [.. sitesFirst.Select(priority => 3 - priority)];
        Settings settings = MipRun.Bare with { VariableSelection = 1 };

        MipRun first = new(new MipProblem(program) { Priorities = sitesFirst }, settings);
        MipRun last = new(new MipProblem(program) { Priorities = sitesLast }, settings);

        first.AssertOptimum(last.Result.Objective);
        Assert.That(first.Result.Nodes, Is.LessThan(last.Result.Nodes));
    }

    [Test]
    public void SosScanCountsItsSetsAndBranchesOnThem()
    {
        LinearProgram program = MipSamples.Location(3);
        MipRun plain = new(program, MipRun.Bare);

        MipRun scanned = new(program, MipRun.Bare with { SosScan = true, PresolveStatistics = true });

        scanned.AssertOptimum(plain.Result.Objective);
        Assert.That(scanned.Lines, Does.Contain("12 sos3 sets found."));
        Assert.That(scanned.Result.Iterations, Is.Not.EqualTo(plain.Result.Iterations));
    }

    [Test]
    public void SosScanRecognizesNegatedMembers()
    {
        MipBuilder mip = new();
        int[] x = [mip.Binary(1), mip.Binary(2), mip.Binary(-3), mip.Binary(-1)];
        mip.Row(-1, -1, (x[0], 1), (x[1], 1), (x[2], -1), (x[3], -1));
        mip.Row(2, 2, (x[0], 1), (x[1], 1), (x[2], 1), (x[3], 1));

        Assert.That(new MipRun(mip.Build(), MipRun.Bare with { SosScan = true, PresolveStatistics = true }).Lines, Does.Contain("1 sos3 sets found."));
    }

    [Test]
    public void PiecewiseSetsGuideTheBranchingByTheirPriority()
    {
        MipProblem problem = Piecewise();
        MipProblem demoted = problem with { Priorities = [.. Enumerable.Repeat(5, problem.Program.ColumnCount)] };
        Settings settings = MipRun.Bare with { VariableSelection = 1 };

        MipRun[] runs = [new(problem, settings), new(problem, settings with { Sos2 = false }), new(demoted, settings)];

        Array.ForEach(runs, run => run.AssertOptimum(runs[1].Result.Objective));
        Assert.That(runs[0].Result.Iterations, Is.Not.EqualTo(runs[1].Result.Iterations));
        Assert.That(runs[0].Result.Iterations, Is.Not.EqualTo(runs[2].Result.Iterations));
    }

    /// <summary>Nonconvex costs of goods that share resources: weights on breakpoints, and a binary for each piece.</summary>
    private static MipProblem Piecewise()
    {
        Random random = new(4);
        MipBuilder mip = new();
        List<SpecialOrderedSet> sets = [];
        for (int good = 0; good < 6; good++)
        {
            int[] weights = [.. Enumerable.Range(0, 9).Select(point => mip.Continuous((40 * Math.Sqrt(point)) + random.Next(8), 0, 1))];
            int[] pieces = [.. weights[1..].Select(_ => mip.Binary(0))];
            mip.Row(1, 1, weights.Select(column => (column, 1.0)));
            mip.Row(1, 1, pieces.Select(column => (column, 1.0)));
            for (int point = 0; point < weights.Length; point++)
            {
                mip.Row(
                    -Infinity,
                    0,
                    [(weights[point], 1), .. pieces[Math.Max(point - 1, 0)..Math.Min(point + 1, pieces.Length)].Select(column => (column, -1.0))]);
            }

            sets.Add(new SpecialOrderedSet(2, weights, [.. weights.Select((_, point) => (double)point)], Priority: 2));
        }

        for (int need = 0; need < 4; need++)
        {
            mip.Row(
                83.5,
                Infinity,
                sets.Select(set => (set, Yield: random.Next(1, 10)))
                    .SelectMany(good => good.set.Columns.Select((column, point) => (column, (double)point * good.Yield))));
        }

        return new MipProblem(mip.Build()) { PiecewiseSets = sets };
    }
}
