using Facet.Mip.Modeling;

namespace Facet.Mip.Cuts;

internal enum CutKind
{
    Gomory,
    MixedIntegerRounding,
    Cover,
    FlowCover,
    Clique,
    ImpliedBound,
    ZeroHalf,
    Tangent,
    CutSet,
}

/// <summary>The inequality Σ Values[k] x[Columns[k]] ≤ Upper, which every solution within the global bounds satisfies.</summary>
internal sealed class Cut(int[] columns, double[] values, double upper, CutKind kind)
{
    public int[] Columns { get; } = columns;

    public double[] Values { get; } = values;

    public double Upper { get; } = upper;

    public CutKind Kind { get; } = kind;

    /// <summary>Whether the left side is an integer at every solution, and so is the right.</summary>
    public bool IsIntegral { get; init; }

    public ExtraRow ToRow() => new(Columns, Values, Upper);

    public double ActivityAt(ReadOnlySpan<double> point)
    {
        (int[] columns, double[] values) = (Columns, Values);
        double sum = 0;
        for (int k = 0; k < columns.Length; k++)
        {
            sum += values[k] * point[columns[k]];
        }

        return sum;
    }
}
