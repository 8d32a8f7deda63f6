using Facet.LinearAlgebra;
using Facet.Model;

namespace Facet.Barrier.Vertex;

/// <summary>
/// The basis from which the pushes start. Any basis would do, but each variable between its bounds that is left out costs a
/// push, so it holds as many of them as can be matched with rows, those with most room first.
/// </summary>
internal sealed class CrossoverBasis
{
    private const int None = ExchangeTableau.Nonbasic;
    private const int SearchDepth = 30;
    private const int SearchSteps = 300;
    private const double LargestInverseEntry = 1e6;
    private const int MostRepairs = 200;

    private readonly SparseMatrix _matrix;
    private readonly int[] _owners;
    private readonly int[] _visits;
    private int _steps;

    private CrossoverBasis(SparseMatrix matrix)
    {
        (_matrix, _owners, _visits) = (matrix, new int[matrix.RowCount], new int[matrix.RowCount]);
        Array.Fill(_owners, None);
        Array.Fill(_visits, None);
    }

    /// <summary>The variable for each row, or a hole.</summary>
    public static int[] Match(SparseMatrix matrix, ComplementaryPoint point)
    {
        CrossoverBasis matching = new(matrix);
        for (int row = 0; row < matrix.RowCount; row++)
        {
            matching._owners[row] = point.Room(matrix.ColumnCount + row) > 0 ? matrix.ColumnCount + row : None;
        }

        int[] columns = [.. Enumerable.Range(0, matrix.ColumnCount).Where(column => point.Room(column) > 0)];
        Array.Sort(Array.ConvertAll(columns, column => -point.Room(column)), columns);
        int openRows = matching._owners.AsSpan().Count(None);
        for (int next = 0; next < columns.Length && openRows > 0; next++)
        {
            matching._steps = 0;
            openRows -= matching.Match(columns[next], columns[next], 0) ? 1 : 0;
        }

        return matching._owners;
    }

    public static ExchangeTableau Factor(SparseMatrix matrix, SparseMatrix byRows, int[] owners)
    {
        ExchangeTableau tableau = new(matrix, owners, byRows);
        Condition(tableau, matrix.ColumnCount);
        return tableau;
    }

    /// <summary>A basis can be nearly singular with no small pivot. A logical that replaces a column at a huge entry of B⁻¹ cures that.</summary>
    private static void Condition(ExchangeTableau tableau, int columnCount)
    {
        Random random = new(1);
        double[] probe = Array.ConvertAll(tableau.Basic, _ => 0.5 + random.NextDouble());
        for (int repairs = 0; repairs < MostRepairs && probe.Length > 0; repairs++)
        {
            int position = PlaceOfLargest(tableau.Solve(probe));
            double[] inverseRow = tableau.InverseRow(position).Values;
            int row = PlaceOfLargest(inverseRow);
            if (Math.Abs(inverseRow[row]) < LargestInverseEntry || tableau.Positions[columnCount + row] != None)
            {
                return;
            }

            tableau.Exchange(PlaceOfLargest(tableau.Column(columnCount + row).Values), columnCount + row);
        }
    }

    private static int PlaceOfLargest(double[] values)
    {
        int place = 0;
        for (int i = 1; i < values.Length; i++)
        {
            place = Math.Abs(values[i]) > Math.Abs(values[place]) ? i : place;
        }

        return place;
    }

    /// <summary>Gives a column a row, if need be by moving others along a short augmenting path.</summary>
    private bool Match(int column, int search, int depth)
    {
        ReadOnlySpan<int> rows = _matrix.ColumnIndices(column);
        ReadOnlySpan<double> values = _matrix.ColumnValues(column);
        (int best, double largest) = (None, 0);
        for (int k = 0; k < rows.Length; k++)
        {
            if (_owners[rows[k]] == None && Math.Abs(values[k]) > largest)
            {
                (best, largest) = (rows[k], Math.Abs(values[k]));
            }
        }

        for (int k = 0; best == None && k < rows.Length && depth < SearchDepth && _steps < SearchSteps; k++)
        {
            int row = rows[k];
            if (_visits[row] != search && _owners[row] != None && _owners[row] < _matrix.ColumnCount)
            {
                _visits[row] = search;
                _steps++;
                best = Match(_owners[row], search, depth + 1) ? row : None;
            }
        }

        if (best != None)
        {
            _owners[best] = column;
        }

        return best != None;
    }
}
