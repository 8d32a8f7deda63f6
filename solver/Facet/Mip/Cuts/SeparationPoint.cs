using Facet.LinearAlgebra;
using Facet.Model;

namespace Facet.Mip.Cuts;

/// <summary>
/// The point to be cut off. Each row's activity counts as a variable, numbered after the columns, so that every combination
/// of rows is an equation with a right side of zero.
/// </summary>
internal sealed class SeparationPoint
{
    /// <summary>A value this close to a bound or an integer counts as being there.</summary>
    public const double Tolerance = 1e-6;

    private readonly SparseMatrix _rows;
    private IReadOnlyList<Cut> _cuts = [];
    private double[] _values;
    private double[] _lower;
    private double[] _upper;
    private bool[] _isIntegral;

    public SeparationPoint(LinearProgram program, bool[] isIntegral)
    {
        Program = program;
        ColumnCount = program.ColumnCount;
        _rows = program.Matrix.Transpose();
        _values = new double[ColumnCount + program.RowCount];
        _lower = [.. program.ColumnLower, .. program.RowLower];
        _upper = [.. program.ColumnUpper, .. program.RowUpper];
        _isIntegral = [.. isIntegral, .. new bool[program.RowCount]];
        for (int row = 0; row < program.RowCount; row++)
        {
            _isIntegral[ColumnCount + row] = HasIntegralActivity(row);
        }
    }

    public LinearProgram Program { get; }

    public int ColumnCount { get; }

    public int RowCount => Program.RowCount + _cuts.Count;

    public int VariableCount => ColumnCount + RowCount;

    public double[] Values => _values;

    public double[] Lower => _lower;

    public double[] Upper => _upper;

    public bool[] IsIntegral => _isIntegral;

    /// <summary>Counts the points loaded, so that what was computed for an earlier one can be told apart.</summary>
    public int Serial { get; private set; }

    /// <summary>The matrix entries that the separators have visited.</summary>
    public long Work { get; set; }

    public void Load(ICutRelaxation relaxation)
    {
        Serial++;
        _cuts = relaxation.Cuts;
        ArrayAccess.Reserve(ref _values, VariableCount);
        ArrayAccess.Reserve(ref _lower, VariableCount);
        ArrayAccess.Reserve(ref _upper, VariableCount);
        ArrayAccess.Reserve(ref _isIntegral, VariableCount);
        relaxation.Values[..ColumnCount].CopyTo(_values);
        relaxation.Lower[..ColumnCount].CopyTo(_lower);
        relaxation.Upper[..ColumnCount].CopyTo(_upper);
        Work += VariableCount;
        Program.Matrix.Multiply(_values, _values.AsSpan(ColumnCount));
        int variable = ColumnCount + Program.RowCount;
        foreach (Cut cut in _cuts)
        {
            _values[variable] = cut.ActivityAt(_values);
            _lower[variable] = double.NegativeInfinity;
            _upper[variable] = cut.Upper;
            _isIntegral[variable++] = cut.IsIntegral;
            Work += cut.Columns.Length;
        }
    }

    public ReadOnlySpan<int> RowColumns(int row) => row < Program.RowCount ? _rows.ColumnIndices(row) : _cuts[row - Program.RowCount].Columns;

    public ReadOnlySpan<double> RowValues(int row) => row < Program.RowCount ? _rows.ColumnValues(row) : _cuts[row - Program.RowCount].Values;

    /// <summary>The distance of a variable from its nearer bound.</summary>
    public double Distance(int variable) => Math.Max(0, Math.Min(_values[variable] - _lower[variable], _upper[variable] - _values[variable]));

    /// <summary>The distance of a variable from the nearest integer.</summary>
    public double Fractionality(int variable) => Math.Abs(_values[variable] - Math.Round(_values[variable]));

    /// <summary>Adds a multiple of the equation a'x - activity = 0.</summary>
    public void AddRow(SparseSum equation, int row, double multiplier)
    {
        equation.Add(RowColumns(row), RowValues(row), multiplier);
        equation.Add(ColumnCount + row, -multiplier);
        Work += 2 * RowColumns(row).Length;
    }

    /// <summary>Adds a multiple of a variable to a form over the columns.</summary>
    public void AddVariable(SparseSum terms, int variable, double coefficient)
    {
        if (coefficient != 0 && variable >= ColumnCount)
        {
            terms.Add(RowColumns(variable - ColumnCount), RowValues(variable - ColumnCount), coefficient);
            Work += 2 * RowColumns(variable - ColumnCount).Length;
        }
        else if (coefficient != 0)
        {
            terms.Add(variable, coefficient);
        }
    }

    private bool HasIntegralActivity(int row)
    {
        ReadOnlySpan<int> columns = RowColumns(row);
        ReadOnlySpan<double> values = RowValues(row);
        for (int k = 0; k < columns.Length; k++)
        {
            if (!_isIntegral[columns[k]] || !double.IsInteger(values[k]))
            {
                return false;
            }
        }

        (double lower, double upper) = (_lower[ColumnCount + row], _upper[ColumnCount + row]);
        return lower == Math.Round(lower) && upper == Math.Round(upper);
    }
}
