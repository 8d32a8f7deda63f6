using Facet.Mip.Heuristics;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Heuristics;

internal sealed class ConflictSearchTests
{
    [Test]
    public void AloneItFindsAndProvesTheOptimum()
    {
        for (int seed = 0; seed < 15 * MipPropertyTests.Factor; seed++)
        {
            LinearProgram program = (seed % 3) switch
            {
                0 => MipSamples.Knapsack(seed, items: 14),
                1 => MipSamples.Location(seed, sites: 3, customers: 6),
                _ => MipSamples.Machines(seed, machines: 3, jobs: 6),
            };
            PlainSearch plain = new(program);
            KnownOptimum known = new(plain.Values!, plain.Objective);
            HeuristicBench bench = new(program, known);

            Search(bench);

            bench.AssertSolution($"seed {seed}");
            Assert.That(bench.Objective, Is.EqualTo(plain.Objective).Within(1e-5), $"seed {seed}");
            Assert.That(known.Faults, Is.Empty, $"seed {seed}");
            Assert.That(bench.Workspace.Learner.ApplyGlobally(), Is.False, $"seed {seed}");
        }
    }

    [TestCase(6, true)]
    [TestCase(7, false)]
    public void ItSeatsPigeonsOrProvesThatTheyDoNotFit(int pigeons, bool fits)
    {
        MipBuilder mip = new();
        int[][] sits = [.. Enumerable.Range(0, pigeons).Select(_ => Enumerable.Range(0, 6).Select(_ => mip.Binary(0)).ToArray())];
        Array.ForEach(sits, pigeon => mip.Row(1, 1, pigeon.Select(column => (column, 1.0))));
        for (int hole = 0; hole < 6; hole++)
        {
            mip.Row(0, 1, sits.Select(pigeon => (pigeon[hole], 1.0)));
        }

        HeuristicBench bench = new(mip.Build());

        Search(bench);

        Assert.That(bench.Workspace.HasIncumbent, Is.EqualTo(fits));
        Assert.That(bench.Workspace.Learner.ApplyGlobally(), Is.False);
    }

    private static void Search(HeuristicBench bench)
    {
        ConflictSearch search = new(bench.Workspace, bench.Sandbox);
        search.Follow(new double[bench.Workspace.Model.ColumnCount]);
        search.Run(HeuristicBench.AmpleWork);
    }
}
