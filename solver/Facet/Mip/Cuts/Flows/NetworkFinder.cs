using System.Runtime.InteropServices;
using Facet.Model;

namespace Facet.Mip.Cuts.Flows;

/// <summary>
/// Grows networks from row to row. A row joins if some multiple of it cancels each column that it shares with the network; such a
/// column is an arc. Every other entry, and each row's slack, is an arc to or from one more node, the outside.
/// </summary>
internal sealed class NetworkFinder
{
    private const double GreatestMultiplier = 1e6;
    private const int MostSwitches = 4;

    private readonly SeparationPoint _point;
    private readonly VariableBounds _bounds;
    private readonly LinearProgram _program;
    private readonly bool[] _isWaiting;
    private readonly End[] _ends;
    private readonly List<FlowNode> _nodes = [];
    private readonly List<Arc> _arcs = [];
    private readonly PriorityQueue<int, (bool IsInequality, int Arrival)> _frontier = new();
    private int _arrivals;
    private int _outside;

    private NetworkFinder(SeparationPoint point, VariableBounds bounds)
    {
        _point = point;
        _bounds = bounds;
        _program = point.Program;
        _ends = new End[point.VariableCount];
        _isWaiting = [.. Enumerable.Range(0, _program.RowCount).Select(MayBeNode)];
        PassOverSideConstraints();
    }

    private int SeedRow => _nodes[_outside + 1].Row;

    /// <summary>Those networks of three rows or more in which integers open arcs; null if there is none.</summary>
    public static FlowNetwork? Find(SeparationPoint point, VariableBounds bounds)
    {
        NetworkFinder finder = new(point, bounds);
        foreach (int row in Enumerable.Range(0, point.Program.RowCount).OrderBy(row => !finder.IsEquation(row)))
        {
            if (finder._isWaiting[row])
            {
                finder.Grow(row);
            }
        }

        point.Work += 5L * point.Program.Matrix.NonzeroCount;
        return finder._nodes.Count == 0 ? null : new FlowNetwork([.. finder._nodes], [.. finder._arcs]);
    }

    private bool IsEquation(int row) => _program.RowLower[row] == _program.RowUpper[row];

    private bool IsBinary(int column) => _program.IsInteger(column) && _program.ColumnUpper[column] - _program.ColumnLower[column] <= 1;

    private bool MayBeNode(int row)
    {
        ReadOnlySpan<int> columns = _point.RowColumns(row);
        bool hasFlow = false;
        bool hasInteger = false;
        foreach (int column in columns)
        {
            if (double.IsInfinity(_point.Lower[column]) && double.IsInfinity(_point.Upper[column]))
            {
                return false;
            }

            hasFlow |= !IsBinary(column);
            hasInteger |= _program.IsInteger(column);
        }

        bool isVariableBound = columns.Length == 2 && hasInteger && !IsEquation(row);
        return hasFlow && !isVariableBound && (double.IsFinite(_program.RowLower[row]) || double.IsFinite(_program.RowUpper[row]));
    }

    /// <summary>An inequality over a flow that two equations conserve is a capacity, not a node.</summary>
    private void PassOverSideConstraints()
    {
        for (int column = 0; column < _point.ColumnCount; column++)
        {
            ReadOnlySpan<int> rows = IsBinary(column) ? [] : _program.Matrix.ColumnIndices(column);
            int equations = 0;
            foreach (int row in rows)
            {
                equations += _isWaiting[row] && IsEquation(row) ? 1 : 0;
            }

            foreach (int row in equations >= 2 ? rows : [])
            {
                _isWaiting[row] &= IsEquation(row);
            }
        }
    }

    private void Grow(int seed)
    {
        int firstArc = _arcs.Count;
        _outside = _nodes.Count;
        _nodes.Add(default);
        _isWaiting[seed] = false;
        Join(seed, 1);
        while (_frontier.TryDequeue(out int row, out _))
        {
            if (CancellingMultiplier(row) is double multiplier and not 0)
            {
                Join(row, multiplier);
            }
        }

        Span<FlowNode> rows = CollectionsMarshal.AsSpan(_nodes)[(_outside + 1)..];
        FlowNode outside = new(-1, 0, 0, 0);
        foreach (FlowNode node in rows)
        {
            outside = outside with { Demand = outside.Demand - node.Demand, Magnitude = outside.Magnitude + node.Magnitude };
        }

        _nodes[_outside] = outside;
        if (rows.Length < 3 || _arcs.Skip(firstArc).Count(arc => arc.Switches.Length > 0 && !IsBinary(arc.Flow.Variable)) < 2)
        {
            CollectionsMarshal.SetCount(_nodes, _outside);
            CollectionsMarshal.SetCount(_arcs, firstArc);
        }
    }

