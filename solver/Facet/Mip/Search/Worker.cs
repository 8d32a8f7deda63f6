using Facet.Mip.Nodes;
using Facet.Mip.NodeSolving;
using Facet.Mip.Threading;
using Facet.Mip.Tree;

namespace Facet.Mip.Search;

/// <summary>
/// One thread's walk through the tree: it takes a node from the queue and plunges below it, keeping the siblings on a stack.
/// Each turn at the queue may mean waiting for other threads, so in company it takes the starts of several plunges at once.
/// </summary>
internal sealed class Worker(TreeLink link, NodeSolver solver)
{
    private const long IdleWork = 100_000;

    private readonly Workspace _workspace = link.Workspace;
    private readonly List<Node> _stack = [];
    private readonly Queue<Node> _starts = new();
    private readonly List<Node> _leftovers = [];
    private readonly PlungeRule _plunge = new(link.Workspace);
    private long _allowance;
    private int _plungesSinceTurn;

    /// <summary>Called at the start of each exchange, inside the turn.</summary>
    public Action? Supervise { get; init; }

    public void Run()
    {
        while (true)
        {
            if (Next() is { } node)
            {
                _allowance--;
                solver.Solve(node, _stack);
            }
            else if (link.IsOver)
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
        while (_stack is [.., Node top] && top.LowerBound > _workspace.Cutoff)
        {
            link.ReportClosed(top);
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
            (start.LowerBound > _workspace.Cutoff ? _leftovers : _stack).Add(start);
            _plunge.Begin(start);
        }

        _plungesSinceTurn += _stack.Count;
        return _stack.Count > 0;
    }

    private void Exchange()
    {
        using TreeLink.Turn turn = link.TakeTurn();
        SharedTree tree = turn.Tree;
        Supervise?.Invoke();
        bool isEnding = tree.IsEnding;
        _leftovers.AddRange(_starts);
        _leftovers.ForEach(tree.Add);
        _leftovers.Clear();
        _starts.Clear();
        if (isEnding || !IsPlunging)
        {
            GiveBack(tree, _stack.Count);
        }
        else if (link.HasCompany && tree.QueuedCount < link.ThreadCount)
        {
            GiveBack(tree, _stack.Count / 2);
        }

        if (!isEnding)
        {
            TakeStarts(tree);
        }

        turn.ReleaseNodes();
        bool needsAllowance = _stack is [.., { Depth: > 0 }];
        _allowance = needsAllowance ? turn.ReserveNodes() : 0;
        if (needsAllowance && _allowance == 0)
        {
            _stack.AddRange(_starts);
            _starts.Clear();
            GiveBack(tree, _stack.Count);
        }

        turn.Hold(CountHeld());
    }

    /// <summary>Takes a few more than were used since the last turn, but only a small part of the queue.</summary>
    private void TakeStarts(SharedTree tree)
    {
        int spare = link.HasCompany && _workspace.Settings.NodeSelection != 0
            ? Math.Min(1 + (5 * _plungesSinceTurn / 4), tree.QueuedCount / (8 * link.ThreadCount))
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

    private HeldNodes CountHeld()
    {
        HeldNodes held = HeldNodes.None;
        foreach (Node node in _stack.Concat(_starts))
        {
            held = held.With(node);
        }

        return held;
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
        _workspace.AddWork(IdleWork);
        if (link.RootBasis is { } basis && _workspace.Settings.Heuristic == 0)
        {
            solver.SeekSolutionAtRoot(basis);
        }
    }
}
