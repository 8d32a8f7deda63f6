using Facet.Mip.Relaxations;

namespace Facet.Mip.NodeSolving;

/// <summary>Work for which a thread goes back to the root between two nodes.</summary>
internal interface IRootTask
{
    /// <summary>The root's basis if the task is due, and otherwise null.</summary>
    NodeBasis? DueBasis { get; }

    /// <summary>The domain is at the root. The task may change the LP's cuts and basis.</summary>
    /// <param name="isOptimal">Whether the root's LP is at an optimum below the cutoff.</param>
    void Run(bool isOptimal);
}
