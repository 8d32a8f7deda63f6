using Facet.Mip.Nodes;
using Facet.Mip.Solutions;

namespace Facet.Mip.Search;

/// <summary>
/// Node selection, under <c>nodesel</c> and <c>backtrack</c>. A plunge goes on while the next node's value, its bound or its
/// estimate, has worsened by less than a share of the way from the best value to the cutoff.
/// </summary>
internal sealed class PlungeRule(Workspace workspace)
{
    /// <summary>How often a plunge may turn back to a sibling before there is an incumbent.</summary>
    private const int BlindBacktracks = 10;

    private readonly int _rule = workspace.Settings.NodeSelection;
    private readonly double _share = Math.Pow(workspace.Settings.Backtrack, 4);
    private double _firstEstimate;
    private int _lastDepth;
    private int _backtracks;

    /// <param name="bestEstimate">That of the queue, when the start was taken from it.</param>
    public void Begin(Node start, double bestEstimate)
    {
        _firstEstimate = Math.Min(start.Estimate, bestEstimate);
        _lastDepth = -1;
        _backtracks = 0;
    }

    public void Note(Node node)
    {
        _backtracks += node.Depth <= _lastDepth ? 1 : 0;
        _lastDepth = node.Depth;
    }

    public bool Continues(Node node)
    {
        Incumbent incumbent = workspace.Incumbent;
        if (node.LowerBound > incumbent.Cutoff || incumbent.IsWithinGap(node.LowerBound))
        {
            return false;
        }

        if (_rule == 0)
        {
            return true;
        }

        if (incumbent.Best is null)
        {
            return node.Depth > _lastDepth || _backtracks < BlindBacktracks;
        }

        (double value, double best) = _rule == 1 ? (node.LowerBound, workspace.LowerBound) : (node.Estimate, _firstEstimate);
        return _share >= 1 || value - best <= _share * Math.Abs(incumbent.Cutoff - best);
    }
}
