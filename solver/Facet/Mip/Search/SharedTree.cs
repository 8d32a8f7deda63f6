using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Results;
using Facet.Mip.Symmetry;

namespace Facet.Mip.Search;

/// <summary>The tree of one presolved model. Threads touch it, and its <see cref="State"/>, only inside the turnstile.</summary>
internal sealed class SharedTree(SearchState state, SearchModel model, int threadCount)
{
    private const double Megabyte = 1 << 20;

    private readonly List<Node> _parked = [];
    private double _parkedBound = double.PositiveInfinity;

    public SearchState State => state;

    public SearchModel Model => model;

    public Turnstile Turnstile { get; } = new(threadCount);

    /// <summary>Each thread's standing; those that have not started hold nothing.</summary>
    public Seat[] Seats { get; } = [.. Enumerable.Range(0, threadCount).Select(_ => new Seat())];

    public NodeQueue Queue { get; } = new(state.Context.Settings.NodeSelection);

    /// <summary>The latest optimal basis of the root, from which idle threads run heuristics.</summary>
    public NodeBasis? RootBasis { get; set; }

    /// <summary>What the root has settled; null until its cuts and heuristics are done.</summary>
    public TreePlan? Plan { get; set; }

    /// <summary>The least bound among the nodes that numerical trouble left undecided.</summary>
    public double UndecidedBound { get; set; } = double.PositiveInfinity;

    public bool HasUndecidedNodes => UndecidedBound < double.PositiveInfinity && UndecidedBound <= state.Incumbent.Cutoff;

    /// <summary>The share of the tree that is closed, counting a node at depth d as 2^-d.</summary>
    public double Progress { get; set; }

    public bool IsRestarting { get; set; }

    public int OpenCount { get; private set; }

    public bool IsOver => state.Halt is not null || IsRestarting || OpenCount == 0;

    /// <summary>Every node that a saved tree must hold.</summary>
    public List<Node> OpenNodes() => [.. _parked.Where(node => node.LowerBound <= state.Incumbent.Cutoff), .. Queue.ToList()];

    public void Add(Node node)
    {
        if (IsWanted(node))
        {
            Queue.Add(node);
        }
    }

    public Node? Take(bool byBound)
    {
        while (Queue.Take(byBound) is { } node)
        {
            if (IsWanted(node))
            {
                return node;
            }
        }

        return null;
    }

    /// <summary>Brings the count of open nodes and the lower bound up to date.</summary>
    public void Recount()
    {
        double bound = Math.Min(Math.Min(Queue.LowerBound, _parkedBound), UndecidedBound);
        OpenCount = Queue.Count;
        foreach (Seat seat in Seats)
        {
            bound = Math.Min(bound, seat.HeldBound);
            OpenCount += seat.HeldCount;
        }

        state.LowerBound = Math.Max(state.LowerBound, bound);
        if (Queue.Bytes + (200.0 * OpenCount) > state.Context.Settings.TreeMemory * Megabyte && OpenCount > 1)
        {
            state.HaltFor(MipOutcome.TreeMemoryLimit);
        }
    }

    /// <summary>A node within the gap is set aside rather than dropped, as a resumed search may ask for a smaller gap.</summary>
    private bool IsWanted(Node node)
    {
        if (node.LowerBound > state.Incumbent.Cutoff)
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
        if (state.Context.Settings.EndTree is not null)
        {
            _parked.Add(node);
        }

        return false;
    }
}

/// <summary>How the nodes are to be treated.</summary>
internal sealed record TreePlan(bool SeparatesCuts, SymmetryGroup? Symmetry);

/// <summary>What the tree knows of one thread, as of that thread's last turn.</summary>
internal sealed class Seat
{
    public News Inbox { get; } = new();

    /// <summary>The nodes that the thread holds outside the queue.</summary>
    public int HeldCount { get; set; }

    public double HeldBound { get; set; } = double.PositiveInfinity;

    /// <summary>How many nodes the thread may solve before its next turn, under the <c>nodes</c> limit.</summary>
    public long Allowance { get; set; }

    public bool IsTaken { get; set; }
}
