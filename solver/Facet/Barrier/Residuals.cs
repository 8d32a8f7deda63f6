using Facet.LinearAlgebra;

namespace Facet.Barrier;

/// <summary>How far a point is from the optimality conditions of a <see cref="StandardForm"/>.</summary>
internal sealed class Residuals(StandardForm form, Crew crew)
{
    private readonly double _rightHandSideSize = 1 + Vectors.LargestMagnitude(form.RightHandSide);
    private readonly double _upperSize = 1 + Vectors.LargestMagnitude(form.Upper);

    /// <summary>b - Ax.</summary>
    public double[] Primal { get; } = new double[form.RowCount];

    /// <summary>u - x - w.</summary>
    public double[] Upper { get; } = new double[form.BoxedCount];

    /// <summary>c - A'y - z + v.</summary>
    public double[] Dual { get; } = new double[form.ColumnCount];

    public double PrimalObjective { get; private set; }

    public double DualObjective { get; private set; }

    /// <summary>The mean of the complementary products.</summary>
    public double Mu { get; private set; }

    /// <summary>The sum of the complementary products, relative to the objective.</summary>
    public double Complementarity { get; private set; }

    /// <summary>What the residuals contribute to the gap between the objectives, for each complementary pair.</summary>
    public double InfeasibleGap { get; private set; }

    public double PrimalError { get; private set; }

    public double DualError { get; private set; }

    /// <summary>The size against which primal residuals are measured.</summary>
    public double PrimalSize { get; private set; }

    /// <summary>The same for dual ones.</summary>
    public double DualSize { get; } = 1 + Vectors.LargestMagnitude(form.Costs);

    /// <summary>The largest of the three relative measures; NaN if the point has broken down.</summary>
    public double Error => Math.Max(Complementarity + (0 * DualObjective), Math.Max(PrimalError, DualError));

    public void Measure(Iterate point)
    {
        crew.Sweep(form.RowCount, (start, end) => SparseKernels.AddDots(form.ByRows, start, end, -1, point.X, form.RightHandSide, Primal));
        Totals totals = crew.Fold(form.ColumnCount, (start, end) => MeasureColumns(point, start, end), Totals.Join);
        PrimalObjective = form.Offset + totals.Cost;
        DualObjective = form.Offset + Vectors.Dot(form.RightHandSide, point.Y) - totals.UpperCost;
        Mu = totals.Products / Math.Max(point.PairCount, 1);
        Complementarity = totals.Products / (1 + Math.Min(Math.Abs(PrimalObjective), Math.Abs(DualObjective)));
        InfeasibleGap = (Math.Abs(totals.DualGap) + Math.Abs(Vectors.Dot(Primal, point.Y) - totals.UpperGap)) / Math.Max(point.PairCount, 1);
        PrimalSize = Math.Max(_rightHandSideSize, 1e-3 * totals.LargestValue);
        PrimalError = Math.Max(Vectors.LargestMagnitude(Primal) / PrimalSize, totals.LargestUpper / _upperSize);
        DualError = totals.LargestDual / DualSize;
    }

    private Totals MeasureColumns(Iterate point, int start, int end)
    {
        Range all = start..end;
        Range bounded = Math.Min(start, form.BoundedCount)..Math.Min(end, form.BoundedCount);
        Range boxed = Math.Min(start, form.BoxedCount)..Math.Min(end, form.BoxedCount);
        SparseKernels.AddDots(form.Matrix, start, end, -1, point.Y, form.Costs, Dual);
        Vectors.AddMultiple(Dual.AsSpan(bounded), -1, point.Z.AsSpan(bounded));
        Vectors.AddMultiple(Dual.AsSpan(boxed), 1, point.V.AsSpan(boxed));
        form.Upper.AsSpan(boxed).CopyTo(Upper.AsSpan(boxed));
        Vectors.AddMultiple(Upper.AsSpan(boxed), -1, point.X.AsSpan(boxed));
        Vectors.AddMultiple(Upper.AsSpan(boxed), -1, point.W.AsSpan(boxed));
        return new Totals(
            Cost: Vectors.Dot(form.Costs.AsSpan(all), point.X.AsSpan(all)),
            UpperCost: Vectors.Dot(form.Upper.AsSpan(boxed), point.V.AsSpan(boxed)),
            Products: Vectors.Dot(point.Z.AsSpan(bounded), point.X.AsSpan(bounded)) + Vectors.Dot(point.V.AsSpan(boxed), point.W.AsSpan(boxed)),
            DualGap: Vectors.Dot(Dual.AsSpan(all), point.X.AsSpan(all)),
            UpperGap: Vectors.Dot(Upper.AsSpan(boxed), point.V.AsSpan(boxed)),
            LargestValue: Vectors.LargestMagnitude(point.X.AsSpan(all)),
            LargestUpper: Vectors.LargestMagnitude(Upper.AsSpan(boxed)),
            LargestDual: Vectors.LargestMagnitude(Dual.AsSpan(all)));
    }

    private readonly record struct Totals(
        double Cost, double UpperCost, double Products, double DualGap, double UpperGap, double LargestValue, double LargestUpper, double LargestDual)
    {
        public static Totals Join(Totals left, Totals right) => new(
            left.Cost + right.Cost,
            left.UpperCost + right.UpperCost,
            left.Products + right.Products,
            left.DualGap + right.DualGap,
            left.UpperGap + right.UpperGap,
            Math.Max(left.LargestValue, right.LargestValue),
            Math.Max(left.LargestUpper, right.LargestUpper),
            Math.Max(left.LargestDual, right.LargestDual));
    }
}
