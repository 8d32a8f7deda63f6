using System.Runtime.InteropServices;
using Facet.Mip.Cuts.Flows;
using Facet.Mip.Cuts.Rounding;

namespace Facet.Mip.Cuts.Separators;

/// <summary>
/// Cuts from sets of nodes in a network with fixed charges. The sets come from minimum cuts around each sink, and from
/// following a sink's supply upstream. On a lot-sizing model the last give the (l, S) inequalities.
/// </summary>
internal sealed class CutSetSeparator(SeparationPoint point, FlowNetwork network, FlowPoint flow, CutFinisher finisher, EquationCutter cutter) : ISeparator
{
    private const int MostNestedCuts = 5;
    private const int MostIdleSteps = 8;
    private const double LeastViolation = 1e-3;

    private readonly NodeSet _set = new(point, network, flow);
    private readonly SinkCutter _sinkCutter = new(point, network, flow);
    private readonly HashSet<(ulong Set, ArcTerms Terms)> _offered = [];
    private int _nextSink;

    public void Separate(ICutRelaxation relaxation, long workLimit)
    {
        _offered.Clear();
        flow.Load();
        for (int left = network.Sinks.Length; left > 0 && point.Work < workLimit; left--)
        {
            _nextSink = (_nextSink + 1) % network.Sinks.Length;
            CutAround(network.Sinks[_nextSink], workLimit);
            CutUpstream(network.Sinks[_nextSink]);
        }
    }

    /// <summary>False if the set has been offered in this form already.</summary>
    private bool Offer(ArcTerms terms)
    {
        bool isNew = _offered.Add((_set.Hash, terms));
        if (isNew)
        {
            _set.Offer(finisher, terms);
        }

        return isNew;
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
            int tail = network.Arcs[arc].Tail;
            if (!network.IsSource(tail) && network.Nodes[tail].Row >= 0 && _set.Supply(arc) > most)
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
        cutter.Begin();
        foreach (int member in _set.Members)
        {
            if (network.Nodes[member] is { Row: >= 0 } node)
            {
                cutter.AddRow(node.Row, node.Multiplier);
            }
        }

        cutter.TryCut(-1, CutKind.MixedIntegerRounding, triesCovers: true);
    }
}
