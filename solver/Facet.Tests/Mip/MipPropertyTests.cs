using Facet.Mip.Results;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip;

/// <summary>Random programs under random directives. FUZZ_FACTOR lengthens the runs.</summary>
internal sealed class MipPropertyTests
{
    public static readonly int Factor = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_FACTOR"), out int factor) ? factor : 1;

    [Test]
    public void SmallProgramsAgreeWithEnumeration()
    {
        HashSet<MipOutcome> outcomes = [];
        for (int seed = 0; seed < 400 * Factor; seed++)
        {
            var program = MipSamples.Small(seed);
            double optimum = BruteForce.Optimum(program);
            Random random = new(seed);
            foreach (var settings in new[] { MipRun.Exact, MipRun.Bare, RandomSettings.Draw(random), RandomSettings.Draw(random) })
            {
                MipRun run = new(program, settings);
                run.AssertOptimum(optimum, $"seed {seed}, {settings}");
                outcomes.Add(run.Result.Outcome);
            }
        }

        Assert.That(outcomes, Is.EquivalentTo(new[] { MipOutcome.Optimal, MipOutcome.Infeasible, MipOutcome.IntegerInfeasible, MipOutcome.Unbounded }));
    }

    [Test]
    public void KnapsacksAgreeWithEnumeration()
    {
        for (int seed = 0; seed < 12 * Factor; seed++)
        {
            var program = MipSamples.Knapsack(seed, items: 14, rows: 3);
            new MipRun(program, RandomSettings.Draw(new Random(seed))).AssertOptimum(BruteForce.Optimum(program), $"seed {seed}");
        }
    }

    [Test]
    public void SymmetricProgramsAgreeWithEnumeration()
    {
        for (int seed = 0; seed < 40 * Factor; seed++)
        {
            var program = MipSamples.Circulant(seed);
            double optimum = BruteForce.Optimum(program);
            new MipRun(program, MipRun.Bare).AssertOptimum(optimum, $"seed {seed}");
            new MipRun(program, RandomSettings.Draw(new Random(seed))).AssertOptimum(optimum, $"seed {seed}");
        }
    }

    [Test]
    public void DirectivesAgreeOnLargerPrograms()
    {
        for (int seed = 0; seed < 6 * Factor; seed++)
        {
            var program = (seed % 3) switch { 0 => MipSamples.Knapsack(seed), 1 => MipSamples.Location(seed), _ => MipSamples.Machines(seed, 3, 9) };
            double optimum = new MipRun(program, MipRun.Exact).Result.Objective;
            Random random = new(seed);
            for (int trial = 0; trial < 3; trial++)
            {
                var settings = RandomSettings.Draw(random);
                new MipRun(program, settings).AssertOptimum(optimum, $"seed {seed}, {settings}");
            }
        }
    }

    [Test]
    public void StoppingAndResumingAtRandomPointsFindsTheSameOptimum()
    {
        using Scratch scratch = new();
        int stops = 0;
        for (int seed = 0; seed < 12 * Factor; seed++)
        {
            var program = (seed % 4) switch
            {
                0 => MipSamples.Knapsack(seed),
                1 => MipSamples.Location(seed),
                2 => MipSamples.Machines(seed, 3, 9),
                _ => MipSamples.Small(seed),
            };
            MipResult whole = new MipRun(program, MipRun.Exact).Result;
            Random random = new(seed);
            MipResult? last = null;
            for (int leg = 0; last?.Outcome is null or >= MipOutcome.SolutionLimit and < MipOutcome.Failure; leg++, stops++)
            {
                var settings = RandomSettings.Draw(random) with { StartTree = last is null ? null : scratch["tree"], EndTree = scratch["tree"] };
                settings = random.Next(3) switch
                {
                    0 => settings with { NodeLimit = random.Next(10 + (10 * leg * leg)) },
                    1 => settings with { SolutionLimit = 1 },
                    _ => settings with { IterationLimit = random.Next(100 + (30 * leg * leg)) },
                };
                MipResult next = new MipRun(program, settings).Result;
                Assert.That(next.Nodes, Is.GreaterThanOrEqualTo(last?.Nodes ?? 0), $"seed {seed}");
                Assert.That(next.BestBound, Is.LessThanOrEqualTo(whole.Objective + 1e-5), $"seed {seed}");
                last = next;
            }

            Assert.That(last.Outcome, Is.EqualTo(whole.Outcome), $"seed {seed}");
            Assert.That(last.Objective, Is.EqualTo(whole.Objective).Within(1e-5), $"seed {seed}");
        }

        Assert.That(stops, Is.GreaterThan(30));
    }
}
