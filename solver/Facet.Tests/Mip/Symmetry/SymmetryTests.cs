using System.Numerics;
using Facet.Mip.Modeling;
using Facet.Mip.Symmetry;
using Facet.Model;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip.Symmetry;

internal sealed class SymmetryTests
{
    [TestCase(3, 47)]
    [TestCase(4, 383)]
    public void TheWholeGroupOfACubeIsFound(int dimension, int othersThanIdentity)
    {
        SolveContext context = new(MipRun.Bare);
        Recipe recipe = new([], [], Infinity) { Presolve = false, Aggregate = false, AggregationLimit = 0, KeepsPiecewiseSets = false };
        MipProblem cube = new(Cube(dimension, [3, 1, 0, 0, 0], -Infinity, 4, -1, isWeighted: true));
        SearchModel model = new(Reduction.Make(cube, null, recipe, context), scansSets: false);

        Assert.That(SymmetryGroup.Of(model, context, 0)!.Listed.Elements, Has.Count.EqualTo(othersThanIdentity));
    }

    [Test]
    public void ABoundSpreadsOverItsOrbitAlone()
    {
        Orbits orbits = new([new Permutation([0, 2], [2, 0]), new Permutation([2, 3, 4, 5], [3, 2, 5, 4])], 6);

        Assert.That(
            orbits.Spread([Bound.AtMost(3, 2), Bound.AtMost(0, 2), Bound.AtLeast(1, 1)]),
            Is.EquivalentTo(new[] { Bound.AtMost(0, 2), Bound.AtMost(2, 2), Bound.AtMost(3, 2), Bound.AtLeast(1, 1) }));
    }

    [Test]
    public void CoveringTheSixCubeTakesFewNodes()
    {
        MipRun run = new(Cube(6, [0, 1], 1, Infinity, 1), MipRun.Bare with { Cuts = -1 });

        run.AssertOptimum(12);
        Assert.That(run.Result.Nodes, Is.LessThan(400));
    }

    [Test]
    public void NoSymmetryLosesEveryOptimum()
    {
        for (int seed = 0; seed < 90 * MipPropertyTests.Factor; seed++)
        {
            Random random = new(seed);
            var program = (seed % 3) switch
            {
                0 => Cube(4, [.. Enumerable.Range(0, 5).Select(_ => random.Next(3)).Append(1)], random.Next(1, 6), Infinity, 1, isWeighted: true),
                1 => Blocks(random, blocks: 7, items: 2, upper: 1),
                _ => Blocks(random, blocks: 3, items: 3, upper: 2),
            };
            double optimum = BruteForce.Optimum(program);
            new MipRun(program, MipRun.Bare with { Cuts = -1, VariableSelection = (seed % 2 * 2) - 1 }).AssertOptimum(optimum, $"seed {seed}");
            new MipRun(program, RandomSettings.Draw(random)).AssertOptimum(optimum, $"seed {seed}");
        }
    }

    /// <summary>A row for each corner, over the corners at some distances from it or, if weighted, with a weight for each distance.</summary>
    private static LinearProgram Cube(int dimension, int[] distances, double lower, double upper, double cost, bool isWeighted = false)
    {
        MipBuilder mip = new();
        int[] corners = [.. Enumerable.Range(0, 1 << dimension).Select(_ => mip.Binary(cost))];
        double Weight(int distance) => isWeighted ? distances[distance] : distances.Count(wanted => wanted == distance);
        foreach (int corner in corners)
        {
            mip.Row(lower, upper, corners.Select(other => (other, Weight(BitOperations.PopCount((uint)(corner ^ other))))).Where(term => term.Item2 != 0));
        }

        return mip.Build();
    }

    /// <summary>Identical knapsacks share a limited number of each item.</summary>
    private static LinearProgram Blocks(Random random, int blocks, int items, int upper)
    {
        MipBuilder mip = new();
        int[] weights = [.. Enumerable.Range(0, items).Select(_ => random.Next(3, 12))];
        int[] values = [.. weights.Select(weight => weight + random.Next(4))];
        int[][] counts = [.. Enumerable.Range(0, blocks).Select(_ => values.Select(value => mip.Integer(-value, 0, upper)).ToArray())];
        int capacity = random.Next(weights.Max(), upper * weights.Sum());
        foreach (int[] block in counts)
        {
            mip.Row(-Infinity, capacity + 0.5, block.Select((column, item) => (column, (double)weights[item])));
        }

        for (int item = 0; item < items; item++)
        {
            mip.Row(-Infinity, random.Next(2, blocks * upper), counts.Select(block => (block[item], 1.0)));
        }

        return mip.Build();
    }
}
