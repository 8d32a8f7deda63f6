using Facet.Model;

namespace Facet.Tests.Support;

internal static class SmallPrograms
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18. Its maximum is 36 at (2, 6), with dual values (0, 1.5, 1).</summary>
    public static LinearProgram Plants => Nonnegative([3, 5], [[1, 0], [0, 2], [3, 2]], [4, 12, 18]);

    /// <summary>The rows are upper bounds on nonnegative columns.</summary>
    public static LinearProgram Nonnegative(double[] costs, double[][] rows, double[] limits) => new()
    {
        Matrix = RandomPrograms.Matrix(costs.Length, rows).Transpose(),
        Costs = costs,
        ColumnLower = new double[costs.Length],
        ColumnUpper = [.. costs.Select(_ => Infinity)],
        RowLower = [.. limits.Select(_ => -Infinity)],
        RowUpper = limits,
    };

    /// <summary>Equations with the solution of all ones: a band, bordered by two full rows and two full columns.</summary>
    public static LinearProgram Arrowhead(int size, int band)
    {
        Random random = new(size);
        SparseMatrixBuilder builder = new(size);
        var sums = new double[size];
        for (int column = 0; column < size; column++)
        {
            foreach (int row in column < 2 ? Enumerable.Range(0, size) : [0, 1, .. Enumerable.Range(column, Math.Min(band, size - column))])
            {
                double value = row == column ? 3 : random.NextDouble() - 0.5;
                builder.Add(row, value);
                sums[row] += value;
            }

            builder.EndColumn();
        }

        return Nonnegative(new double[size], [], sums) with { Matrix = builder.Build(), RowLower = [.. sums] };
    }

    /// <summary>Plants and one store, whose capacities bound their use in every hour. The store comes last, and leaks.</summary>
    public static LinearProgram Capacities(int hours, int plants)
    {
        Random random = new(hours);
        SparseMatrixBuilder builder = new((plants + 2) * hours);
        List<double> costs = [];
        for (int unit = 0; unit <= plants; unit++)
        {
            int first = (unit + 1) * hours;
            builder.AddColumn([.. Enumerable.Range(first, hours)], [.. Enumerable.Range(0, hours).Select(_ => unit == plants ? -1 : -0.1 - random.NextDouble())]);
            costs.Add(hours * 0.3 / (1 + unit));
            for (int hour = 0; hour < hours; hour++)
            {
                builder.AddColumn(unit < plants ? [hour, first + hour] : [hour, (hour + 1) % hours, first + hour], unit < plants ? [-1, 1] : [1, -0.99, 1]);
                costs.Add(unit < plants ? 0.1 * unit : 0);
            }
        }

        double[] limits = [.. Enumerable.Range(0, (plants + 2) * hours).Select(row => row < hours ? -10 - (5 * Math.Sin(row / 4.0)) : 0)];
        return Nonnegative([.. costs], [], limits) with { Matrix = builder.Build() };
    }

    /// <summary>A packing problem with several entries in each column, on which the simplex method works hard for its size.</summary>
    public static LinearProgram Packing(int rows, int columns, int entries = 6)
    {
        Random random = new(rows);
        SparseMatrixBuilder builder = new(rows);
        for (int column = 0; column < columns; column++)
        {
            int[] pattern = [.. Enumerable.Range(0, entries).Select(_ => random.Next(rows)).Distinct()];
            builder.AddColumn(pattern, [.. pattern.Select(_ => 1 + (9 * random.NextDouble()))]);
        }

        return Nonnegative([.. Enumerable.Range(0, columns).Select(_ => -1 - random.NextDouble())], [], [.. Enumerable.Repeat(100.0, rows)]) with
        {
            Matrix = builder.Build(),
        };
    }
}
