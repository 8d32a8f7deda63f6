using Facet.Mip.Relaxations;
using Facet.Mip.Solutions;

namespace Facet.Mip.Tree;

/// <summary>A <see cref="SharedTree"/> and its <see cref="SearchState"/> at one moment, for a thread to read while others change them.</summary>
internal readonly record struct TreeView(
    Incumbent Incumbent,
    double LowerBound,
    long Nodes,
    long IterationsLeft,
    int OpenCount,
    int QueuedCount,
    double Progress,
    TreePlan? Plan,
    NodeBasis? RootBasis,
    bool IsOver);
