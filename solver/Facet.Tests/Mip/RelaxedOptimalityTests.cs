using Facet.Directives;
using Facet.Mip.Results;
using Facet.Model;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip;

internal sealed class RelaxedOptimalityTests
{
    private static readonly LinearProgram Knapsack = MipSamples.Knapsack(3);
    private static readonly MipResult Exact = new MipRun(Knapsack, MipRun.Bare).Result;

    private static IEnumerable<TestCaseData> Allowances()
    {
        yield return new TestCaseData(MipRun.Bare with { MipGap = 0.03 }, 0.031 * -Exact.Objective).SetName("mipgap");
        yield return new TestCaseData(MipRun.Bare with { AbsoluteMipGap = 40 }, 40).SetName("absmipgap");
        yield return new TestCaseData(MipRun.Bare with { ObjectiveDifference = 40 }, 40).SetName("objdifference");
        yield return new TestCaseData(MipRun.Bare with { RelativeObjectiveDifference = 0.03 }, 0.03 * -Exact.Objective).SetName("relobjdiff");
    }

    [TestCaseSource(nameof(Allowances))]
    public void AnAllowanceSavesNodesAndKeepsAnHonestBound(Settings settings, double allowance)
    {
        MipRun run = new(Knapsack, settings);

        run.AssertFeasible();
        Assert.That(run.Result.Outcome, Is.EqualTo(MipOutcome.OptimalWithinGap));
        Assert.That(run.Result.Nodes, Is.LessThan(Exact.Nodes));
        Assert.That(run.Result.BestBound, Is.InRange(run.Result.Objective - allowance, Exact.Objective));
    }

    [Test]
    public void EachIncumbentImprovesByTheObjectiveDifference()
    {
        double[] incumbents =
        [
            .. new MipRun(Knapsack, MipRun.Bare with { ObjectiveDifference = 9, MipDisplay = 1, Branch = -1, NodeSelection = 0 })
                .Lines.Skip(1)
                .Select(line => double.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[3])),
        ];

        Assert.That(incumbents.Zip(incumbents.Skip(1), (earlier, later) => earlier - later).ToArray(), Is.Not.Empty.And.All.GreaterThanOrEqualTo(9));
    }

    [TestCase(1)]
    [TestCase(-1)]
    public void TheCutoffOfTheObjectivesSenseExcludesWorseSolutions(int sign)
    {
        LinearProgram program = Knapsack with { ObjectiveSign = sign };
        Settings At(double cutoff) => MipRun.Exact with { UpperCutoff = sign > 0 ? cutoff : -1e9, LowerCutoff = sign < 0 ? -cutoff : 1e9 };

        new MipRun(program, At(Exact.Objective)).AssertOptimum(Exact.Objective);
        Assert.That(new MipRun(program, At(Exact.Objective - 0.5)).Result.Outcome, Is.EqualTo(MipOutcome.IntegerInfeasible));
    }

    [Test]
    public void ALooseIntegralityAcceptsValuesNearIntegers()
    {
        MipBuilder mip = new();
        mip.Row(-Infinity, 2.95, (mip.Integer(-1, 0, 10), 1), (mip.Continuous(-2, -Infinity, 0), 1));

        Assert.That(new MipRun(mip.Build(), MipRun.Bare).Result.Values![0], Is.EqualTo(3));
        Assert.That(new MipRun(mip.Build(), MipRun.Bare with { Integrality = 0.1 }).Result.Values![0], Is.EqualTo(2.95).Within(1e-9));
    }

    [Test]
    public void ABigCoefficientCannotExploitTheDefaultIntegrality([Values(1e6, 1e9)] double big, [Values] bool presolves)
    {
        MipBuilder mip = new();
        int[] flows = [mip.Continuous(1, 0, Infinity), mip.Continuous(3, 0, Infinity)];
        mip.Row(-Infinity, 0, (flows[0], 1), (mip.Binary(100), -big));
        mip.Row(-Infinity, 0, (flows[1], 1), (mip.Binary(70), -big));
        mip.Row(2, Infinity, (flows[0], 1), (flows[1], 1));

        new MipRun(mip.Build(), presolves ? MipRun.Exact : MipRun.Bare).AssertOptimum(76);
    }
}
