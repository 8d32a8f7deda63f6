using Facet.Mip.Nodes;
using Facet.Mip.Threading;
using Facet.Mip.Tree;

namespace Facet.Mip.Search;

/// <summary>A worker's errand at the queue: it gives nodes back, and fetches the starts of plunges under <c>nodesel</c>.</summary>
internal sealed class NodeOrder(int nodeSelection, int threadCount)
{
    private const int BestBoundInterval = 10;

    /// <summary>Starts that are not needed yet are only a small part of the queue, as better ones may arrive while they wait.</summary>
    private readonly int _queuedForEachSpare = 4 * threadCount;
    private int _startCount;

    public List<Node> Returns { get; } = [];

    /// <summary>The nodes that stay with the worker.</summary>
    public HeldNodes Kept { get; set; }

    public int SparesWanted { get; set; }

    /// <summary>Whether the worker waits for the errand. Only then can its share of the <c>nodes</c> limit change.</summary>
    public bool IsUrgent { get; set; }

    public List<Node> Starts { get; } = [];

    public double BestEstimate { get; private set; }

    /// <summary>How many nodes the worker may solve, after an urgent errand.</summary>
    public long Allowance { get; private set; }

    public void Fill(Turn turn)
    {
        SharedTree tree = turn.Tree;
        foreach (Node node in Returns)
        {
            tree.Add(node);
        }

        Returns.Clear();
        HeldNodes held = Kept;
        int wanted = (Kept.Count == 0 ? 1 : 0) + Math.Min(SparesWanted, tree.QueuedCount / _queuedForEachSpare);
        while (!tree.IsEnding && Starts.Count < wanted && TakeStart(tree) is { } start)
        {
            Starts.Add(start);
            held = held.With(start);
        }

        turn.Hold(held);
        if (IsUrgent)
        {
            // The root does not count as a node.
            turn.ReleaseNodes();
            Allowance = Kept.Count > 0 || Starts is [{ Depth: > 0 }, ..] ? turn.ReserveNodes() : 0;
        }
    }

    private Node? TakeStart(SharedTree tree)
    {
        _startCount++;
        bool followsEstimates = nodeSelection == 2 || !tree.HasIncumbent;
        BestEstimate = tree.PreferredEstimate;
        return tree.Take(byBound: nodeSelection != 0 && (!followsEstimates || _startCount % BestBoundInterval == 0));
    }
}
