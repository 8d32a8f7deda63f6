using Facet.Mip.Modeling;
using Facet.Model;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip.Modeling;

internal sealed class TallyTests
{
    private const string Restart = "Restart: sums of similar variables";

    [Test]
    public void MachinesThatOnlyTheirOwnRulesTellApartAreCounted()
    {
        Assert.That(Tallies.Find(Plants(1))!.Classes, Is.EqualTo(new int[][] { [0, 1, 2], [4, 5, 6], [8, 9, 10] }));
        Assert.That(Tallies.Find(MipSamples.Location(1)), Is.Null);
    }

    [Test]
    public void TalliesOutlastPresolvesAndLoseNoOptimum()
    {
        for (int seed = 0; seed < 10 * MipPropertyTests.Factor; seed++)
        {
            MipProblem problem = new(Plants(seed)) { Priorities = [.. Enumerable.Range(0, 13)] };
            PlainSearch plain = new(problem.Program);
            KnownOptimum known = new(plain.Values!, plain.Objective);
            Recipe recipe = new([], [], Infinity) { Presolve = true, Aggregate = true, AggregationLimit = 10, KeepsPiecewiseSets = false, AddsTallies = true };
            var first = Reduction.Make(problem, null, recipe, new SolveContext(MipRun.Exact));
            var second = Reduction.Make(problem, first, recipe, new SolveContext(MipRun.Exact));
            known.Presolved(first);
            known.Presolved(second);
            double[] values = second.ToOriginal(new MipRun(second.Problem, MipRun.Exact).Result.Values!);

            Assert.That(known.Faults, Is.Empty, $"seed {seed}");
            Assert.That(second.IsTally!.Count(isTally => isTally), Is.EqualTo(3), $"seed {seed}");
            Assert.That(values, Is.EqualTo(plain.Values).Within(1e-6), $"seed {seed}");
        }
    }

    [Test]
    public void AStalledTreeRestartsWithTalliesAndCanBeResumed()
    {
        using Scratch scratch = new();
        string tree = scratch["tallies.tre"];
        var program = Depots(isCounted: false);
        double optimum = new MipRun(Depots(isCounted: true), MipRun.Exact with { NodeLimit = 20_000 }).Result.Objective;
        var settings = MipRun.Exact with { MipDisplay = 2, NodeLimit = 1000 };

        MipRun whole = new(program, settings with { EndTree = tree });
        MipRun resumed = new(program, settings with { StartTree = tree });

        whole.AssertOptimum(optimum);
        resumed.AssertOptimum(optimum);
        Assert.That(whole.Lines, Has.Some.StartsWith(Restart));
        Assert.That(resumed.Lines, Has.None.StartsWith(Restart).And.None.Contains("presolves differently"));
    }

    /// <summary>Three plants have three equal machines each, which must be started in order.</summary>
    private static LinearProgram Plants(int seed)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        List<(int, double)> supply = [];
        for (int plant = 0; plant < 3; plant++)
        {
            double cost = 10 + (5 * random.NextDouble());
            int[] machines = [mip.Binary(cost), mip.Binary(cost), mip.Binary(cost)];
            int output = mip.Continuous(1 + random.NextDouble(), 0, Infinity);
            mip.Row(-Infinity, 0, [.. machines.Select(machine => (machine, -10.5 - plant)), (output, 1)]);
            mip.Row(0, Infinity, (machines[0], 1), (machines[1], -1));
            mip.Row(0, Infinity, (machines[1], 1), (machines[2], -1));
            supply.Add((output, 1));
        }

        mip.Row(random.Next(30, 60), Infinity, [.. supply, (mip.Continuous(9, 0, Infinity), 1)]);
        return mip.Build();
    }

    /// <summary>Each of some fleets sends a number of equal trucks, at most one to a depot. If counted, a depot has one column for all.</summary>
    private static LinearProgram Depots(bool isCounted)
    {
        const int DepotCount = 8;
        const int Customers = 144;
        int[] fleets = [5, 3, 4, 6, 2, 4, 5];
        Random random = new(1);
        MipBuilder mip = new();
        int[][] trucks = [.. Enumerable.Range(0, DepotCount).Select(_ => fleets.Select(_ => mip.Binary(0)).ToArray())];
        foreach (var (fleet, size) in fleets.Index())
        {
            mip.Row(size, size, trucks.Select(depot => (depot[fleet], 1.0)));
        }

        List<(int, double)>[] visits = [.. Enumerable.Range(0, Customers).Select(_ => new List<(int, double)>())];
        foreach (int[] depot in trucks)
        {
            double[] costs = [.. visits.Select(_ => random.NextDouble())];
            foreach (int[] group in depot.Chunk(isCounted ? fleets.Length : 1))
            {
                (int, double)[] loads = [.. costs.Select(cost => (mip.Continuous(cost, 0, 1), 1.0))];
                mip.Row(-Infinity, 0, [.. loads, .. group.Select(truck => (truck, -5.0))]);
                foreach (var (customer, load) in loads.Index())
                {
                    visits[customer].Add(load);
                }
            }
        }

        Array.ForEach(visits, visit => mip.Row(1, 1, visit));
        return mip.Build();
    }
}
