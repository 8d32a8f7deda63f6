using Facet.Mip.Cuts;
using Facet.Mip.Modeling;

namespace Facet.Mip.Nodes;

/// <summary>
/// Is told of each step that discards solutions, so that a test can hold it against a known optimum. Each call claims that the
/// step keeps an optimal solution, if that lies under the cutoff. Calls come from every thread of the search.
/// </summary>
internal interface ISearchAuditor
{
    void Presolved(Reduction reduction);

    void CutFound(Reduction reduction, double cutoff, Cut cut);

    /// <summary>The bounds are said not to hold together.</summary>
    void NogoodLearnt(Reduction reduction, double cutoff, ReadOnlySpan<Bound> nogood);

    /// <summary>The bounds are said to hold, as y[side] ≥ bounds[side], wherever the branchings down to the node do.</summary>
    void BoundsDeduced(Reduction reduction, double cutoff, Node? node, double[] bounds);

    /// <summary>The successors, of which there may be none, are said to cover the node.</summary>
    void NodeReplaced(Reduction reduction, double cutoff, Node node, ReadOnlySpan<Node> successors);
}