    /// <summary>Zero if the row does not fit. Binaries have no say, as they are seldom flows.</summary>
    private double CancellingMultiplier(int row)
    {
        ReadOnlySpan<int> columns = _point.RowColumns(row);
        ReadOnlySpan<double> values = _point.RowValues(row);
        double multiplier = 0;
        for (int k = 0; k < columns.Length; k++)
        {
            End end = _ends[columns[k]];
            if (end.Seed != SeedRow + 1 || IsBinary(columns[k]))
            {
                continue;
            }

            multiplier = multiplier == 0 ? -end.Coefficient / values[k] : multiplier;
            if (!end.IsCancelledBy(multiplier * values[k]))
            {
                return 0;
            }
        }

        return Math.Abs(multiplier) is <= GreatestMultiplier and >= 1 / GreatestMultiplier ? multiplier : 0;
    }

    private void Join(int row, double multiplier)
    {
        _nodes.Add(new FlowNode(row, multiplier, 0, 0));
        ReadOnlySpan<int> columns = _point.RowColumns(row);
        ReadOnlySpan<double> values = _point.RowValues(row);
        for (int k = 0; k < columns.Length; k++)
        {
            Attach(columns[k], multiplier * values[k]);
        }

        Attach(_point.ColumnCount + row, -multiplier);
    }

    /// <summary>Gives the newest node a term, measured from the variable's bound.</summary>
    private void Attach(int variable, double coefficient)
    {
        int node = _nodes.Count - 1;
        int direction = double.IsFinite(_point.Lower[variable]) ? 1 : -1;
        double origin = direction > 0 ? _point.Lower[variable] : _point.Upper[variable];
        double constant = coefficient * origin;
        _nodes[node] = _nodes[node] with { Demand = _nodes[node].Demand - constant, Magnitude = _nodes[node].Magnitude + Math.Abs(constant) };
        if (_point.Lower[variable] == _point.Upper[variable])
        {
            return;
        }

        bool enters = direction * coefficient > 0;
        End end = _ends[variable];
        bool isKnown = end.Seed == SeedRow + 1;
        if (isKnown && end.IsCancelledBy(coefficient))
        {
            _arcs[end.Arc] = enters ? _arcs[end.Arc] with { Head = node } : _arcs[end.Arc] with { Tail = node };
            _ends[variable] = end with { Coefficient = 0 };
            return;
        }

        Measure flow = new(variable, direction * Math.Abs(coefficient), origin);
        _ends[variable] = new End(SeedRow + 1, _arcs.Count, coefficient);
        _arcs.Add(new Arc(enters ? _outside : node, enters ? node : _outside, flow, SwitchesOf(flow)));
        if (end.Seed == 0 && variable < _point.ColumnCount && !IsBinary(variable))
        {
            EnqueueRowsOf(variable);
        }
    }

    private void EnqueueRowsOf(int column)
    {
        foreach (int row in _program.Matrix.ColumnIndices(column))
        {
            if (_isWaiting[row])
            {
                _isWaiting[row] = false;
                _frontier.Enqueue(row, (!IsEquation(row), _arrivals++));
            }
        }
    }

    /// <summary>The integers that shut off a flow when they are at a bound. A binary flow shuts itself.</summary>
    private ArcSwitch[] SwitchesOf(Measure flow)
    {
        (int variable, double scale, double origin) = flow;
        if (variable >= _point.ColumnCount)
        {
            return [];
        }

        if (IsBinary(variable))
        {
            return [new ArcSwitch(flow with { Scale = Math.Sign(scale) }, Math.Abs(scale))];
        }

        List<ArcSwitch> switches = [];
        foreach (AffineBound bound in _bounds.All(variable, Math.Sign(scale)))
        {
            double slope = scale * bound.Slope;
            double shut = slope > 0 ? _point.Lower[bound.Partner] : _point.Upper[bound.Partner];
            bool isNew = switches.Count < MostSwitches && !switches.Exists(known => known.Opening.Variable == bound.Partner);
            if (isNew && double.IsInteger(shut) && scale * (bound.Constant + (bound.Slope * shut) - origin) <= 0)
            {
                switches.Add(new ArcSwitch(new Measure(bound.Partner, Math.Sign(slope), shut), Math.Abs(slope)));
            }
        }

        return [.. switches];
    }

    /// <summary>A variable's latest arc, in the network that grew from row Seed - 1. The coefficient is zero once both ends are rows.</summary>
    private readonly record struct End(int Seed, int Arc, double Coefficient)
    {
        public bool IsCancelledBy(double other) => Math.Abs(Coefficient + other) <= 1e-13 * Math.Abs(Coefficient);
    }
}
