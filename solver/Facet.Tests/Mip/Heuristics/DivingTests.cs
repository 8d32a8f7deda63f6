using Facet.Mip.Heuristics;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Heuristics;

internal sealed class DivingTests
{
    [Test]
    public void WideColumnsDoNotPushEachOtherAlong()
    {
        MipBuilder mip = new();
        int first = mip.Integer(1, 0, 100_000);
        int second = mip.Integer(1, 0, 100_000);
        int over = mip.Continuous(1000, 0, 1);
        int under = mip.Continuous(1000, 0, 1);
        mip.Row(0.5, 0.5, (first, 1), (second, -1), (over, 1), (under, -1));
        HeuristicBench bench = new(mip.Build());
        bench.SolveLp();

        new Diving(bench.Workspace, new Rounding(bench.Workspace)).Dive(DivingRule.Upward, HeuristicBench.AmpleWork);

        bench.AssertSolution();
        Assert.That(bench.Objective, Is.LessThan(520));
    }
}
