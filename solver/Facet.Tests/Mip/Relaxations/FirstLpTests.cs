using Facet.Mip.Relaxations;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Relaxations;

internal sealed class FirstLpTests
{
    [Test]
    public void EveryHeadStartLeadsToTheOptimum([Values(1_000, 100_000, 1_000_000_000)] long headStart, [Values] bool mayUseBarrier, [Values(1, 2)] int threads)
    {
        LinearProgram program = MipSamples.Location(3, sites: 20, customers: 150);
        double optimum = program.ObjectiveAt(new HeuristicBench(program).SolveLp());
        HeuristicBench bench = new(program, threads: threads);
        List<long> pauses = [];

        new FirstLp(bench.Workspace.Lp, long.MaxValue, pauses.Add).Solve(headStart, mayUseBarrier);
        long iterations = bench.Workspace.Lp.Iterations;

        Assert.That(program.ObjectiveAt(bench.SolveLp()), Is.EqualTo(optimum).Within(1e-6));
        Assert.That(bench.Workspace.Lp.Iterations - iterations, Is.LessThan(10));
        Assert.That(pauses, headStart < 1_000_000 ? Is.Not.Empty : Is.Empty);
    }

    [Test]
    public void ARaceRepeatsHoweverSlowItsPausesAre([Values(1, 2)] int threads)
    {
        LinearProgram program = MipSamples.Timetable(13);

        string[] runs = [Run(milliseconds: 0), Run(milliseconds: 40)];

        Assert.That(runs[1], Is.EqualTo(runs[0]).And.StartsWith("barrier True"));

        string Run(int milliseconds)
        {
            HeuristicBench bench = new(program, threads: threads);
            List<long> pauses = [];
            new FirstLp(bench.Workspace.Lp, long.MaxValue, work =>
            {
                pauses.Add(work);
                Thread.Sleep(milliseconds);
            }).Solve(headStart: 1_000_000, mayUseBarrier: true);
            double[] values = bench.SolveLp();
            return $"barrier {bench.Workspace.Lp.HasUsedBarrier} {bench.Workspace.Now} {bench.Workspace.Iterations} {string.Join(' ', pauses)} {string.Join(' ', values)}";
        }
    }
}
