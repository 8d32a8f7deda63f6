using Facet.Presolve.Workspace;

namespace Facet.Presolve.Integer;

/// <summary>
/// Once the integers are fixed, the continuous columns fall into independent blocks. If a block has integer bounds and right sides
/// and a totally unimodular matrix, it has an integral optimum, so its columns are implied integers (van der Hulst and Walter,
/// "Implied integrality in mixed-integer optimization"). Two kinds are recognized, up to the signs and scales of the rows:
/// flows, with at most two entries in a column, and potentials, with at most two in a row.
/// </summary>
internal sealed class UnimodularBlocks
{
    private readonly WorkingProblem _problem;

    // For each row, how many continuous columns it has.
    private readonly int[] _counts;
    private readonly bool[] _isRowSeen;
    private readonly bool[] _isColumnSeen;
    private readonly int[] _rowSigns;
    private readonly int[] _columnSigns;
    private readonly List<int> _rows = [];
    private readonly List<int> _columns = [];

    private UnimodularBlocks(WorkingProblem problem)
    {
        _problem = problem;
        _counts = new int[problem.Rows.Length];
        _isRowSeen = new bool[problem.Rows.Length];
        _isColumnSeen = new bool[problem.Columns.Length];
        _rowSigns = new int[problem.Rows.Length];
        _columnSigns = new int[problem.Columns.Length];
    }

    public static void Apply(WorkingProblem problem)
    {
        UnimodularBlocks blocks = new(problem);
        for (int column = 0; column < problem.Columns.Length; column++)
        {
            if (!problem.Columns[column].IsRemoved && blocks.IsContinuous(column) && !blocks._isColumnSeen[column])
            {
                blocks.Examine(column);
            }
        }
    }

    private bool IsContinuous(int column) => !_problem.Columns[column].IsIntegral;

    private void Examine(int seed)
    {
        Gather(seed);
        if (!_columns.TrueForAll(HasIntegralBounds) || !_rows.TrueForAll(HasIntegralData) || !(IsFlow() || IsPotential()))
        {
            return;
        }

        foreach (int column in _columns)
        {
            _problem.Columns[column].Kind = ColumnKind.ImpliedInteger;
        }

        _rows.ForEach(_problem.ChangedRows.Add);
    }

    /// <summary>Lists the block of a column. Each row or column but the first comes after a neighbour.</summary>
    private void Gather(int seed)
    {
        _rows.Clear();
        _columns.Clear();
        _columns.Add(seed);
        _isColumnSeen[seed] = true;
        for (int next = 0; next < _columns.Count; next++)
        {
            foreach (Entry entry in _problem.Column(_columns[next]))
            {
                if (!_isRowSeen[entry.Index])
                {
                    GatherRow(entry.Index);
                }
            }
        }
    }

    private void GatherRow(int row)
    {
        _isRowSeen[row] = true;
        _rows.Add(row);
        _problem.Work += 2 * _problem.Row(row).Length;
        foreach ((int column, _) in _problem.Row(row))
        {
            _counts[row] += IsContinuous(column) ? 1 : 0;
            if (IsContinuous(column) && !_isColumnSeen[column])
            {
                _isColumnSeen[column] = true;
                _columns.Add(column);
            }
        }
    }

    private bool HasIntegralBounds(int column)
    {
        ref readonly ColumnState state = ref _problem.Columns[column];
        return state.IsMovable && state.Lower == Math.Round(state.Lower) && state.Upper == Math.Round(state.Upper);
    }

    /// <summary>Whether one scale makes the continuous entries ±1, and all else in the row whole.</summary>
    private bool HasIntegralData(int row)
    {
        double scale = 0;
        foreach ((int column, double value) in _problem.Row(row))
        {
            scale = IsContinuous(column) ? Math.Abs(value) : scale;
        }

        foreach ((int column, double value) in _problem.Row(row))
        {
            if (IsContinuous(column) ? Math.Abs(value) != scale : !Integers.IsWhole(value / scale))
            {
                return false;
            }
        }

        return Integers.IsWholeOrInfinite(_problem.Rows[row].Lower / scale) && Integers.IsWholeOrInfinite(_problem.Rows[row].Upper / scale);
    }

    /// <summary>Seeks signs for the rows under which each column's two entries cancel. A row with one entry is only a bound.</summary>
    private bool IsFlow() => _columns.TrueForAll(column => Balance(_problem.Column(column), row => _counts[row] > 1, _rowSigns));

    /// <summary>The same for the transpose, where a column with one entry is only a slack.</summary>
    private bool IsPotential() =>
        _rows.TrueForAll(row => Balance(_problem.Row(row), column => IsContinuous(column) && _problem.Column(column).Length > 1, _columnSigns));

    /// <summary>Extends the signs so that the entries of a line that count cancel; false if they cannot.</summary>
    private static bool Balance(ReadOnlySpan<Entry> line, Func<int, bool> counts, int[] signs)
    {
        Span<Entry> ends = stackalloc Entry[2];
        int found = 0;
        foreach (Entry entry in line)
        {
            if (counts(entry.Index))
            {
                if (found == 2)
                {
                    return false;
                }

                ends[found++] = entry;
            }
        }

        if (found < 2)
        {
            return true;
        }

        (Entry known, Entry other) = signs[ends[0].Index] != 0 ? (ends[0], ends[1]) : (ends[1], ends[0]);
        signs[known.Index] = signs[known.Index] == 0 ? 1 : signs[known.Index];
        int wanted = -signs[known.Index] * Math.Sign(known.Value) * Math.Sign(other.Value);
        signs[other.Index] = signs[other.Index] == 0 ? wanted : signs[other.Index];
        return signs[other.Index] == wanted;
    }
}
