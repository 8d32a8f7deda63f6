using System.Runtime.InteropServices;
using Facet.Mip.Cuts.Flows;
using Facet.Mip.Cuts.Rounding;

namespace Facet.Mip.Cuts.Separators;

/// <summary>
/// Cuts from sets of nodes in a network with fixed charges. The sets come from minimum cuts behind each arc and around each sink,
/// and from following a sink's supply upstream. On a lot-sizing model the last give the (l, S) inequalities.
/// </summary>
internal sealed class CutSetSeparator : ISeparator
{
    private const int MostNestedCuts = 5;
    private const int MostIdleSteps = 8;
    private const double LeastViolation = 1e-3;

    private readonly SeparationPoint _point;
    private readonly FlowNetwork _network;
    private readonly CutFinisher _finisher;
    private readonly EquationCutter _cutter;
    private readonly FlowPoint _flow;
    private readonly NodeSet _set;
    private readonly SinkCutter _sinkCutter;
    private readonly ArcCutter _arcCutter;
    private readonly HashSet<(ulong Set, ArcTerms Terms)> _offered = [];
    private int _nextArc;
    private int _nextSink;

    public CutSetSeparator(SeparationPoint point, FlowNetwork network, CutFinisher finisher, EquationCutter cutter)
    {
        _point = point;
        _network = network;
        _finisher = finisher;
        _cutter = cutter;
        _flow = new FlowPoint(point, network);
        _set = new NodeSet(point, network, _flow);
        _sinkCutter = new SinkCutter(point, network, _flow);
        _arcCutter = new ArcCutter(point, network, _flow);
    }

    public void Separate(ICutRelaxation relaxation, long workLimit)
    {
        _offered.Clear();
        _flow.Load();
        CutBehindArcs(_point.Work + ((workLimit - _point.Work) / 3));
        for (int left = _network.Sinks.Length; left > 0 && _point.Work < workLimit; left--)
        {
            _nextSink = (_nextSink + 1) % _network.Sinks.Length;
            CutAround(_network.Sinks[_nextSink], workLimit);
            CutUpstream(_network.Sinks[_nextSink]);
        }
    }

    /// <summary>False if the set has been offered in this form already.</summary>
    private bool Offer(ArcTerms terms)
    {
        bool isNew = _offered.Add((_set.Hash, terms));
        if (isNew)
        {
            _set.Offer(_finisher, terms);
        }

        return isNew;
    }

    private void CutBehindArcs(long workLimit)
    {
        for (int left = _flow.Arcs.Length; left > 0 && _point.Work < workLimit; left--)
        {
            _nextArc = (_nextArc + 1) % _flow.Arcs.Length;
            if (_flow.Arcs[_nextArc] is { Flow: > SeparationPoint.Tolerance, Opening: < 1 - LeastViolation } && _arcCutter.FindCut(_nextArc, workLimit))
            {
                _set.Assign(CollectionsMarshal.AsSpan(_arcCutter.Side));
                _ = _set.Violation() > LeastViolation && Offer(ArcTerms.SmallerOrFlow);
            }
        }
    }

    private void CutAround(int sink, long workLimit)
    {
        _sinkCutter.Begin(sink);
        for (int count = 0; count < MostNestedCuts && _sinkCutter.FindCut(workLimit); count++)
        {
            _set.Assign(CollectionsMarshal.AsSpan(_sinkCutter.Side));
            Offer(ArcTerms.Openings);
            _sinkCutter.OpenCut();
        }
    }

    /// <summary>Adds one supplier after another, and offers the most violated of the sets on the way.</summary>
    private void CutUpstream(int sink)
    {
        _set.Clear();
        double best = double.NegativeInfinity;
        int bestSize = 0;
        for (int node = sink; node >= 0 && _set.Members.Count < Math.Min(NodeSet.SmallSize, bestSize + MostIdleSteps); node = MainSupplier())
        {
            _set.Add(node);
            double violation = _set.Violation();
            if (violation > best + SeparationPoint.Tolerance)
            {
                best = violation;
                bestSize = _set.Members.Count;
            }
        }

        if (best > LeastViolation)
        {
            _set.Assign([.. CollectionsMarshal.AsSpan(_set.Members)[..bestSize]]);
            if (Offer(ArcTerms.SmallerOrOpening))
            {
                Round();
            }
        }
    }

    private int MainSupplier()
    {
        int best = -1;
        double most = 0;
        foreach (int arc in _set.Inflows)
        {
            int tail = _network.Arcs[arc].Tail;
            if (!_network.IsSource(tail) && _network.Nodes[tail].Row >= 0 && _set.Supply(arc) > most)
            {
                best = tail;
                most = _set.Supply(arc);
            }
        }

        return best;
    }

    /// <summary>The sum of the set's rows may give a flow cover or a rounding, which can use capacities and outflows.</summary>
    private void Round()
    {
        _cutter.Begin();
        foreach (int member in _set.Members)
        {
            if (_network.Nodes[member] is { Row: >= 0 } node)
            {
                _cutter.AddRow(node.Row, node.Multiplier);
            }
        }

        _cutter.TryCut(-1, CutKind.MixedIntegerRounding, triesCovers: true);
    }
}
