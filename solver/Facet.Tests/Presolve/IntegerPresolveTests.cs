using Facet.Mip.Modeling;
using Facet.Model;
using Facet.Tests.Mip;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Presolve;

internal sealed class IntegerPresolveTests
{
    [Test]
    public void CongruencesAgreeWithEnumeration()
    {
        for (int seed = 0; seed < 150 * MipPropertyTests.Factor; seed++)
        {
            AssertOptimumIsKept(Congruences(new Random(seed)), seed);
        }
    }

    [Test]
    public void ShortRowsAgreeWithEnumeration()
    {
        for (int seed = 0; seed < 300 * MipPropertyTests.Factor; seed++)
        {
            AssertOptimumIsKept(ShortRows(new Random(seed)), seed);
        }
    }

    [Test]
    public void LightsOutIsSolvedWithoutAnLp()
    {
        const int Side = 10;
        MipBuilder mip = new();
        Random random = new(1);
        int[] presses = [.. Enumerable.Range(0, Side * Side).Select(_ => random.Next(2))];
        int[] cells = [.. presses.Select(_ => mip.Binary(1))];
        foreach (int cell in cells)
        {
            int[] near = [.. cells.Where(other => Math.Abs((other / Side) - (cell / Side)) + Math.Abs((other % Side) - (cell % Side)) <= 1)];
            int parity = near.Sum(other => presses[other]) % 2;
            mip.Row(parity, parity, [.. near.Select(other => (other, 1.0)), (mip.Integer(0, 0, Infinity), -2)]);
        }

        MipRun run = new(mip.Build(), MipRun.Exact);

        run.AssertOptimum(presses.Sum());
        Assert.That(run.Result.Iterations, Is.Zero);
    }

    private static void AssertOptimumIsKept(LinearProgram program, int seed)
    {
        double optimum = BruteForce.Optimum(program);
        KnownOptimum? known = double.IsFinite(optimum) ? new KnownOptimum(new PlainSearch(program).Values!, optimum) : null;
        new MipRun(new MipProblem(program), MipRun.Exact with { Heuristic = -1 }, known).AssertOptimum(optimum, $"seed {seed}");
        Assert.That(known?.Faults ?? [], Is.Empty, $"seed {seed}");
    }

    private static double Cost(Random random) => (10 * random.NextDouble()) - 5;

    private static LinearProgram Congruences(Random random)
    {
        MipBuilder mip = new();
        int prime = random.GetItems([2, 2, 3, 5], 1)[0];
        int[] columns = [.. Enumerable.Range(0, 6).Select(column => column == 0 ? mip.Integer(Cost(random), -2, 2) : mip.Binary(Cost(random)))];
        int[] point = [.. columns.Select(_ => random.Next(2))];
        int[] multiples = [mip.Integer(Cost(random), -2, 2), mip.Integer(Cost(random), -2, 2), mip.Integer(Cost(random), -1, 1)];
        for (int row = random.Next(2, 6); row > 0; row--)
        {
            var terms = columns.Where(_ => random.Next(3) > 0).Select(column => (Column: column, Value: random.GetItems([1.0, 1, -1, 2], 1)[0])).ToArray();
            double side = terms.Sum(term => term.Value * point[term.Column]) + (random.Next(12) == 0 ? 1 : 0);
            mip.Row(side, side, [.. terms, (multiples[row % 3], prime)]);
        }

        return mip.Build();
    }

    private static LinearProgram ShortRows(Random random)
    {
        MipBuilder mip = new();
        int[] columns = [.. Enumerable.Range(0, 7).Select(column => column < 3 ? mip.Integer(Cost(random), -2, 3) : mip.Binary(Cost(random)))];
        for (int row = random.Next(3, 8); row > 0; row--)
        {
            random.Shuffle(columns);
            var terms = columns[..random.Next(2, 4)].Select(column => (column, random.GetItems([1.0, 1, -1, -1, 2, -3], 1)[0])).ToArray();
            bool isUpper = random.Next(2) == 0;
            mip.Row(isUpper ? -Infinity : -random.Next(3), isUpper ? random.Next(3) : Infinity, terms);
        }

        return mip.Build();
    }
}
