using Facet.LinearAlgebra;

namespace Facet.Barrier;

/// <summary>Distances from one kind of bound, and their multipliers. Each multiplier makes a complementary pair with its distance.</summary>
internal readonly record struct Pairs(double[] Primal, double[] Dual)
{
    public Pairs Swapped => new(Dual, Primal);
}

/// <summary>
/// A point of the barrier method, or a direction: x with its upper slack w = u - x, the dual values y, and the multipliers z
/// of x ≥ 0 and v of w ≥ 0.
/// </summary>
internal sealed class Iterate(StandardForm form, int denseCount = 0)
{
    /// <summary>The number of kinds of <see cref="Pairs"/>.</summary>
    public const int Sides = 2;

    public double[] X { get; } = new double[form.ColumnCount];

    public double[] W { get; } = new double[form.BoxedCount];

    public double[] Y { get; } = new double[form.RowCount];

    public double[] Z { get; } = new double[form.BoundedCount];

    public double[] V { get; } = new double[form.BoxedCount];

    /// <summary>Of a direction, what it misses of the dual equations of the dense columns. The others hold by construction.</summary>
    public double[] Misfits { get; } = new double[denseCount];

    public int PairCount => Z.Length + V.Length;

    public Pairs this[int side] => side == 0 ? new Pairs(X, Z) : new Pairs(W, V);

    public void CopyFrom(Iterate source)
    {
        source.X.CopyTo(X, 0);
        source.W.CopyTo(W, 0);
        source.Y.CopyTo(Y, 0);
        source.Z.CopyTo(Z, 0);
        source.V.CopyTo(V, 0);
    }

    public void Move(Iterate direction, Steps steps, Crew crew)
    {
        crew.Sweep(X.Length, (start, end) =>
        {
            Add(X, steps.Primal, direction.X, start, end);
            Add(W, steps.Primal, direction.W, start, end);
            Add(Z, steps.Dual, direction.Z, start, end);
            Add(V, steps.Dual, direction.V, start, end);
        });
        Vectors.AddMultiple(Y, steps.Dual, direction.Y);
        Vectors.AddMultiple(Misfits, steps.Dual, direction.Misfits);
    }

    private static void Add(double[] target, double multiple, double[] source, int start, int end)
    {
        if (start < target.Length)
        {
            Vectors.AddMultiple(target.AsSpan(start..Math.Min(end, target.Length)), multiple, source.AsSpan(start));
        }
    }
}

/// <summary>A multiple of the primal part of a direction, and one of the dual part.</summary>
internal readonly record struct Steps(double Primal, double Dual)
{
    public static Steps Full => new(1, 1);

    public double Least => Math.Min(Primal, Dual);

    public double Product => Primal * Dual;
}
