using Line = Facet.LinearAlgebra.ActiveSubmatrix.Line;

namespace Facet.LinearAlgebra;

/// <summary>
/// Right-looking sparse Gaussian elimination. Among entries of at least a threshold times the largest in their column, a
/// short search picks the least (row count - 1)(column count - 1): Markowitz, Management Science 3 (1957), with the search
/// limit of Zlatev (1980). When the remainder has filled in, <see cref="DenseKernel"/> finishes it.
/// </summary>
internal sealed class MarkowitzKernel
{
    /// <summary>A column whose entries are all smaller than this depends on the columns already pivoted.</summary>
    public const double PivotTolerance = 1e-10;

    public const double DropTolerance = 1e-14;

    private const int SearchLimit = 4;
    private const double DenseFraction = 0.4;
    private const int SmallestDenseOrder = 16;
    private const double Unknown = -1;

    private readonly CountBuckets _columnBuckets = new();
    private readonly CountBuckets _rowBuckets = new();
    private readonly Elimination _steps = new();
    private readonly DenseKernel _dense = new();
    private double[] _largestInColumn = [];
    private double[] _multipliers = [];
    private int[] _visits = [];
    private int _visit;
    private long _entryCount;

    public ActiveSubmatrix Active { get; } = new();

    /// <summary>The work of the last elimination.</summary>
    public long Work { get; private set; }

    /// <summary>Eliminates the loaded matrix. There are fewer steps than columns when some columns are dependent.</summary>
    public Elimination Eliminate(double threshold)
    {
        Start();
        while (_steps.Count < Active.ColumnCount)
        {
            long columnsLeft = Active.ColumnCount - _steps.Count;
            if (columnsLeft >= SmallestDenseOrder && _entryCount > DenseFraction * columnsLeft * (Active.RowCount - _steps.Count))
            {
                Work += _dense.Eliminate(Active, threshold, _steps);
                break;
            }

            (int row, int column) = FindPivot(threshold);
            if (row < 0)
            {
                // Of a very long column only a bound on the largest entry is kept, which may have refused a sound pivot.
                Array.Fill(_largestInColumn, Unknown, 0, Active.ColumnCount);
                (row, column) = FindPivot(threshold);
            }

            if (row < 0)
            {
                break;
            }

            Pivot(row, column);
        }

        _steps.Finish(Active.ColumnCount);
        return _steps;
    }

    private void Start()
    {
        (int rows, int columns) = (Active.RowCount, Active.ColumnCount);
        _steps.Reset(columns);
        _columnBuckets.Reset(columns, rows);
        _rowBuckets.Reset(rows, rows);
        ArrayAccess.Reserve(ref _largestInColumn, columns);
        ArrayAccess.Reserve(ref _multipliers, rows);
        ArrayAccess.Reserve(ref _visits, rows);
        Array.Fill(_largestInColumn, Unknown, 0, columns);
        Array.Clear(_multipliers, 0, rows);
        Array.Clear(_visits, 0, rows);
        for (int column = 0; column < columns; column++)
        {
            _columnBuckets.Insert(column, Active.Columns[column].Length);
        }

        for (int row = 0; row < rows; row++)
        {
            _rowBuckets.Insert(row, Active.Rows[row].Length);
        }

        _visit = 0;
        _entryCount = Active.LoadedEntryCount;
        Work = (100L * columns) + (10 * _entryCount);
    }

    private (int Row, int Column) FindPivot(double threshold)
    {
        Candidate best = new(-1, -1, long.MaxValue, 0);
        int searched = 0;
        for (int count = 1; count <= Active.RowCount - _steps.Count; count++)
        {
            for (int column = _columnBuckets.First(count); _columnBuckets.IsItem(column); column = _columnBuckets.Next(column))
            {
                SearchColumn(column, threshold, ref best);
                if (best.Row >= 0 && (++searched >= SearchLimit || best.Fill <= (long)(count - 1) * (count - 1)))
                {
                    return (best.Row, best.Column);
                }
            }

            for (int row = _rowBuckets.First(count), next; _rowBuckets.IsItem(row); row = next)
            {
                next = _rowBuckets.Next(row);
                SearchRow(row, threshold, ref best);
                if (best.Row < 0)
                {
                    // A row without a sound pivot would be searched at every step. It waits among the empty ones until it changes.
                    _rowBuckets.Remove(row);
                    _rowBuckets.Insert(row, 0);
                }
                else if (++searched >= SearchLimit || best.Fill <= (long)count * (count - 1))
                {
                    return (best.Row, best.Column);
                }
            }
        }

        return (best.Row, best.Column);
    }

    private void SearchColumn(int column, double threshold, ref Candidate best)
    {
        Line line = Active.Columns.At(column);
        (int[] rowIndices, double[] values, Line[] rows) = (Active.RowIndices, Active.Values, Active.Rows);
        double largest = Largest(column);
        double smallest = double.MaxNative(threshold * largest, PivotTolerance);
        for (int k = line.Start; k < line.Start + line.Length; k++)
        {
            double size = Math.Abs(values.At(k));
            long fill = (long)(rows.At(rowIndices.At(k)).Length - 1) * (line.Length - 1);
            if (fill <= best.Fill && size >= smallest && (fill < best.Fill || size > best.RelativeSize * largest))
            {
                best = new Candidate(rowIndices.At(k), column, fill, size / largest);
            }
        }
    }

