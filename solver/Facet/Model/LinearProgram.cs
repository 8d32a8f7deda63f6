namespace Facet.Model;

/// <summary>
/// Minimize c'x + offset subject to rowLower ≤ Ax ≤ rowUpper and columnLower ≤ x ≤ columnUpper. A missing bound is an IEEE
/// infinity. The arrays have exactly their nominal lengths and are never written to; derive a variant by <c>with</c>.
/// </summary>
internal sealed record LinearProgram
{
    public required SparseMatrix Matrix { get; init; }

    public required double[] Costs { get; init; }

    public required double[] ColumnLower { get; init; }

    public required double[] ColumnUpper { get; init; }

    public required double[] RowLower { get; init; }

    public required double[] RowUpper { get; init; }

    public double Offset { get; init; }

    /// <summary>-1 when the costs are those of a maximization, negated; else 1. It affects only what is shown to the user.</summary>
    public double ObjectiveSign { get; init; } = 1;

    /// <summary>One flag for each column, or empty when all are continuous. The LP methods ignore it.</summary>
    public bool[] Integrality { get; init; } = [];

    /// <summary>The special ordered sets. The LP methods ignore them.</summary>
    public IReadOnlyList<SpecialOrderedSet> Sets { get; init; } = [];

    /// <summary>
    /// Adds ½ x'Qx to the objective. Q is positive semidefinite and has both triangles stored. Only the convex solver and the search heed it.
    /// </summary>
    public SparseMatrix? Hessian { get; init; }

    /// <summary>Only the convex solver and the search heed them.</summary>
    public IReadOnlyList<Cone> Cones { get; init; } = [];

    public bool IsCurved => Hessian is not null || Cones.Count > 0;

    public int RowCount => Matrix.RowCount;

    public int ColumnCount => Matrix.ColumnCount;

    public bool IsMixedInteger => Sets.Count > 0 || Integrality.AsSpan().Contains(true);

    public bool IsInteger(int column) => Integrality.Length > 0 && Integrality[column];

    public LinearProgram Relaxed() => this with { Integrality = [], Sets = [] };

    public LinearProgram WithoutObjective() => this with { Costs = new double[ColumnCount], Offset = 0, Hessian = null };

    public double ObjectiveAt(ReadOnlySpan<double> values)
    {
        double sum = Offset;
        for (int column = 0; column < Costs.Length; column++)
        {
            sum += Costs[column] * values[column];
        }

        for (int column = 0; column < Hessian?.ColumnCount; column++)
        {
            sum += 0.5 * values[column] * Hessian.ColumnDot(column, values);
        }

        return sum;
    }

    /// <summary>The row activities A x.</summary>
    public double[] ActivitiesAt(ReadOnlySpan<double> values)
    {
        double[] activities = new double[RowCount];
        Matrix.Multiply(values, activities);
        return activities;
    }

    /// <summary>The reduced costs c - A'y.</summary>
    public double[] ReducedCostsAt(ReadOnlySpan<double> duals)
    {
        double[] reducedCosts = new double[ColumnCount];
        for (int column = 0; column < reducedCosts.Length; column++)
        {
            reducedCosts[column] = Costs[column] - Matrix.ColumnDot(column, duals);
        }

        return reducedCosts;
    }
}
