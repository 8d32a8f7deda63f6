using Facet.Mip.Nodes;
using Facet.Mip.Results;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>
/// One thread's walk through the tree: it takes a node from the queue and plunges below it, keeping the siblings on a stack.
/// Each turn at the queue may mean waiting for other threads, so in company it takes the starts of several plunges at once.
/// </summary>
internal sealed class Worker(Workspace workspace)
{
    private const long IdleWork = 100_000;
    private const int MostIdleHeuristics = 6;

    private readonly List<Node> _stack = [];
    private readonly Queue<Node> _starts = new();
    private readonly List<Node> _leftovers = [];
    private readonly PlungeRule _plunge = new(workspace);
    private long _allowance;
    private int _idleHeuristics;
    private int _plungesSinceTurn;

    public Workspace Workspace => workspace;

    public NodeSolver Solver { get; } = new(workspace);

    /// <summary>Called at the start of each exchange, inside the turn.</summary>
    public Action<SharedTree>? Supervise { get; set; }

    public void Run()
    {
        while (true)
        {
            if (Next() is { } node)
            {
                _allowance--;
                Solver.Solve(node, _stack);
            }
            else if (workspace.Link.IsOver)
            {
                return;
            }
            else
            {
                Idle();
            }
        }
    }

    private bool IsPlunging => _stack is [.., Node top] && _plunge.Continues(top);

    private Node? Next()
    {
        TreeLink link = workspace.Link;
        while (_stack is [.., Node top] && top.LowerBound > workspace.Cutoff)
        {
            link.Progress += top.Share;
            _stack.RemoveAt(_stack.Count - 1);
        }

        if (link.IsDue || link.IsOver || _allowance <= 0 || !(IsPlunging || TryBeginPlunge()))
        {
            do
            {
                Exchange();
            }
            while (link.IsOver && _stack.Count > 0);
        }

        if (_stack is not [.., Node next])
        {
            return null;
        }

        _stack.RemoveAt(_stack.Count - 1);
        _plunge.Note(next);
        return next;
    }

    private bool TryBeginPlunge()
    {
        _leftovers.AddRange(_stack);
        _stack.Clear();
        while (_stack.Count == 0 && _starts.TryDequeue(out Node? start))
        {
            (start.LowerBound > workspace.Cutoff ? _leftovers : _stack).Add(start);
            _plunge.Begin(start);
        }

        _plungesSinceTurn += _stack.Count;
        return _stack.Count > 0;
    }

    private void Exchange()
    {
        using Workspace.Turn turn = workspace.TakeTurn();
        SharedTree tree = turn.Tree;
        Seat seat = workspace.Link.Seat;
        Supervise?.Invoke(tree);
        bool isEnding = tree.State.Halt is not null || tree.IsRestarting;
        _leftovers.AddRange(_starts);
        _leftovers.ForEach(tree.Add);
        _leftovers.Clear();
        _starts.Clear();
        if (isEnding || !IsPlunging)
        {
            GiveBack(tree, _stack.Count);
        }
        else if (workspace.Link.HasCompany && tree.Queue.Count < tree.Seats.Length)
        {
            GiveBack(tree, _stack.Count / 2);
        }

        if (!isEnding)
        {
            TakeStarts(tree);
        }

        seat.Allowance = 0;
        if (_stack is [.., { Depth: > 0 }] && !TryReserveNodes(tree, seat))
        {
            _stack.AddRange(_starts);
            _starts.Clear();
            GiveBack(tree, _stack.Count);
        }

        _allowance = seat.Allowance;
        seat.HeldCount = _stack.Count + _starts.Count;
        seat.HeldBound = double.PositiveInfinity;
        foreach (Node node in _stack.Concat(_starts))
        {
            seat.HeldBound = Math.Min(seat.HeldBound, node.LowerBound);
        }
    }

    /// <summary>Takes a few more than were used since the last turn, but only a small part of the queue.</summary>
    private void TakeStarts(SharedTree tree)
    {
        int spare = workspace.Link.HasCompany && workspace.Settings.NodeSelection != 0
            ? Math.Min(1 + (5 * _plungesSinceTurn / 4), tree.Queue.Count / (8 * tree.Seats.Length))
            : 0;
        while (_starts.Count < spare + (_stack.Count == 0 ? 1 : 0) && _plunge.TakeStart(tree) is { } start)
        {
            _starts.Enqueue(start);
        }

        _plungesSinceTurn = 0;
        if (_stack.Count == 0)
        {
            TryBeginPlunge();
        }
    }

    /// <summary>Takes a share of what the <c>nodes</c> limit leaves, so that the threads together meet it exactly.</summary>
    private static bool TryReserveNodes(SharedTree tree, Seat seat)
    {
        long free = tree.State.NodesLeft;
        if (free <= 0)
        {
            tree.State.HaltFor(MipOutcome.NodeLimit);
        }

        foreach (Seat other in tree.Seats)
        {
            free -= other.Allowance;
        }

        seat.Allowance = free <= 0 ? 0 : Math.Max(1, free / (2 * tree.Seats.Length));
        return free > 0;
    }

    private void GiveBack(SharedTree tree, int count)
    {
        for (int index = 0; index < count; index++)
        {
            tree.Add(_stack[index]);
        }

        _stack.RemoveRange(0, count);
    }

    /// <summary>While the first thread is still busy with the root, the others look for solutions there.</summary>
    private void Idle()
    {
        workspace.AddWork(IdleWork);
        if (_idleHeuristics < MostIdleHeuristics && workspace.Link.RootBasis is { } basis && workspace.Settings.Heuristic == 0)
        {
            _idleHeuristics++;
            if (Solver.Visit(new Node(null, [], double.NegativeInfinity) { Basis = basis }) == LpStatus.Optimal)
            {
                Solver.Heuristics.RunWhileIdle();
            }
        }
    }
}
