using Facet.LinearAlgebra;
using Facet.Tests.Support;

namespace Facet.Tests.LinearAlgebra;

public class BasisFactorizationTests
{
    [Test]
    public void FullRowsAndColumnsCostNoMoreThanTheirEntries([Values(1, 3)] int band)
    {
        const int Size = 20_000;
        var matrix = SmallPrograms.Arrowhead(Size, band).Matrix;
        BasisFactorization factors = new(matrix);
        int[] basic = [.. Enumerable.Range(0, Size)];
        Assert.That(factors.Factor(basic), Is.Zero);
        Assert.That(factors.Work, Is.LessThan(500L * matrix.NonzeroCount));
        IndexedVector column = new(Size);
        factors.LoadColumn(0, column);
        factors.FtranForUpdate(column);
        Assert.That(basic.Select((variable, place) => Math.Abs(column.Values[place] - (variable == 0 ? 1 : 0))).Max(), Is.LessThan(1e-7));
    }

    [Test]
    public void APairOfSolvesAgreesWithTwoSingleOnesThroughUpdates([Values(5, 64, 300)] int rows)
    {
        Random random = new(rows);
        BasisFactorization factors = new(SmallPrograms.Packing(rows, 3 * rows, entries: 4).Matrix, markowitz: 0.1);
        int[] basic = [.. Enumerable.Range(0, rows).Select(position => position % 3 == 0 ? -1 : position)];
        factors.Factor(basic);
        (IndexedVector column, IndexedVector other, IndexedVector result) = (new(rows), new(rows), new(rows));
        (IndexedVector singleColumn, IndexedVector singleResult) = (new(rows), new(rows));
        for (int exchange = 0; exchange < 90; exchange++)
        {
            int entering = random.Next(4 * rows);
            factors.LoadColumn(random.Next(4 * rows), other);
            factors.Ftran(other, singleResult);
            factors.LoadColumn(entering, singleColumn);
            factors.Ftran(singleColumn);
            factors.LoadColumn(entering, column);
            column.ExpectedDensity = 1;
            Assert.That(factors.TryFtranPair(column, other, result), Is.True);
            Assert.That(column.Values.Concat(result.Values), Is.EqualTo(singleColumn.Values.Concat(singleResult.Values)).Within(1e-8));
            Assert.That(column.Nonzeros.ToArray(), Is.EqualTo(Enumerable.Range(0, rows).Where(place => column.Values[place] != 0)));
            int position = Enumerable.Range(0, rows).MaxBy(place => Math.Abs(column.Values[place]));
            basic[position] = entering;
            Assert.That(factors.Update(position, column.Values[position]), Is.True, $"exchange {exchange}");
        }
    }

    [Test]
    public void SolvesStayRightThroughUpdatesAndRepairs([Values(5, 40, 300)] int rows, [Values(2, 12)] int entries)
    {
        Random random = new(rows);
        var matrix = SmallPrograms.Packing(rows, 3 * rows, entries).Matrix;
        BasisFactorization factors = new(matrix, markowitz: 0.1);
        int[] basic = [.. Enumerable.Range(0, rows).Select(position => position % 7 == 3 ? -1 : position)];
        factors.Factor(basic);
        (IndexedVector column, IndexedVector row) = (new(rows), new(rows));
        for (int exchange = 0; exchange < 200; exchange++)
        {
            int entering = random.Next(4 * rows);
            factors.LoadColumn(entering, column);
            factors.FtranForUpdate(column);
            int position = Enumerable.Range(0, rows).MaxBy(place => Math.Abs(column.Values[place]));
            factors.BtranForUpdate(position, row);
            IndexedVector residual = new(rows);
            factors.AddColumn(entering, -1, residual);
            foreach ((int place, int variable) in basic.Index())
            {
                factors.AddColumn(variable, column.Values[place], residual);
            }

            var products = basic.Select(
                (variable, place) =>
                    (variable < 3 * rows ? matrix.ColumnDot(variable, row.Values) : -row.Values[variable - (3 * rows)]) - (place == position ? 1 : 0));
            Assert.That(residual.Values.Concat(products).Max(Math.Abs), Is.LessThan(1e-7), $"exchange {exchange}");
            basic[position] = entering;
            if (!factors.Update(position, column.Values[position]))
            {
                Assert.That(factors.Factor(basic), Is.Zero);
            }
        }
    }
}
