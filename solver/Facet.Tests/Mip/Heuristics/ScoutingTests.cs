using Facet.Mip.Heuristics;
using Facet.Mip.Nodes;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Heuristics;

internal sealed class ScoutingTests
{
    [Test]
    public void ItTriesEachFractionalColumnOnceAtOneOptimum()
    {
        HeuristicBench bench = new(MipSamples.Knapsack(1, items: 40, rows: 6));
        double[] values = bench.SolveLp();
        Scouting scouting = new(bench.Workspace);

        bool[] runs = [scouting.Run(HeuristicBench.AmpleWork), scouting.Run(HeuristicBench.AmpleWork)];

        Assert.That(runs, Is.EqualTo(new[] { true, false }));
        Assert.That(
            Enumerable.Range(0, values.Length).Select(bench.Workspace.Pseudocosts.Reliability),
            Is.EqualTo(values.Select(value => Math.Abs(value - Math.Round(value)) > 1e-5 ? 1 : 0)));
    }

    [Test]
    public void ItsBoundsKeepTheOptimum()
    {
        int tightened = 0;
        for (int seed = 0; seed < 14 * MipPropertyTests.Factor; seed++)
        {
            LinearProgram program = StructuredSamples.Draw(seed);
            PlainSearch plain = new(program);
            KnownOptimum known = new(plain.Values!, plain.Objective);
            HeuristicBench bench = new(program, known);
            Workspace workspace = bench.Workspace;
            bench.SolveLp();
            int changes = workspace.Domain.GlobalChangeCount;

            new Scouting(workspace).Run(HeuristicBench.AmpleWork);
            workspace.Learner.ApplyGlobally();

            Assert.That(known.Faults, Is.Empty, $"seed {seed}");
            tightened += workspace.Domain.GlobalChangeCount - changes;
        }

        Assert.That(tightened, Is.Positive);
    }
}
