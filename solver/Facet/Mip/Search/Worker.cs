using Facet.Mip.Nodes;
using Facet.Mip.NodeSolving;
using Facet.Mip.Threading;
using Facet.Mip.Tree;

namespace Facet.Mip.Search;

/// <summary>
/// One thread's walk through the tree: it takes a node from the queue and plunges below it, keeping the siblings on a stack.
/// In company it orders the starts of its next plunges ahead, so that it seldom has to wait for a turn at the queue.
/// </summary>
internal sealed class Worker
{
    private const long IdleWork = 100_000;

    private readonly TreeLink _link;
    private readonly NodeSolver _solver;
    private readonly Workspace _workspace;
    private readonly PlungeRule _plunge;
    private readonly NodeOrder _order;
    private readonly Action<Turn> _fillOrder;
    private readonly List<Node> _stack = [];
    private readonly Queue<Node> _starts = new();
    private readonly List<Node> _leftovers = [];
    private double _bestEstimate;
    private long _allowance;
    private int _plungesSinceOrder;
    private long _lastOrder;
    private bool _isOrderOpen;
    private long _lastNode;

    public Worker(TreeLink link, NodeSolver solver)
    {
        _link = link;
        _solver = solver;
        _workspace = link.Workspace;
        _plunge = new PlungeRule(_workspace);
        _order = new NodeOrder(_workspace.Settings.NodeSelection, link.ThreadCount);
        _fillOrder = _order.Fill;
    }

    /// <summary>Called after each exchange with the queue.</summary>
    public Action? Supervise { get; init; }

    private bool IsPlunging => _stack is [.., Node top] && _plunge.Continues(top);

    private bool HoldsNodes => _stack.Count + _starts.Count + _leftovers.Count > 0 || _isOrderOpen;

    /// <summary>Whether other threads may soon have nothing to do.</summary>
    private bool IsQueueShort => _link.HasCompany && _link.View.QueuedCount < _link.ThreadCount;

    public void Run()
    {
        while (true)
        {
            if (Next() is { } node)
            {
                _allowance--;
                _solver.Solve(node, _stack);
                _lastNode = _workspace.Now;
            }
            else if (_link.IsOver)
            {
                return;
            }
            else
            {
                Idle();
            }
        }
    }

    private Node? Next()
    {
        while (_stack is [.., Node top] && top.LowerBound > _workspace.Cutoff)
        {
            _link.ReportClosed(top);
            _stack.RemoveAt(_stack.Count - 1);
        }

        if (!_link.HasCompany || _link.IsOver || _allowance <= 0 || !TryGoOn())
        {
            Exchange();
        }

        while (_link.IsOver && HoldsNodes)
        {
            Exchange();
        }

        if (_stack is not [.., Node next] || (_allowance <= 0 && next.Depth > 0))
        {
            return null;
        }

        _stack.RemoveAt(_stack.Count - 1);
        _plunge.Note(next);
        return next;
    }

    /// <summary>Finds the next node among those that are here or were ordered; false if it takes a new turn at the queue.</summary>
    private bool TryGoOn()
    {
        _link.Poll();
        bool hasNode = IsPlunging || TryBeginPlunge();
        if (hasNode && _isOrderOpen && _workspace.Now - _lastOrder < (IsQueueShort ? _link.Quantum : _link.Lag))
        {
            return true;
        }

        Receive();
        if (!hasNode && !TryBeginPlunge())
        {
            return false;
        }

        Order(isUrgent: false);
        Supervise?.Invoke();
        return true;
    }

    /// <summary>Takes a turn at the queue, and waits for it.</summary>
    private void Exchange()
    {
        Receive();
        GiveUpStarts();
        if (_link.IsOver || !IsPlunging)
        {
            GiveUp(_stack.Count);
        }

        Order(isUrgent: true);
        Receive();
        _allowance = _order.Allowance;
        if (_stack.Count == 0)
        {
            TryBeginPlunge();
        }

        Supervise?.Invoke();
    }

    /// <summary>Asks for a few more starts than were used since the last order.</summary>
    private void Order(bool isUrgent)
    {
        if (IsQueueShort)
        {
            GiveUpStarts();
            GiveUp(_stack.Count / 2);
        }

        _order.Returns.AddRange(_leftovers);
        _leftovers.Clear();
        _order.Kept = CountKept();
        _order.IsUrgent = isUrgent;
        _order.SparesWanted = _link.HasCompany && _workspace.Settings.NodeSelection != 0 ? 1 + (5 * _plungesSinceOrder / 4) : 0;
        _plungesSinceOrder = 0;
        _lastOrder = _link.Send(_fillOrder);
        _isOrderOpen = true;
    }

    /// <summary>Puts the starts that were ordered in the place of the older ones.</summary>
    private void Receive()
    {
        if (_isOrderOpen)
        {
            _link.Collect(_lastOrder);
            _isOrderOpen = false;
            _bestEstimate = _order.BestEstimate;
            GiveUpStarts();
            foreach (Node start in _order.Starts)
            {
                _starts.Enqueue(start);
            }

            _order.Starts.Clear();
        }
    }

    private bool TryBeginPlunge()
    {
        GiveUp(_stack.Count);
        while (_stack.Count == 0 && _starts.TryDequeue(out Node? start))
        {
            (start.LowerBound > _workspace.Cutoff ? _leftovers : _stack).Add(start);
            _plunge.Begin(start, _bestEstimate);
        }

        _plungesSinceOrder += _stack.Count;
        return _stack.Count > 0;
    }

    private HeldNodes CountKept()
    {
        HeldNodes held = HeldNodes.None;
        foreach (Node node in _stack.Concat(_starts))
        {
            held = held.With(node);
        }

        return held;
    }

    private void GiveUpStarts()
    {
        _leftovers.AddRange(_starts);
        _starts.Clear();
    }

    /// <summary>Sets the oldest nodes of the stack aside for the queue.</summary>
    private void GiveUp(int count)
    {
        for (int index = 0; index < count; index++)
        {
            _leftovers.Add(_stack[index]);
        }

        _stack.RemoveRange(0, count);
    }

    /// <summary>A thread that finds no node looks for solutions at the root, unless it has lately had one and may soon have another.</summary>
    private void Idle()
    {
        _workspace.AddWork(IdleWork);
        if (_link.View.RootBasis is { } basis && _workspace.Settings.Heuristic == 0 && _workspace.Now - _lastNode > _link.Lag)
        {
            _link.IsSpare = true;
            _solver.SeekSolutionAtRoot(basis);
            _link.IsSpare = false;
        }
    }
}
