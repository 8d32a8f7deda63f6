using Facet.Mip.Nodes;

namespace Facet.Mip.Tree;

/// <summary>Open nodes outside the queue: their number, and the least of their bounds.</summary>
internal readonly record struct HeldNodes(int Count, double LowerBound)
{
    public static HeldNodes None => new(0, double.PositiveInfinity);

    public HeldNodes With(Node node) => With(new HeldNodes(1, node.LowerBound));

    public HeldNodes With(HeldNodes others) => new(Count + others.Count, Math.Min(LowerBound, others.LowerBound));
}
