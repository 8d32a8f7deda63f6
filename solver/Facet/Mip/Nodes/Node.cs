using Facet.Mip.Modeling;
using Facet.Mip.Relaxations;

namespace Facet.Mip.Nodes;

/// <summary>
/// The bounds that one solved node adds to its parent's: those of its branching, then those deduced there. Open nodes share
/// their ancestors' steps.
/// </summary>
/// <param name="pinnedCount">How many of the first bounds a symmetry must preserve to be used below this step.</param>
internal sealed class PathStep(PathStep? parent, Bound[] bounds, int pinnedCount)
{
    public PathStep? Parent => parent;

    public Bound[] Bounds => bounds;

    public int PinnedCount => pinnedCount;

    /// <summary>The number of steps down to this one, itself included.</summary>
    public int Length { get; } = (parent?.Length ?? 0) + 1;
}

/// <summary>A subproblem that has not been solved yet.</summary>
internal sealed class Node(PathStep? parent, Bound[] branching, double lowerBound)
{
    public PathStep? Parent => parent;

    public Bound[] Branching => branching;

    public double LowerBound { get; } = lowerBound;

    public int Depth => parent?.Length ?? 0;

    /// <summary>The node's part of the tree, if each branching halves it.</summary>
    public double Share => Math.ScaleB(1, -Depth);

    /// <summary>Whether symmetries must preserve the branching; false for the down branch on a column.</summary>
    public bool IsPinned { get; init; }

    /// <summary>A guess at the best objective in the subtree.</summary>
    public double Estimate { get; init; } = lowerBound;

    /// <summary>The branching's index among the pseudocosts, or -1 if its effect is not to be recorded.</summary>
    public int Side { get; init; } = -1;

    /// <summary>How far the branching moves the parent's LP solution.</summary>
    public double Distance { get; init; }

    public double ParentObjective { get; init; }

    public NodeBasis? Basis { get; init; }

    /// <summary>The memory that the node holds, counting half of what it shares with its sibling.</summary>
    public long Bytes => 200 + (16L * branching.Length) + (8L * (parent?.Bounds.Length ?? 0)) + (Basis?.Bytes ?? 0);
}
