using System.Runtime.InteropServices;
using Facet.Model;

namespace Facet.LinearAlgebra;

/// <summary>
/// Solves systems with a basis B of [A -I], and follows the exchange of one column by the update of Forrest and Tomlin,
/// Mathematical Programming 2 (1972). Variable j &lt; n is column j of A, and variable n + i is the logical of row i.
/// </summary>
internal sealed class BasisFactorization
{
    private const double DenseThreshold = 0.35;
    private const double UpdateTolerance = 1e-7;
    private const int NoPosition = -1;

    // The density from which two solves share a sweep of every slot. That pays later where the slots do not fit the cache.
    private readonly double _pairThreshold;
    private readonly SparseMatrix _matrix;
    private readonly LuDecomposer _decomposer;
    private readonly SlotVector _vector;
    private readonly PackedVectors _spike;
    private readonly PackedVectors _partialRow;
    private PairSolver? _pairs;
    private LuFactors _factors;
    private LuFactors? _spareFactors;
    private LuFactors? _savedFactors;
    private int _savedUpdateCount;
    private long _savedUpdateOverhead;
    private int _partialRowPosition = NoPosition;
    private long _factorWork;
    private long _updateOverhead;

    public BasisFactorization(SparseMatrix matrix, double markowitz = 0.01, int leastUpdateCapacity = 0)
    {
        int dimension = matrix.RowCount;
        int updateCapacity = Math.Max(Math.Clamp(dimension / 8, 100, 5000), leastUpdateCapacity);
        _pairThreshold = 0.12 + (0.35 * dimension / (dimension + 15_000.0));
        _matrix = matrix;
        Threshold = markowitz;
        _decomposer = new LuDecomposer(matrix);
        _factors = new LuFactors(dimension, updateCapacity);
        _vector = new SlotVector(dimension + updateCapacity);
        _spike = new PackedVectors(0, dimension + updateCapacity);
        _partialRow = new PackedVectors(0, dimension + updateCapacity);
    }

    /// <summary>The least size of a pivot relative to the largest entry of its column.</summary>
    public double Threshold { get; set; }

    /// <summary>The variables that the last <see cref="Factor"/> threw out as dependent.</summary>
    public ReadOnlySpan<int> Rejected => CollectionsMarshal.AsSpan(_decomposer.Rejected);

    public int UpdateCount => _factors.UpdateCount;

    public bool IsFull => UpdateCount == _factors.UpdateCapacity;

    /// <summary>
    /// Whether new factors are due. The mean cost of an iteration is least when the work that the updates have added to the
    /// solves equals that of a factorization, with the recomputation of values and prices that follows one.
    /// </summary>
    public bool ShouldRefactor => IsFull || _updateOverhead > RebuildWork;

    /// <summary>Whether so many updates have gathered that factors to be saved and used many times had better be new.</summary>
    public bool IsHalfSpent => 2 * UpdateCount > _factors.UpdateCapacity || 2 * _updateOverhead > RebuildWork;

    public long Work => _factorWork + _vector.Work + (_pairs?.Work ?? 0);

    private long RebuildWork => _decomposer.Work + _matrix.NonzeroCount + (4L * _matrix.ColumnCount);

    /// <summary>Factors the basis, in which logicals first replace any holes (-1) and dependent columns.</summary>
    /// <returns>The number of places that changed.</returns>
    public int Factor(int[] basicVariables)
    {
        if (_factors == _savedFactors)
        {
            (_factors, _spareFactors) = (_spareFactors ?? new LuFactors(_factors.Dimension, _factors.UpdateCapacity), _factors);
        }

        int replaced = _decomposer.Decompose(basicVariables, Threshold, _factors);
        _factorWork += _decomposer.Work;
        _updateOverhead = 0;
        _partialRowPosition = NoPosition;
        return replaced;
    }

    /// <summary>Sets a vector to a column of [A -I].</summary>
    public void LoadColumn(int variable, IndexedVector vector)
    {
        vector.Clear();
        AddColumn(variable, 1, vector);
    }

