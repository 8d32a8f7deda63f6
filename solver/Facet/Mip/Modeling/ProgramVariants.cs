using Facet.Model;

namespace Facet.Mip.Modeling;

/// <summary>Programs derived from another.</summary>
internal static class ProgramVariants
{
    /// <summary>Whether the column can be nothing but zero or one. It may be fixed.</summary>
    public static bool IsBinary(this LinearProgram program, int column) =>
        program.IsInteger(column) && program.ColumnLower[column] >= 0 && program.ColumnUpper[column] <= 1;

    public static LinearProgram Within(this LinearProgram program, ReadOnlySpan<Bound> bounds)
    {
        if (bounds.IsEmpty)
        {
            return program;
        }

        double[] lower = [.. program.ColumnLower];
        double[] upper = [.. program.ColumnUpper];
        foreach (Bound bound in bounds)
        {
            if (bound.IsUpper)
            {
                upper[bound.Column] = Math.Min(upper[bound.Column], -bound.Value);
            }
            else
            {
                lower[bound.Column] = Math.Max(lower[bound.Column], bound.Value);
            }
        }

        return program with { ColumnLower = lower, ColumnUpper = upper };
    }

    public static LinearProgram With(this LinearProgram program, ExtraRow[] extraRows)
    {
        if (extraRows.Length == 0)
        {
            return program;
        }

        SparseMatrix rows = program.Matrix.Transpose();
        SparseMatrixBuilder builder = new(program.ColumnCount, rows.NonzeroCount + extraRows.Sum(row => row.Columns.Length));
        for (int row = 0; row < program.RowCount; row++)
        {
            builder.AddColumn(rows.ColumnIndices(row), rows.ColumnValues(row));
        }

        foreach (ExtraRow row in extraRows)
        {
            builder.AddColumn(row.Columns, row.Values);
        }

        return program with
        {
            Matrix = builder.Build().Transpose(),
            RowLower = [.. program.RowLower, .. extraRows.Select(_ => double.NegativeInfinity)],
            RowUpper = [.. program.RowUpper, .. extraRows.Select(row => row.Upper)],
        };
    }

    /// <summary>The program, less any Hessian, with more columns that have no entries, costs or bounds.</summary>
    public static LinearProgram WithFreeColumns(this LinearProgram program, int count)
    {
        SparseMatrix matrix = program.Matrix;
        int[] starts = [.. matrix.Starts.AsSpan(0, matrix.ColumnCount + 1), .. Enumerable.Repeat(matrix.NonzeroCount, count)];
        return program with
        {
            Matrix = new SparseMatrix(matrix.RowCount, matrix.ColumnCount + count, starts, matrix.Indices, matrix.Values),
            Costs = [.. program.Costs, .. new double[count]],
            ColumnLower = [.. program.ColumnLower, .. Enumerable.Repeat(double.NegativeInfinity, count)],
            ColumnUpper = [.. program.ColumnUpper, .. Enumerable.Repeat(double.PositiveInfinity, count)],
            Integrality = program.Integrality.Length == 0 ? [] : [.. program.Integrality, .. new bool[count]],
            Hessian = null,
        };
    }

    /// <summary>The continuous program that remains when the integer columns, and the set members at zero, keep their values at a point.</summary>
    public static LinearProgram FixedAt(this LinearProgram program, double[] point)
    {
        double[] lower = [.. program.ColumnLower];
        double[] upper = [.. program.ColumnUpper];
        for (int column = 0; column < program.ColumnCount; column++)
        {
            if (program.IsInteger(column))
            {
                Fix(column, Math.Round(point[column]) + 0.0);
            }
        }

        foreach (SpecialOrderedSet set in program.Sets)
        {
            int first = Indicator.Of(set, program) is { } indicator
                ? Array.IndexOf(set.Columns, point[indicator.Binary] > 0.5 ? indicator.Binary : indicator.Member)
                : set.HeaviestWindowAt(point);
            for (int place = 0; place < set.Columns.Length; place++)
            {
                if (place < first || place >= first + set.Type)
                {
                    Fix(set.Columns[place], 0);
                }
            }
        }

        return program.Relaxed() with { ColumnLower = lower, ColumnUpper = upper };

        // A value outside the bounds leaves them crossed, and so the LP infeasible.
        void Fix(int column, double value)
        {
            lower[column] = lower[column] > value + Tolerances.Feasibility ? lower[column] : value;
            upper[column] = upper[column] < value - Tolerances.Feasibility ? upper[column] : value;
        }
    }
}
