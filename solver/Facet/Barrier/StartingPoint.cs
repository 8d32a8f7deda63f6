using Facet.Barrier.Normal;
using Facet.LinearAlgebra;

namespace Facet.Barrier;

/// <summary>
/// Projects the problem's own origin onto the primal equations and the costs onto the dual ones, as Mehrotra does, and moves the
/// result well inside the bounds. The margins follow the typical sizes, so that a few huge bounds or costs do not inflate them.
/// </summary>
internal static class StartingPoint
{
    private const double Delta = 1e-10;
    private const double Least = 1e-2;
    private const double PrimalMargin = 2;
    private const double DualMargin = 0.2;

    // No complementary product starts at more than this many times that of the margins.
    private const double GreatestProduct = 1e3;

    public static Iterate Find(StandardForm form, NormalEquations equations, Crew crew)
    {
        Array.Fill(equations.Theta, 1);
        Array.Fill(equations.Delta, Delta);
        equations.Factor();
        Iterate point = new(form);
        double primalMargin = PlacePrimal(form, equations, point, crew);
        double dualMargin = PlaceDual(form, equations, point, crew);
        for (int side = 0; side < Iterate.Sides; side++)
        {
            MoveInside(point[side], primalMargin, dualMargin);
        }

        return point;
    }

    /// <summary>Sets x and w, and returns their margin.</summary>
    private static double PlacePrimal(StandardForm form, NormalEquations equations, Iterate point, Crew crew)
    {
        for (int j = 0; j < form.ColumnCount; j++)
        {
            point.X[j] = form.NearestToZero(j);
        }

        double[] rest = new double[form.RowCount];
        SparseKernels.AddDots(form.ByRows, 0, form.RowCount, -1, point.X, form.RightHandSide, rest);
        double[] move = Project(form, equations, new double[form.ColumnCount], rest, crew).X;
        Vectors.AddMultiple(point.X, 1, move);
        form.Upper.CopyTo(point.W, 0);
        Vectors.AddMultiple(point.W, -1, point.X);
        double typical = Least + Mean(move, form.ColumnCount);
        double deficit = Math.Max(Deficit(point.X.AsSpan(0, form.BoundedCount)), Deficit(point.W));
        double margin = PrimalMargin * Math.Sqrt(typical * (typical + deficit));

        // Where the origin is nearly feasible, only the distances to the bounds tell the scale.
        return margin + SizeBeyond(margin, [.. point.X, .. point.W]);
    }

    /// <summary>Sets y, z and v, and returns their margin.</summary>
    private static double PlaceDual(StandardForm form, NormalEquations equations, Iterate point, Crew crew)
    {
        // With Θ = 1 and g = c this gives the least-squares y, and A'y - c in place of dx.
        Iterate projection = Project(form, equations, form.Costs, null, crew);
        projection.Y.CopyTo(point.Y, 0);
        Vectors.AddMultiple(point.Z, -1, projection.X);
        for (int j = 0; j < form.BoxedCount; j++)
        {
            point.V[j] = Math.Max(-point.Z[j], 0);
            point.Z[j] = Math.Max(point.Z[j], 0);
        }

        double cost = Mean(form.Costs, form.ColumnCount);
        double typical = cost > 0 ? Mean(projection.X.AsSpan(0, form.BoundedCount), form.ColumnCount) + (Least * cost) : 1;
        return DualMargin * Math.Sqrt(typical * (typical + Deficit(point.Z)));
    }

    private static Iterate Project(StandardForm form, NormalEquations equations, double[] g, double[]? r, Crew crew)
    {
        Iterate solution = new(form, equations.DenseCount);
        Iterate correction = new(form, equations.DenseCount);
        equations.Solve(g, r, solution);
        double tolerance = 1e-6 * (1e-6 + Vectors.Norm(r ?? g));
        if (equations.TryCorrect(solution, r, new Tolerance(tolerance, tolerance), correction))
        {
            solution.Move(correction, Steps.Full, crew);
        }

        return solution;
    }

    /// <summary>Of a pair with too large a product, the member that is nearer to its margin gives way.</summary>
    private static void MoveInside(Pairs pairs, double primalMargin, double dualMargin)
    {
        (double[] x, double[] z) = pairs;
        double greatest = GreatestProduct * primalMargin * dualMargin;
        for (int j = 0; j < z.Length; j++)
        {
            x[j] = Math.Abs(x[j]) + primalMargin;
            z[j] = Math.Abs(z[j]) + dualMargin;
            if (x[j] * dualMargin > z[j] * primalMargin)
            {
                z[j] = Math.Min(z[j], greatest / x[j]);
            }
            else
            {
                x[j] = Math.Min(x[j], greatest / z[j]);
            }
        }
    }

    /// <summary>The geometric mean of the values above a floor, times their share of all.</summary>
    private static double SizeBeyond(double floor, double[] values)
    {
        double logarithms = 0;
        int count = 0;
        foreach (double value in values)
        {
            if (value > floor)
            {
                logarithms += Math.Log(value);
                count++;
            }
        }

        return count == 0 ? 0 : Math.Exp(logarithms / count) * count / values.Length;
    }

    private static double Mean(ReadOnlySpan<double> values, int count) => Vectors.SumOfMagnitudes(values) / Math.Max(count, 1);

    private static double Deficit(ReadOnlySpan<double> values)
    {
        double deficit = 0;
        foreach (double value in values)
        {
            deficit = Math.Max(deficit, -value);
        }

        return deficit;
    }
}
