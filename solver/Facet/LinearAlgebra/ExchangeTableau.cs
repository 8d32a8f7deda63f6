using Facet.Model;

namespace Facet.LinearAlgebra;

/// <summary>
/// The rows and columns of B⁻¹ [A -I] for a basis that changes by single exchanges. It serves the methods that pivot without
/// being a simplex method: crossover, ranging and the search for conflicts.
/// </summary>
internal sealed class ExchangeTableau
{
    public const int Nonbasic = -1;

    private readonly SparseMatrix _matrix;
    private readonly SparseMatrix _rows;
    private readonly BasisFactorization _factorization;
    private readonly IndexedVector _inverseRow;
    private readonly IndexedVector _row;
    private readonly IndexedVector _column;
    private int _columnVariable = Nonbasic;
    private int _rowPosition = Nonbasic;
    private long _rowWork;

    /// <param name="matrix">The matrix A.</param>
    /// <param name="basic">The variable at each position. Logicals replace holes (-1) and dependent columns.</param>
    /// <param name="byRows">The transpose of A, if the caller has it.</param>
    public ExchangeTableau(SparseMatrix matrix, int[] basic, SparseMatrix? byRows = null)
    {
        (_matrix, _rows, Basic) = (matrix, byRows ?? matrix.Transpose(), basic);
        _factorization = new BasisFactorization(matrix, markowitz: 0.1);
        Positions = new int[matrix.ColumnCount + matrix.RowCount];
        (_inverseRow, _column, _row) = (new(matrix.RowCount), new(matrix.RowCount), new(Positions.Length));
        Refactor();
    }

    public int[] Basic { get; }

    /// <summary>The position of each variable, or <see cref="Nonbasic"/>.</summary>
    public int[] Positions { get; }

    /// <summary>How often a logical has taken the place of a hole or a dependent column.</summary>
    public int Repairs { get; private set; }

    public long Work => _factorization.Work + _rowWork;

    /// <summary>The tableau of the basic variables that a <see cref="Basis"/> names.</summary>
    public static ExchangeTableau Of(SparseMatrix matrix, Basis basis)
    {
        BasisStatus[] statuses = [.. basis.Columns, .. basis.Rows];
        IEnumerable<int> basic = Enumerable.Range(0, statuses.Length).Where(variable => statuses[variable] == BasisStatus.Basic);
        return new ExchangeTableau(matrix, [.. basic.Concat(Enumerable.Repeat(Nonbasic, matrix.RowCount)).Take(matrix.RowCount)]);
    }

    /// <summary>A row of B⁻¹, valid until the next call.</summary>
    public IndexedVector InverseRow(int position)
    {
        _factorization.BtranForUpdate(position, _inverseRow);
        return _inverseRow;
    }

    /// <summary>The entries t, by nonbasic variable, such that the basic variable plus t'z is zero. Valid until the next call.</summary>
    public IndexedVector Row(int position)
    {
        (IndexedVector multipliers, int[] positions) = (InverseRow(position), Positions);
        _rowPosition = position;
        _row.Clear();
        foreach (int row in multipliers.Nonzeros)
        {
            double multiplier = multipliers.Values[row];
            if (positions[_matrix.ColumnCount + row] == Nonbasic)
            {
                _row.Add(_matrix.ColumnCount + row, -multiplier);
            }

            for (int k = _rows.Starts[row], end = _rows.Starts[row + 1]; k < end; k++)
            {
                if (positions.At(_rows.Indices.At(k)) == Nonbasic)
                {
                    _row.Add(_rows.Indices.At(k), multiplier * _rows.Values.At(k));
                }
            }

            _rowWork += 2 * _rows.ColumnLength(row);
        }

        return _row;
    }

    /// <summary>By position, how much each basic variable falls when this one rises by 1. Valid until the next call.</summary>
    public IndexedVector Column(int variable)
    {
        _factorization.LoadColumn(variable, _column);
        _factorization.FtranForUpdate(_column);
        _columnVariable = variable;
        return _column;
    }

    /// <summary>B⁻¹ v, by position.</summary>
    public double[] Solve(ReadOnlySpan<double> byRow) => Apply(byRow, _factorization.Ftran);

    /// <summary>The solution of B'y = v, by row.</summary>
    public double[] SolveTransposed(ReadOnlySpan<double> byPosition) => Apply(byPosition, _factorization.Btran);

    /// <summary>Sets the basic entries of a point so that [A -I] z = 0.</summary>
    public void CompleteValues(double[] values)
    {
        foreach (int variable in Basic)
        {
            values[variable] = 0;
        }

        double[] rest = new double[Basic.Length];
        _matrix.Multiply(values, rest);
        for (int row = 0; row < rest.Length; row++)
        {
            rest[row] = values[_matrix.ColumnCount + row] - rest[row];
        }

        double[] solved = Solve(rest);
        for (int position = 0; position < solved.Length; position++)
        {
            values[Basic[position]] = solved[position];
        }
    }

    /// <summary>The dual values that give every basic variable a reduced cost of zero.</summary>
    public double[] Duals(double[] costs) =>
        SolveTransposed(Array.ConvertAll(Basic, variable => variable < costs.Length ? costs[variable] : 0));

    public void Exchange(int position, int entering)
    {
        double pivot = _columnVariable == entering ? _column.Values[position]
            : _rowPosition == position ? PivotByRow(entering)
            : Column(entering).Values[position];
        (Positions[Basic[position]], Positions[entering], Basic[position]) = (Nonbasic, position, entering);
        _columnVariable = Nonbasic;
        _rowPosition = Nonbasic;
        if (pivot == 0 || !_factorization.Update(position, pivot) || _factorization.ShouldRefactor)
        {
            Refactor();
        }
    }

    /// <summary>Factors <see cref="Basic"/> afresh, which may put logicals in the place of dependent columns.</summary>
    public void Refactor()
    {
        Repairs += _factorization.Factor(Basic);
        _columnVariable = Nonbasic;
        _rowPosition = Nonbasic;
        Array.Fill(Positions, Nonbasic);
        for (int position = 0; position < Basic.Length; position++)
        {
            Positions[Basic[position]] = position;
        }
    }

    /// <summary>The row has the pivot, so half a solve is enough for the column.</summary>
    private double PivotByRow(int entering)
    {
        _factorization.FindSpike(entering, _column);
        return _row.Values[entering];
    }

    private static double[] Apply(ReadOnlySpan<double> source, Action<IndexedVector> solve)
    {
        IndexedVector vector = new(source.Length);
        source.CopyTo(vector.Values);
        vector.Reindex();
        solve(vector);
        return vector.Values;
    }
}