    private void SearchRow(int row, double threshold, ref Candidate best)
    {
        Line line = Active.Rows.At(row);
        foreach (int column in Active.ColumnIndices.AsSpan(line.Start, line.Length))
        {
            long fill = (long)(Active.Columns.At(column).Length - 1) * (line.Length - 1);
            if (fill < best.Fill)
            {
                double size = Math.Abs(Active.Values.At(Active.Find(row, column)));
                double largest = Largest(column);
                if (size >= threshold * largest && size >= PivotTolerance)
                {
                    best = new Candidate(row, column, fill, size / largest);
                }
            }
        }
    }

    private double Largest(int column)
    {
        double largest = _largestInColumn.At(column);
        if (largest == Unknown)
        {
            Line line = Active.Columns.At(column);
            largest = 0;
            foreach (double value in Active.Values.AsSpan(line.Start, line.Length))
            {
                largest = double.MaxNative(largest, Math.Abs(value));
            }

            _largestInColumn.At(column) = largest;
        }

        return largest;
    }

    private void Pivot(int row, int column)
    {
        _columnBuckets.Remove(column);
        _rowBuckets.Remove(row);
        double pivot = Active.Take(row, column);
        Active.RemoveFromRow(row, column);
        ReadOnlySpan<int> lowerRows = TakeMultipliers(column, pivot);
        Line pivotRow = Active.Rows[row];
        Active.Rows[row].Length = 0;
        _entryCount -= lowerRows.Length + pivotRow.Length + 1;
        _steps.UpperRows.Reserve(pivotRow.Length);
        for (int k = 0; k < pivotRow.Length; k++)
        {
            int other = Active.ColumnIndices.At(pivotRow.Start + k);
            ref Line line = ref Active.Columns.At(other);
            double value = Active.Take(row, other);
            Dictionary<int, int>? offsets = Active.OffsetsIn(other);
            if (Math.Abs(value) > DropTolerance)
            {
                _steps.UpperRows.Add(other, value);
                if (offsets is not null)
                {
                    UpdateLongColumn(other, value, lowerRows, offsets);
                }
                else if (!lowerRows.IsEmpty)
                {
                    UpdateColumn(other, value, lowerRows);
                }
            }

            _largestInColumn.At(other) = offsets is null ? Unknown : _largestInColumn.At(other);
            _columnBuckets.Remove(other);
            _columnBuckets.Insert(other, line.Length);
        }

        foreach (int other in lowerRows)
        {
            _multipliers.At(other) = 0;
            _rowBuckets.Remove(other);
            _rowBuckets.Insert(other, Active.Rows.At(other).Length);
        }

        _steps.EndStep(row, column, pivot);
    }

    /// <summary>Moves the pivot column into L and scatters it into the multipliers. Returns its rows.</summary>
    private ReadOnlySpan<int> TakeMultipliers(int column, double pivot)
    {
        Line line = Active.Columns[column];
        Active.Columns[column].Length = 0;
        PackedVectors lower = _steps.LowerColumns;
        lower.Reserve(line.Length);
        int first = lower.EntryCount;
        for (int k = line.Start; k < line.Start + line.Length; k++)
        {
            int row = Active.RowIndices.At(k);
            double value = Active.Values.At(k);
            Active.RemoveFromRow(row, column);
            if (Math.Abs(value) > DropTolerance)
            {
                _multipliers.At(row) = value / pivot;
                lower.Add(row, value / pivot);
            }
            else
            {
                _entryCount--;
                _rowBuckets.Remove(row);
                _rowBuckets.Insert(row, Active.Rows.At(row).Length);
            }
        }

        return lower.Indices.AsSpan(first, lower.EntryCount - first);
    }

    /// <summary>Subtracts <paramref name="value"/> times the multipliers from a column.</summary>
    private void UpdateColumn(int column, double value, ReadOnlySpan<int> lowerRows)
    {
        ref Line line = ref Active.Columns.At(column);
        Active.ReserveInColumn(ref line, lowerRows.Length);
        (int[] rows, double[] values, double[] multipliers, int[] visits) = (Active.RowIndices, Active.Values, _multipliers, _visits);
        int visit = ++_visit;
        int end = line.Start + line.Length;
        for (int k = line.Start; k < end; k++)
        {
            values.At(k) -= value * multipliers.At(rows.At(k));
            visits.At(rows.At(k)) = visit;
        }

        foreach (int row in lowerRows)
        {
            if (visits.At(row) != visit)
            {
                rows.At(end) = row;
                values.At(end++) = -value * multipliers.At(row);
                Active.AddToRow(row, column);
            }
        }

        _entryCount += end - line.Start - line.Length;
        line.Length = end - line.Start;
        Work += 20 + (2 * line.Length) + lowerRows.Length;
    }

    /// <summary>The same, in time that does not grow with the column's length.</summary>
    private void UpdateLongColumn(int column, double value, ReadOnlySpan<int> lowerRows, Dictionary<int, int> offsets)
    {
        ref Line line = ref Active.Columns[column];
        Active.ReserveInColumn(ref line, lowerRows.Length);
        double largest = Largest(column);
        foreach (int row in lowerRows)
        {
            if (offsets.TryAdd(row, line.Length))
            {
                Active.RowIndices[line.Start + line.Length] = row;
                Active.Values[line.Start + line.Length++] = 0;
                Active.AddToRow(row, column);
                _entryCount++;
            }

            largest = double.MaxNative(largest, Math.Abs(Active.Values[line.Start + offsets[row]] -= value * _multipliers[row]));
        }

        _largestInColumn[column] = largest;
        Work += 20 + (20 * lowerRows.Length);
    }

    private readonly record struct Candidate(int Row, int Column, long Fill, double RelativeSize);
}
