namespace Facet.Mip.Root;

/// <summary>What the roots and trees of earlier models have shown. It outlasts restarts.</summary>
internal sealed class RootHistory
{
    /// <summary>The least bound of any root before or between its cuts, by which the effect of cuts is judged.</summary>
    public double UncutBound { get; private set; } = double.PositiveInfinity;

    /// <summary>How many trees have been given up because they promised to grow too large.</summary>
    public int AbandonedTrees { get; private set; }

    /// <summary>Whether the barrier method solved the first LP of the last model.</summary>
    public bool HasUsedBarrier { get; set; }

    /// <summary>Whether the latest root's rounds ended because their cuts made the LP too costly.</summary>
    public bool AreCutsHeavy { get; set; }

    public void NoteBound(double bound) => UncutBound = Math.Min(UncutBound, bound);

    public void NoteAbandonedTree() => AbandonedTrees++;
}
