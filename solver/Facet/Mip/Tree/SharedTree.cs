using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Results;
using Facet.Mip.Solutions;

namespace Facet.Mip.Tree;

/// <summary>The tree of one presolved model. It takes no locks: only one thread at a time may touch it, or the state.</summary>
internal sealed class SharedTree(SearchState state)
{
    private const double Megabyte = 1 << 20;

    private readonly NodeQueue _queue = new(state.Settings.NodeSelection);
    private readonly List<Node> _parked = [];
    private double _parkedBound = double.PositiveInfinity;

    /// <summary>The least bound among the nodes that numerical trouble left undecided.</summary>
    private double _undecidedBound = double.PositiveInfinity;

    /// <summary>The latest optimal basis of the root. Idle threads run heuristics from it.</summary>
    public NodeBasis? RootBasis { get; set; }

    /// <summary>Null until the root's cuts and heuristics are done.</summary>
    public TreePlan? Plan { get; private set; }

    public bool HasUndecidedNodes => _undecidedBound < double.PositiveInfinity && _undecidedBound <= state.Cutoff;

    /// <summary>False if numerical trouble left nodes undecided that could change the outcome.</summary>
    public bool IsDecided => !HasUndecidedNodes || state.Incumbent.IsWithinGap(_undecidedBound);

    /// <summary>The share of the tree that is closed, counting a node at depth d as 2^-d.</summary>
    public double Progress { get; private set; }

    public bool IsRestarting { get; private set; }

    /// <summary>The nodes in the queue and those that threads hold, as of the last <see cref="Recount"/>.</summary>
    public int OpenCount { get; private set; }

    public int QueuedCount => _queue.Count;

    /// <summary>The estimate of the node that is preferred next.</summary>
    public double PreferredEstimate => _queue.PreferredEstimate;

    public bool HasIncumbent => state.Best is not null;

    /// <summary>Whether the open nodes are to be left unsolved.</summary>
    public bool IsEnding => state.Halt is not null || IsRestarting;

    public bool IsOver => IsEnding || OpenCount == 0;

    public TreeView View =>
        new(state.Incumbent, state.LowerBound, state.Nodes, state.IterationsLeft, OpenCount, QueuedCount, Progress, Plan, RootBasis, IsOver);

    /// <summary>Every node that a saved tree must hold.</summary>
    public List<Node> OpenNodes() => [.. _parked.Where(node => node.LowerBound <= state.Cutoff), .. _queue.ToList()];

    /// <summary>Starts from the root, which is null if it is closed.</summary>
    public void Plant(Node? root, TreePlan? plan)
    {
        Plan = plan;
        if (root is not null)
        {
            Add(root);
        }
    }

    /// <summary>Starts from the nodes of a saved tree.</summary>
    public void Resume(TreeSnapshot saved, TreePlan plan)
    {
        Plan = plan;
        Progress = saved.Progress;
        saved.Nodes.ForEach(Add);
    }

    public void Add(Node node)
    {
        if (IsWanted(node))
        {
            _queue.Add(node);
        }
    }

    public Node? Take(bool byBound)
    {
        while (_queue.Take(byBound) is { } node)
        {
            if (IsWanted(node))
            {
                return node;
            }
        }

        return null;
    }

    public void CountSolved(NodeRecord record) => state.AddNode(record, OpenCount);

    public void AddProgress(double share) => Progress += share;

    public void LeaveUndecided(double bound) => _undecidedBound = Math.Min(_undecidedBound, bound);

    public void RequestRestart() => IsRestarting = true;

    /// <summary>Takes a solution that improves on the incumbent, and drops the nodes that it cuts off.</summary>
    public bool Offer(Solution solution)
    {
        if (!state.Offer(solution))
        {
            return false;
        }

        Progress += _queue.Prune(state.Cutoff);
        state.ShowSolution(OpenCount);
        return true;
    }

    /// <summary>Brings the count of open nodes and the lower bound up to date.</summary>
    public void Recount(HeldNodes held)
    {
        OpenCount = _queue.Count + held.Count;
        double bound = Math.Min(Math.Min(_queue.LowerBound, _parkedBound), _undecidedBound);
        state.RaiseLowerBound(Math.Min(bound, held.LowerBound));
        if (_queue.Bytes + (200.0 * OpenCount) > state.Settings.TreeMemory * Megabyte && OpenCount > 1)
        {
            state.HaltFor(MipOutcome.TreeMemoryLimit);
        }
    }

    /// <summary>A node within the gap is set aside rather than dropped, as a resumed search may ask for a smaller gap.</summary>
    private bool IsWanted(Node node)
    {
        if (node.LowerBound > state.Cutoff)
        {
            Progress += node.Share;
            return false;
        }

        if (!state.Incumbent.IsWithinGap(node.LowerBound))
        {
            return true;
        }

        Progress += node.Share;
        _parkedBound = Math.Min(_parkedBound, node.LowerBound);
        if (state.Settings.EndTree is not null)
        {
            _parked.Add(node);
        }

        return false;
    }
}
