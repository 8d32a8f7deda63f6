using Facet.Mip.Heuristics;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Heuristics;

internal sealed class FeasibilityPumpTests
{
    [Test]
    public void ItReachesASolutionWithGeneralIntegersAndRestoresTheCosts([Range(0, 4)] int seed)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        int[] planted = [.. Enumerable.Range(0, 30).Select(column => random.Next(column % 2 == 0 ? 2 : 9))];
        int[] columns = [.. planted.Select((_, column) => mip.Integer(random.Next(-9, 10), 0, column % 2 == 0 ? 1 : 8))];
        for (int row = 0; row < 15; row++)
        {
            (int Column, double Value)[] terms = [.. columns.Where(_ => random.Next(4) == 0).Select(column => (column, (double)random.Next(1, 9)))];
            double activity = terms.Sum(term => term.Value * planted[term.Column]);
            mip.Row(activity - 12, activity + 12, terms);
        }

        HeuristicBench bench = new(mip.Build());
        bench.SolveLp();

        new FeasibilityPump(bench.Workspace, bench.Sandbox).Run(HeuristicBench.AmpleWork);

        bench.AssertSolution();
        bench.Sandbox.SolveLp(Facet.Directives.LpMethod.Dual, double.PositiveInfinity, HeuristicBench.AmpleWork);
        Assert.That(bench.Sandbox.Lp.Objective, Is.EqualTo(bench.Workspace.Lp.Objective).Within(1e-6));
    }
}
