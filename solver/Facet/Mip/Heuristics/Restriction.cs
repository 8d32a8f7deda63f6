using Facet.Mip.Modeling;
using Facet.Mip.Propagation;
using Facet.Model;

namespace Facet.Mip.Heuristics;

/// <summary>
/// What a domain leaves of a model, without the fixed discrete columns and the rows that nothing can violate any more. Presolve would
/// find as much, at many times the cost. A model with sets or cones only takes the bounds.
/// </summary>
internal sealed class Restriction
{
    private readonly double[] _lower;

    public Restriction(SearchModel model, Domain domain)
    {
        LinearProgram whole = model.Within(domain.TightenedBounds(global: false));
        bool staysWhole = model.HasOrderedSets || model.HasCones;
        _lower = whole.ColumnLower;
        Columns = [.. Enumerable.Range(0, model.ColumnCount).Where(column => staysWhole || whole.ColumnLower[column] != whole.ColumnUpper[column])];
        Program = staysWhole ? whole : Compact(whole);
        Work = (5L * model.NonzeroCount) + (30L * (model.ColumnCount + model.RowCount));
    }

    public LinearProgram Program { get; }

    /// <summary>The model's column for each of the program's.</summary>
    public int[] Columns { get; }

    /// <summary>What it cost to make.</summary>
    public long Work { get; }

    public double[] Expand(double[] values)
    {
        double[] point = [.. _lower];
        for (int place = 0; place < Columns.Length; place++)
        {
            point[Columns[place]] = values[place];
        }

        return point;
    }

    private LinearProgram Compact(LinearProgram whole)
    {
        double[] fixedPart = Expand(new double[Columns.Length]);
        double[] shifts = whole.ActivitiesAt(fixedPart);
        int[] rows = OpenRows(whole, shifts);
        int[] places = new int[whole.RowCount];
        Array.Fill(places, -1);
        for (int place = 0; place < rows.Length; place++)
        {
            places[rows[place]] = place;
        }

        return whole with
        {
            Matrix = Select(whole.Matrix, places, rows.Length),
            Costs = Array.ConvertAll(Columns, column => whole.Costs[column]),
            Offset = whole.ObjectiveAt(fixedPart),
            ColumnLower = Array.ConvertAll(Columns, column => whole.ColumnLower[column]),
            ColumnUpper = Array.ConvertAll(Columns, column => whole.ColumnUpper[column]),
            Integrality = Array.ConvertAll(Columns, whole.IsInteger),
            RowLower = Array.ConvertAll(rows, row => whole.RowLower[row] - shifts[row]),
            RowUpper = Array.ConvertAll(rows, row => whole.RowUpper[row] - shifts[row]),
        };
    }

    private int[] OpenRows(LinearProgram whole, double[] shifts)
    {
        double[] least = [.. shifts];
        double[] greatest = [.. shifts];
        foreach (int column in Columns)
        {
            ReadOnlySpan<int> rows = whole.Matrix.ColumnIndices(column);
            ReadOnlySpan<double> entries = whole.Matrix.ColumnValues(column);
            for (int k = 0; k < rows.Length; k++)
            {
                least[rows[k]] += entries[k] * (entries[k] > 0 ? whole.ColumnLower[column] : whole.ColumnUpper[column]);
                greatest[rows[k]] += entries[k] * (entries[k] > 0 ? whole.ColumnUpper[column] : whole.ColumnLower[column]);
            }
        }

        return [.. Enumerable.Range(0, whole.RowCount).Where(row => !AlwaysHolds(row))];

        bool AlwaysHolds(int row) => least[row] >= whole.RowLower[row] - 1e-9 && greatest[row] <= whole.RowUpper[row] + 1e-9;
    }

    private SparseMatrix Select(SparseMatrix matrix, int[] rowPlaces, int rowCount)
    {
        SparseMatrixBuilder builder = new(rowCount, Columns.Sum(matrix.ColumnLength));
        foreach (int column in Columns)
        {
            ReadOnlySpan<int> rows = matrix.ColumnIndices(column);
            ReadOnlySpan<double> entries = matrix.ColumnValues(column);
            for (int k = 0; k < rows.Length; k++)
            {
                if (rowPlaces[rows[k]] >= 0)
                {
                    builder.Add(rowPlaces[rows[k]], entries[k]);
                }
            }

            builder.EndColumn();
        }

        return builder.Build();
    }
}
