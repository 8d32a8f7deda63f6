using Facet.Mip.Heuristics;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Heuristics;

internal sealed class DecimationTests
{
    [Test]
    public void ItFindsASolutionAndABetterOneWithTheObjective()
    {
        LinearProgram program = MipSamples.Timetable(9);
        Dictionary<bool, double> objectives = [];
        foreach (bool isPriced in new[] { false, true })
        {
            HeuristicBench bench = new(program);

            new Decimation(bench.Workspace, bench.Nested, bench.Sandbox, isPriced).Run(bench.SolveLp(), 200_000_000);

            bench.AssertSolution($"priced: {isPriced}");
            objectives[isPriced] = bench.Objective;
        }

        Assert.That(objectives[true], Is.LessThan(objectives[false]));
    }
}
