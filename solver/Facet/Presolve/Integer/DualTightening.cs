using Facet.Presolve.Reductions;
using Facet.Presolve.Workspace;

namespace Facet.Presolve.Integer;

/// <summary>
/// A column that costs nothing to move in a direction goes as far as it can. So it need never lie back beyond the value at which
/// all rows that stop it are sure to be slack; and if one row alone stops it, before its own bound does, that row binds
/// (Achterberg, Bixby, Gu, Rothberg and Weninger, "Presolve reductions in mixed integer programming", section 4.4).
/// </summary>
internal static class DualTightening
{
    private const double GreatestBound = 1e7;

    public static void Apply(WorkingProblem problem)
    {
        for (int column = 0; column < problem.Columns.Length && problem.Verdict is null; column++)
        {
            for (int direction = -1; direction <= 1; direction += 2)
            {
                ref readonly ColumnState state = ref problem.Columns[column];
                if (state.IsMovable && state.IsIntegral && direction * state.Cost <= 0 && state.Lower < state.Upper && state.LocksToward(direction) > 0)
                {
                    TightenRearBound(problem, column, direction);
                    BindOnlyLock(problem, column, direction);
                }
            }
        }
    }

    private static void TightenRearBound(WorkingProblem problem, int column, int direction)
    {
        ref readonly ColumnState state = ref problem.Columns[column];
        double rear = direction * state.BoundToward(-direction);
        double safe = direction * state.BoundToward(direction);
        foreach ((int row, double value) in problem.Column(column))
        {
            problem.Work++;
            safe = Math.Min(safe, Math.Floor(FurthestSafeValue(problem.Rows[row], state, direction * value, direction) + 1e-9));
            if (safe <= rear)
            {
                return;
            }
        }

        if (Math.Abs(safe) < GreatestBound)
        {
            problem.SetBounds(column, direction > 0 ? safe : state.Lower, direction > 0 ? state.Upper : -safe);
        }
    }

    /// <summary>How far, in the direction, the column can go without violating the row whatever the other columns are.</summary>
    private static double FurthestSafeValue(in RowState row, in ColumnState column, double slope, int direction)
    {
        if (!row.Locks(slope))
        {
            return double.PositiveInfinity;
        }

        double ownTerm = slope * direction * column.BoundToward(direction);
        double others = slope > 0 ? row.Greatest.Without(ownTerm, double.PositiveInfinity) : row.Least.Without(ownTerm, double.NegativeInfinity);
        return (row.BoundToward(slope) - others) / slope;
    }

    /// <summary>Only short rows are worth it, as they let the column be substituted.</summary>
    private static void BindOnlyLock(WorkingProblem problem, int column, int direction)
    {
        ref readonly ColumnState state = ref problem.Columns[column];
        if (state.LocksToward(direction) != 1)
        {
            return;
        }

        (int row, double value) = DualFixing.LockingEntry(problem, column, direction);
        (double lower, double upper) = problem.Rows[row].BoundsOn(state, value);
        bool isStoppedByRow = direction > 0 ? upper <= state.Upper : lower >= state.Lower;
        if (isStoppedByRow && problem.Row(row).Length == 2 && Substitution.YieldsIntegers(problem, row, column, value))
        {
            BindingRow.Apply(problem, row, direction * value);
        }
    }
}
