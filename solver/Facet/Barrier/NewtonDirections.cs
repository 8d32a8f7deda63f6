using System.Numerics;
using Facet.Barrier.Normal;
using Facet.LinearAlgebra;

namespace Facet.Barrier;

/// <summary>
/// The Newton equations at a point, reduced to those of <see cref="NormalEquations"/>. A direction makes given changes to the
/// complementary products, and either removes the three residuals or leaves them alone.
/// </summary>
internal sealed class NewtonDirections(StandardForm form, NormalEquations equations, Iterate point, Residuals residuals, Crew crew)
{
    // The proximal terms, as shares of what a bound at a typical distance would add.
    private const double BoundedProximity = 1e-7;
    private const double FreeProximity = 1e-2;
    private const double DualProximity = 1e-4;

    // The rounding error in a dense column's pivot grows as Δ shrinks, so Δ stops about halfway down the digits.
    private const double LeastDelta = 1e-9;

    // One huge right side must not excuse errors in all the other rows.
    private const double GreatestSize = 1e3;

    private readonly double[] _g = new double[form.ColumnCount];
    private Tolerance _tolerance;

    /// <summary>For each side, the changes that the next direction is to make.</summary>
    public double[][] Changes { get; } = [new double[form.BoundedCount], new double[form.BoxedCount]];

    /// <summary>
    /// Factors with Θ = 1 / (z/x + v/w + ρ). The proximal term ρ holds a variable as would a distant bound, which free variables
    /// need, and keeps the others from drifting off along an unbounded optimal face. Δ does the same for y.
    /// </summary>
    public void Factor()
    {
        double mu = residuals.Mu > 0 ? residuals.Mu : 1e-6;
        double typicalValue = 1 + (Vectors.SumOfMagnitudes(point.X) / Math.Max(form.ColumnCount, 1));
        double typicalDual = 1 + (Vectors.SumOfMagnitudes(point.Y) / Math.Max(form.RowCount, 1));
        crew.Sweep(form.ColumnCount, (start, end) => SetTheta(mu, typicalValue, start, end));
        SetDelta(mu, typicalDual);
        equations.Factor();
        _tolerance = new Tolerance(
            AllowedError(residuals.Primal, residuals.PrimalSize, mu / typicalDual),
            AllowedError(residuals.Dual, residuals.DualSize, mu / typicalValue));
    }

    public void Find(Iterate direction, bool removesResiduals)
    {
        crew.Sweep(form.ColumnCount, (start, end) => SetRightSide(removesResiduals, start, end));
        equations.Solve(_g, removesResiduals ? residuals.Primal : null, direction);
        crew.Sweep(form.ColumnCount, (start, end) => Complete(direction, removesResiduals, start, end));
    }

    /// <summary>Makes a direction remove the residuals accurately.</summary>
    /// <param name="direction">The direction.</param>
    /// <param name="scratch">Space for the correction.</param>
    /// <returns>Whether it needed one.</returns>
    public bool Polish(Iterate direction, Iterate scratch)
    {
        if (!equations.TryCorrect(direction, residuals.Primal, _tolerance, scratch))
        {
            return false;
        }

        Array.ForEach(Changes, Array.Clear);
        crew.Sweep(form.ColumnCount, (start, end) => Complete(scratch, removesResiduals: false, start, end));
        direction.Move(scratch, Steps.Full, crew);
        return true;
    }

    /// <summary>An error does no harm while it is small beside the residual, beside what is near its bound, or beside the final tolerance.</summary>
    private double AllowedError(double[] residual, double size, double nearBound) => Math.Max(
        Math.Max(0.01 * Vectors.Norm(residual), 0.1 * nearBound),
        Math.Clamp(0.01 * residuals.Complementarity, 1e-11, 1e-9) * Math.Min(size, GreatestSize));

    private void SetDelta(double mu, double typicalDual)
    {
        // The mean of the roots is not carried away by a few huge slacks.
        double root = Vectors.SumOfRoots(point.X) / Math.Max(form.ColumnCount, 1);
        double floor = LeastDelta * (1 + (root * root));
        crew.Sweep(form.RowCount, (start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                double inverse = 1 / double.MaxNative(typicalDual, Math.Abs(point.Y[row]));
                equations.Delta[row] = ((DualProximity * mu * inverse) + floor) * inverse;
            }
        });
    }

    private void SetTheta(double mu, double typical, int start, int end)
    {
        (double[] x, double[] z, double[] w, double[] v, double[] theta) = (point.X, point.Z, point.W, point.V, equations.Theta);
        double proximal = BoundedProximity * mu / (typical * typical);
        int j = start;
        for (int last = Math.Min(end, form.BoxedCount); j < last; j++)
        {
            double both = x.At(j) * w.At(j);
            theta.At(j) = both / ((z.At(j) * w.At(j)) + (v.At(j) * x.At(j)) + (proximal * both));
        }

        for (int last = Math.Min(end, form.BoundedCount); j < last; j++)
        {
            theta.At(j) = x.At(j) / (z.At(j) + (proximal * x.At(j)));
        }

        for (; j < end; j++)
        {
            double distance = Math.Max(typical, Math.Abs(x[j]));
            theta[j] = distance * distance / (FreeProximity * mu);
        }
    }

    private void SetRightSide(bool removesResiduals, int start, int end)
    {
        Span<double> g = _g.AsSpan(start..end);
        if (removesResiduals)
        {
            residuals.Dual.AsSpan(start..end).CopyTo(g);
        }
        else
        {
            g.Clear();
        }

        if (start < form.BoundedCount)
        {
            Vectors.AddQuotients(g[..Math.Min(g.Length, form.BoundedCount - start)], -1, Changes[0].AsSpan(start), point.X.AsSpan(start));
        }

        if (start < form.BoxedCount)
        {
            Vectors.AddQuotients(g[..Math.Min(g.Length, form.BoxedCount - start)], 1, Changes[1].AsSpan(start), point.W.AsSpan(start));
        }

        for (int j = start, last = removesResiduals ? Math.Min(end, form.BoxedCount) : 0; j < last; j++)
        {
            _g.At(j) -= point.V.At(j) * residuals.Upper.At(j) / point.W.At(j);
        }
    }

    /// <summary>Finds dw, dz and dv from dx.</summary>
    private void Complete(Iterate direction, bool removesResiduals, int start, int end)
    {
        (double[] dx, double[] dw, double[] upper) = (direction.X, direction.W, residuals.Upper);
        for (int j = start, last = Math.Min(end, form.BoxedCount); j < last; j++)
        {
            dw.At(j) = (removesResiduals ? upper.At(j) : 0) - dx.At(j);
        }

        for (int side = 0; side < Iterate.Sides; side++)
        {
            Complement(point[side], direction[side], Changes[side], start, Math.Min(end, Changes[side].Length));
        }
    }

    /// <summary>Solves z dx + x dz = change for dz.</summary>
    private static void Complement(Pairs at, Pairs direction, double[] changes, int start, int end)
    {
        (double[] x, double[] z) = at;
        (double[] dx, double[] dz) = direction;
        int i = start;
        for (; i <= end - Vector<double>.Count; i += Vector<double>.Count)
        {
            dz.StoreVector(i, (changes.VectorAt(i) - (z.VectorAt(i) * dx.VectorAt(i))) / x.VectorAt(i));
        }

        for (; i < end; i++)
        {
            dz[i] = (changes[i] - (z[i] * dx[i])) / x[i];
        }
    }
}
