using Facet.Mip.Modeling;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Cuts;

internal sealed class CutSetTests
{
    [Test]
    public void NoCutLosesTheOptimumOfADisguisedNetwork()
    {
        int checks = 0;
        for (int seed = 0; seed < 60 * MipPropertyTests.Factor; seed++)
        {
            var program = NetworkSamples.Disguised(seed, nodes: 4 + (seed % 4), switches: seed % 4 == 0 ? 7 : 18);
            PlainSearch plain = new(program);
            double optimum = seed % 4 == 0 ? BruteForce.Optimum(program) : plain.Objective;
            foreach (var settings in new[] { MipRun.Bare, MipRun.Exact with { Heuristic = -1 } })
            {
                KnownOptimum known = new(plain.Values!, optimum);
                new MipRun(new MipProblem(program), settings, known).AssertOptimum(optimum, $"seed {seed}");
                Assert.That(known.Faults, Is.Empty, $"seed {seed}");
                checks += known.Checks.GetValueOrDefault("CutSet");
            }
        }

        Assert.That(checks, Is.GreaterThan(500));
    }

    [Test]
    public void ASteinerTreeNeedsHardlyAnyBranching()
    {
        MipRun run = new(NetworkSamples.Steiner(1, side: 8), MipRun.Exact);

        run.AssertOptimum(run.Result.BestBound);
        Assert.That(run.Result.Nodes, Is.LessThan(10));
    }
}
