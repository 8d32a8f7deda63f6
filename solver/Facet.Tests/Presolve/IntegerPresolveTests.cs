using Facet.Mip.Modeling;
using Facet.Model;
using Facet.Presolve;
using Facet.Presolve.Integer;
using Facet.Tests.Mip;
using Facet.Tests.Mip.Support;
using Facet.Tests.Support;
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
    public void SplitRowsHaveTheSameIntegerPoints()
    {
        int split = 0;
        for (int seed = 0; seed < 300 * MipPropertyTests.Factor; seed++)
        {
            var program = SwitchedRows(new Random(seed));
            var pairs = Disaggregation.Apply(program);
            for (int bits = 0; bits < 1 << program.ColumnCount; bits++)
            {
                double[] point = [.. Enumerable.Range(0, program.ColumnCount).Select(column => (double)((bits >> column) & 1))];
                Assert.That(Certificate.Infeasibility(pairs, point) is null, Is.EqualTo(Certificate.Infeasibility(program, point) is null), $"seed {seed}");
            }

            AssertOptimumIsKept(program, seed);
            split += pairs.RowCount > program.RowCount ? 1 : 0;
        }

        Assert.That(split, Is.GreaterThan(50));
    }

    [Test]
    public void NearlyUnimodularBlocksAgreeWithEnumeration()
    {
        int withImplied = 0;
        for (int seed = 0; seed < 300 * MipPropertyTests.Factor; seed++)
        {
            var program = Block(new Random(seed), isFlow: seed % 2 == 0);
            AssertOptimumIsKept(program, seed);
            withImplied += Presolver.ReduceMip(program, new SolveContext(MipRun.Exact), new()).ImpliedIntegers.Count(isImplied => isImplied) > 3 ? 1 : 0;
        }

        Assert.That(withImplied, Is.GreaterThan(15));
    }

    [Test]
    public void IndependentPartsAreSolvedApart()
    {
        for (int seed = 0; seed < 5 * MipPropertyTests.Factor; seed++)
        {
            LinearProgram[] parts = [.. Enumerable.Range(3 * seed, 3).Select(part => MipSamples.Knapsack(part, items: 12, rows: 3))];
            MipRun run = new(SideBySide(parts), MipRun.Exact with { MipDisplay = 2 });

            run.AssertOptimum(parts.Sum(BruteForce.Optimum), $"seed {seed}");
            Assert.That(run.Lines, Has.Some.Contains("independent parts"), $"seed {seed}");
        }
    }

    [Test]
    public void IndependentPartsKeepTheOptimumOrItsAbsence()
    {
        for (int seed = 0; seed < 8 * MipPropertyTests.Factor; seed++)
        {
            LinearProgram[] parts = [StructuredSamples.Draw(seed), StructuredSamples.Draw(seed + 100)];
            PlainSearch[] plain = [.. parts.Select(part => new PlainSearch(part))];
            KnownOptimum known = new([.. plain.SelectMany(search => search.Values!)], plain.Sum(search => search.Objective));

            new MipRun(new MipProblem(SideBySide(parts)), MipRun.Exact, known).AssertOptimum(plain.Sum(search => search.Objective), $"seed {seed}");
            Assert.That(known.Faults, Is.Empty, $"seed {seed}");
        }

        MipBuilder split = new();
        int[] items = [.. Enumerable.Range(0, 9).Select(_ => split.Binary(1))];
        split.Row(1000, 1000, items.Select(item => (item, 290.0 + (3 * item) + (item * item % 5))));
        new MipRun(SideBySide([split.Build(), MipSamples.Knapsack(1)]), MipRun.Exact).AssertOptimum(Infinity);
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

    private static LinearProgram SideBySide(LinearProgram[] parts)
    {
        MipBuilder mip = new();
        foreach (var part in parts)
        {
            int first = mip.ColumnCount;
            for (int column = 0; column < part.ColumnCount; column++)
            {
                (double cost, double lower, double upper) = (part.Costs[column], part.ColumnLower[column], part.ColumnUpper[column]);
                _ = part.IsInteger(column) ? mip.Integer(cost, lower, upper) : mip.Continuous(cost, lower, upper);
            }

            var rows = part.Matrix.Transpose();
            for (int row = 0; row < part.RowCount; row++)
            {
                var columns = rows.ColumnIndices(row).ToArray().Select(column => first + column);
                mip.Row(part.RowLower[row], part.RowUpper[row], columns.Zip(rows.ColumnValues(row).ToArray()));
            }
        }

        return mip.Build();
    }

    /// <summary>A graph's incidence matrix or its transpose, which a wrong sign, a third entry or a fraction sometimes spoils.</summary>
    private static LinearProgram Block(Random random, bool isFlow)
    {
        (int nodes, int edges) = (5, 9);
        MipBuilder mip = new();
        int[] binaries = [.. Enumerable.Range(0, 4).Select(_ => mip.Binary(Cost(random)))];
        int[] columns = [.. Enumerable.Range(0, isFlow ? edges : nodes).Select(_ => mip.Continuous(Cost(random), -2, random.Next(30) == 0 ? 2.5 : 3))];
        var rows = Enumerable.Range(0, isFlow ? nodes : edges).Select(_ => new List<(int Column, double Value)>()).ToArray();
        int[] ends = [.. Enumerable.Range(0, nodes)];
        for (int edge = 0; edge < edges; edge++)
        {
            random.Shuffle(ends);
            for (int end = random.Next(20) == 0 ? 2 : 1; end >= 0; end--)
            {
                rows[isFlow ? ends[end] : edge].Add((columns[isFlow ? edge : ends[end]], end == 0 || random.Next(12) == 0 ? 1 : -1));
            }
        }

        foreach (var row in rows)
        {
            double scale = random.GetItems([1.0, -1, 2], 1)[0];
            row.Add((binaries[random.Next(4)], random.Next(30) == 0 ? 1.5 : random.Next(1, 4)));
            int side = random.Next(3);
            mip.Row(random.Next(3) == 0 ? -Math.Abs(scale) : -Infinity, Math.Abs(scale) * side, row.Select(term => (term.Column, scale * term.Value)));
        }

        return mip.Build();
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

    /// <summary>Rows of binaries with one large entry, of which some just miss being a switch. One column is fixed.</summary>
    private static LinearProgram SwitchedRows(Random random)
    {
        MipBuilder mip = new();
        int[] columns = [.. Enumerable.Range(0, 7).Select(column => column == 0 ? mip.Integer(0, 1, 1) : mip.Binary(Cost(random)))];
        for (int row = random.Next(1, 4); row > 0; row--)
        {
            random.Shuffle(columns);
            (int Column, double Value)[] terms = [.. columns[..random.Next(3, 6)].Select(column => (column, random.GetItems([1.0, -1, 1.5], 1)[0]))];
            double rest = terms[1..].Sum(term => Math.Abs(term.Value));
            terms[0].Value = Math.Sign(terms[0].Value) * (rest + random.Next(-1, 2));
            double limit = terms.Sum(term => Math.Min(term.Value, 0)) + rest + (0.5 * random.Next(-1, 3));
            bool isUpper = random.Next(2) == 0;
            mip.Row(isUpper ? -Infinity : -limit, isUpper ? limit : Infinity, terms.Select(term => (term.Column, isUpper ? term.Value : -term.Value)));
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