    /// <summary>Adds a multiple of a column of [A -I] to a vector.</summary>
    public void AddColumn(int variable, double multiple, IndexedVector vector)
    {
        if (variable >= _matrix.ColumnCount)
        {
            vector.Add(variable - _matrix.ColumnCount, -multiple);
            return;
        }

        for (int k = _matrix.Starts[variable], end = _matrix.Starts[variable + 1]; k < end; k++)
        {
            vector.Add(_matrix.Indices.At(k), multiple * _matrix.Values.At(k));
        }
    }

    /// <summary>Solves B z = v in place: v is indexed by row and z by position.</summary>
    public void Ftran(IndexedVector vector) => Ftran(vector, vector, null);

    /// <summary>Solves B z = v into another vector.</summary>
    public void Ftran(IndexedVector vector, IndexedVector result) => Ftran(vector, result, null);

    /// <summary>Solves for the entering column, and keeps its spike for <see cref="Update"/>.</summary>
    public void FtranForUpdate(IndexedVector column)
    {
        _spike.Truncate(0);
        Ftran(column, column, _spike);
    }

    /// <summary>Does <see cref="FtranForUpdate"/> and a second solve at once, unless the results are likely to be very sparse.</summary>
    /// <param name="column">The entering column.</param>
    /// <param name="other">The second right side.</param>
    /// <param name="result">Its result. Only the values are set: it counts as full, and its list is not to be read.</param>
    /// <returns>False if nothing was done.</returns>
    public bool TryFtranPair(IndexedVector column, IndexedVector other, IndexedVector result)
    {
        if (column.ExpectedDensity + result.ExpectedDensity < _pairThreshold)
        {
            return false;
        }

        _pairs ??= new PairSolver(_factors.Dimension + _factors.UpdateCapacity);
        _spike.Truncate(0);
        result.Count = _pairs.Solve(_factors, column, other, result.Values, _spike);
        RecordDensity(column);
        RecordDensity(result);
        result.Count = result.Values.Length;
        return true;
    }

    /// <summary>Finds only the spike of a variable's column, which is all that <see cref="Update"/> needs of it.</summary>
    public void FindSpike(int variable, IndexedVector scratch)
    {
        LoadColumn(variable, scratch);
        _vector.Load(scratch, _factors.SlotOfRow);
        _vector.SolveLower<SlotVector.Sparse>(_factors);
        _vector.ApplyRowEtas(_factors);
        _spike.Truncate(0);
        _vector.Pack(_factors.SlotCount, _spike, empties: true);
    }

    /// <summary>Solves B'z = v in place: v is indexed by position and z by row.</summary>
    public void Btran(IndexedVector vector)
    {
        _vector.Load(vector, _factors.SlotOfPosition);
        Btran(vector, null);
    }

    /// <summary>Computes a row of B⁻¹, and keeps what <see cref="Update"/> needs of it.</summary>
    public void BtranForUpdate(int position, IndexedVector row)
    {
        row.Clear();
        _vector.Set(_factors.SlotOfPosition[position], 1);
        _partialRow.Truncate(0);
        _partialRowPosition = position;
        Btran(row, _partialRow);
    }

    /// <summary>Puts the column of the last <see cref="FtranForUpdate"/> at a position.</summary>
    /// <param name="position">The position of the leaving variable.</param>
    /// <param name="pivot">The solved column's entry at that position.</param>
    /// <returns>False if the factors could not follow, so that <see cref="Factor"/> must precede the next solve.</returns>
    public bool Update(int position, double pivot)
    {
        if (IsFull)
        {
            return false;
        }

        if (_partialRowPosition != position)
        {
            FindPartialRow(position);
        }

        _partialRowPosition = NoPosition;
        int slot = _factors.SlotOfPosition[position];
        double oldPivot = 1 / _factors.InversePivots[slot];
        double pivotByRow = _vector.Dot(_spike, _partialRow);
        AppendExcept(slot, _partialRow, oldPivot, _factors.RowEtas);
        AppendExcept(slot, _spike, 1, _factors.UpperColumns);
        _factors.CommitUpdate(position, oldPivot * pivot);
        _updateOverhead += (2L * _factors.UpdateEntryCount) + (8L * UpdateCount);
        return Math.Abs(pivotByRow - pivot) <= UpdateTolerance * Math.Abs(pivot);
    }

