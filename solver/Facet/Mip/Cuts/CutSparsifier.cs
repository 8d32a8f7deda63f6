using Facet.Implications;

namespace Facet.Mip.Cuts;

/// <summary>
/// Shortens an inequality by the program's equations: where it holds most of one, in one proportion, that multiple is taken off.
/// The inequality removes the same points of the LP as before.
/// </summary>
internal sealed class CutSparsifier
{
    private const int ShortestEquation = 4;

    private readonly SeparationPoint _point;
    private readonly Groups<int> _equations;
    private readonly int[] _shared;
    private readonly List<int> _touched = [];

    public CutSparsifier(SeparationPoint point)
    {
        _point = point;
        _shared = new int[point.Program.RowCount];
        List<(int, int)> memberships = [];
        for (int row = 0; row < _shared.Length; row++)
        {
            bool isUseful = point.Program.RowLower[row] == point.Program.RowUpper[row] && point.RowColumns(row).Length >= ShortestEquation;
            foreach (int column in isUseful ? point.RowColumns(row) : [])
            {
                memberships.Add((column, row));
            }
        }

        _equations = new Groups<int>(point.ColumnCount, memberships);
    }

    /// <summary>Rewrites terms ≤ upper, and returns its new right side.</summary>
    public double Apply(SparseSum terms, double upper)
    {
        CountSharedColumns(terms);
        foreach (int row in _touched)
        {
            if (2 * _shared[row] > _point.RowColumns(row).Length && CommonRatio(terms, row) is double ratio and not 0 && Saving(terms, row, ratio) > 0)
            {
                terms.Add(_point.RowColumns(row), _point.RowValues(row), -ratio);
                upper -= ratio * _point.Program.RowUpper[row];
            }

            _shared[row] = 0;
        }

        return upper;
    }

    private static bool AreClose(double first, double second) => Math.Abs(first - second) <= 1e-13 * Math.Abs(second);

    private void CountSharedColumns(SparseSum terms)
    {
        _touched.Clear();
        foreach (int column in terms.Indices)
        {
            ReadOnlySpan<int> rows = terms[column] == 0 ? [] : _equations[column];
            _point.Work += rows.Length;
            foreach (int row in rows)
            {
                if (_shared[row]++ == 0)
                {
                    _touched.Add(row);
                }
            }
        }
    }

    /// <summary>The ratio of term to entry that most of the row's columns have, if there is one (Boyer and Moore's majority vote).</summary>
    private double CommonRatio(SparseSum terms, int row)
    {
        ReadOnlySpan<int> columns = _point.RowColumns(row);
        ReadOnlySpan<double> values = _point.RowValues(row);
        double leader = 0;
        int lead = 0;
        _point.Work += 3 * columns.Length;
        for (int k = 0; k < columns.Length; k++)
        {
            leader = lead == 0 ? terms[columns[k]] / values[k] : leader;
            lead += AreClose(terms[columns[k]], leader * values[k]) ? 1 : -1;
        }

        return double.IsFinite(leader) ? leader : 0;
    }

    private int Saving(SparseSum terms, int row, double ratio)
    {
        ReadOnlySpan<int> columns = _point.RowColumns(row);
        ReadOnlySpan<double> values = _point.RowValues(row);
        int saving = 0;
        for (int k = 0; k < columns.Length; k++)
        {
            saving += terms[columns[k]] == 0 ? -1 : AreClose(terms[columns[k]], ratio * values[k]) ? 1 : 0;
        }

        return saving;
    }
}
