using Facet.Model;

namespace Facet.Lp;

/// <summary>
/// The dual of a program, as a minimization. With each column measured from an anchor b, one of its bounds, the dual is
/// max (r - Ab)'y + (u - l)'v + c'b subject to A'y + v ≤ c. It has a row for each column and a column y for each row, and after
/// those a column for the upper bound of each range row and each boxed column. Its own dual values are b - x.
/// </summary>
internal sealed class DualProgram
{
    private const double Infinity = double.PositiveInfinity;

    private readonly LinearProgram _primal;
    private readonly double[] _anchors;

    // The variables of the primal, numbered as in Variables, that have two different finite bounds.
    private readonly int[] _boxed;

    public DualProgram(LinearProgram primal)
    {
        (int columns, int rows) = (primal.ColumnCount, primal.RowCount);
        _primal = primal;
        _anchors = [.. Enumerable.Range(0, columns).Select(Anchor)];
        _boxed = [.. Enumerable.Range(0, columns + rows).Where(variable => IsBoxed(primal, variable))];
        double[] shifts = primal.ActivitiesAt(_anchors);
        SparseMatrix byRows = primal.Matrix.Transpose();
        SparseMatrixBuilder builder = new(columns, byRows.NonzeroCount + _boxed.Length);
        (double[] costs, double[] least, double[] most) = (
            new double[rows + _boxed.Length],
            new double[rows + _boxed.Length],
            new double[rows + _boxed.Length]);
        for (int row = 0; row < rows; row++)
        {
            builder.AddColumn(byRows.ColumnIndices(row), byRows.ColumnValues(row));
            costs[row] = shifts[row] - Anchor(columns + row);
            (least[row], most[row]) = PriceRange(columns + row);
        }

        foreach ((int number, int variable) in _boxed.Index())
        {
            int row = variable - columns;
            builder.AddColumn(row < 0 ? [variable] : byRows.ColumnIndices(row), row < 0 ? [1] : byRows.ColumnValues(row));
            costs[rows + number] = (row < 0 ? _anchors[variable] : shifts[row]) - primal.BoundsOf(variable).Upper;
            least[rows + number] = -Infinity;
        }

        Program = new LinearProgram
        {
            Matrix = builder.Build(),
            Costs = costs,
            ColumnLower = least,
            ColumnUpper = most,
            RowLower = [.. primal.Costs.Select((cost, column) => cost - PriceRange(column).Most)],
            RowUpper = [.. primal.Costs.Select((cost, column) => cost - PriceRange(column).Least)],
            Offset = -primal.ObjectiveAt(_anchors),
            ObjectiveSign = -primal.ObjectiveSign,
        };
    }

    public LinearProgram Program { get; }

    public LpSolution PrimalSolution(LpSolution dual)
    {
        double[] values = [.. _anchors.Select((anchor, column) => anchor - dual.Duals[column])];
        double[] duals = dual.Values[.._primal.RowCount];
        foreach ((int number, int variable) in _boxed.Index())
        {
            if (variable >= values.Length)
            {
                duals[variable - values.Length] += dual.Values[duals.Length + number];
            }
            else if (dual.Basis?.Columns[duals.Length + number] == BasisStatus.Basic)
            {
                values[variable] = _primal.ColumnUpper[variable];
            }
        }

        return LpSolution.From(_primal, values, duals, dual.Basis is null ? null : PrimalBasis(dual.Basis));
    }

    /// <summary>The complementary basis: the price of each bound at which a variable rests is basic.</summary>
    public Basis DualBasis(Basis primal)
    {
        BasisStatus[] statuses = [.. primal.Columns, .. primal.Rows];
        Basis dual = new(Basis.Slack(Program).Columns, [.. Program.RowLower.Zip(Program.RowUpper, (lower, upper) => Basis.NonbasicStatus(lower, upper))]);
        foreach ((int number, int variable) in _boxed.Index())
        {
            if (statuses[variable] == BasisStatus.AtUpper)
            {
                (dual.Columns[_primal.RowCount + number], statuses[variable]) = (BasisStatus.Basic, BasisStatus.Basic);
            }
        }

        for (int variable = 0; variable < statuses.Length; variable++)
        {
            PriceStatus(dual, variable) = statuses[variable] == BasisStatus.Basic ? PriceStatus(dual, variable) : BasisStatus.Basic;
        }

        return dual;
    }

    public static bool IsBoxed(LinearProgram program, int variable) =>
        program.BoundsOf(variable) is (double lower, double upper) && lower != upper && double.IsFinite(upper - lower);

    private Basis PrimalBasis(Basis dual)
    {
        BasisStatus[] statuses = new BasisStatus[_primal.ColumnCount + _primal.RowCount];
        for (int variable = 0; variable < statuses.Length; variable++)
        {
            (double lower, double upper) = _primal.BoundsOf(variable);
            statuses[variable] = PriceStatus(dual, variable) == BasisStatus.Basic ? Basis.NonbasicStatus(lower, upper, Anchor(variable)) : BasisStatus.Basic;
        }

        foreach ((int number, int variable) in _boxed.Index())
        {
            statuses[variable] = dual.Columns[_primal.RowCount + number] == BasisStatus.Basic ? BasisStatus.AtUpper : statuses[variable];
        }

        return new Basis(statuses[.._primal.ColumnCount], statuses[_primal.ColumnCount..]);
    }

    /// <summary>The status of the dual variable that prices a primal variable's anchor.</summary>
    private ref BasisStatus PriceStatus(Basis dual, int variable) =>
        ref variable < _primal.ColumnCount ? ref dual.Rows[variable] : ref dual.Columns[variable - _primal.ColumnCount];

    private double Anchor(int variable)
    {
        (double lower, double upper) = _primal.BoundsOf(variable);
        return double.IsFinite(lower) ? lower : double.IsFinite(upper) ? upper : 0;
    }

    /// <summary>The values that the price of a variable's anchor may take.</summary>
    private (double Least, double Most) PriceRange(int variable)
    {
        (double lower, double upper) = _primal.BoundsOf(variable);
        return lower == upper ? (-Infinity, Infinity) : double.IsFinite(lower) ? (0, Infinity) : double.IsFinite(upper) ? (-Infinity, 0) : (0, 0);
    }
}