    /// <summary>Remembers the present factors, at no cost, for any number of calls of <see cref="Restore"/>.</summary>
    public void Save() => (_savedFactors, _savedUpdateCount, _savedUpdateOverhead) = (_factors, UpdateCount, _updateOverhead);

    public void Restore()
    {
        if (_factors != _savedFactors)
        {
            (_factors, _spareFactors) = (_savedFactors ?? throw new InvalidOperationException("No factors were saved."), _factors);
        }

        _factors.UndoUpdatesAfter(_savedUpdateCount);
        _updateOverhead = _savedUpdateOverhead;
        _partialRowPosition = NoPosition;
    }

    private static void AppendExcept(int slot, PackedVectors source, double multiple, PackedVectors target)
    {
        target.Reserve(source.EntryCount);
        (int[] indices, double[] values, int count) = (target.Indices, target.Values, target.EntryCount);
        for (int k = 0; k < source.EntryCount; k++)
        {
            indices.At(count) = source.Indices.At(k);
            values.At(count) = multiple * source.Values.At(k);
            count += source.Indices.At(k) != slot ? 1 : 0;
        }

        target.EntryCount = count;
    }

    private void FindPartialRow(int position)
    {
        _vector.Set(_factors.SlotOfPosition[position], 1);
        _vector.SolveUpperTransposed<SlotVector.Sparse>(_factors);
        _partialRow.Truncate(0);
        _vector.Pack(_factors.SlotCount, _partialRow, empties: true);
    }

    private void Ftran(IndexedVector vector, IndexedVector result, PackedVectors? spike)
    {
        bool isDense = IsDense(vector, result);
        _vector.Load(vector, _factors.SlotOfRow);
        result.Clear();
        if (isDense)
        {
            _vector.MarkAll(_factors.SlotCount);
            Ftran<SlotVector.Dense>(result, spike);
        }
        else
        {
            Ftran<SlotVector.Sparse>(result, spike);
        }

        RecordDensity(result);
    }

    private void Ftran<TMode>(IndexedVector result, PackedVectors? spike)
        where TMode : struct, SlotVector.IMode
    {
        _vector.SolveLower<TMode>(_factors);
        _vector.ApplyRowEtas(_factors);
        if (spike is not null)
        {
            _vector.Pack(_factors.SlotCount, spike);
        }

        _vector.SolveUpper<TMode>(_factors, result);
    }

    private void Btran(IndexedVector result, PackedVectors? partial)
    {
        bool isDense = IsDense(result, result);
        result.Clear();
        if (isDense)
        {
            _vector.MarkAll(_factors.SlotCount);
            Btran<SlotVector.Dense>(result, partial);
        }
        else
        {
            Btran<SlotVector.Sparse>(result, partial);
        }

        RecordDensity(result);
    }

    private void Btran<TMode>(IndexedVector result, PackedVectors? partial)
        where TMode : struct, SlotVector.IMode
    {
        _vector.SolveUpperTransposed<TMode>(_factors);
        if (partial is not null)
        {
            _vector.Pack(_factors.SlotCount, partial);
        }

        _vector.ApplyRowEtasTransposed<TMode>(_factors);
        _vector.SolveLowerTransposed<TMode>(_factors, result);
    }

    private bool IsDense(IndexedVector source, IndexedVector result) =>
        result.ExpectedDensity > DenseThreshold || source.Count > DenseThreshold * _factors.Dimension;

    private void RecordDensity(IndexedVector result) =>
        result.ExpectedDensity += 0.1 * ((result.Count / (_factors.Dimension + 1.0)) - result.ExpectedDensity);
}
