using System.Runtime.InteropServices;
using Facet.Mip.Cuts.Flows;

namespace Facet.Mip.Cuts.Separators;

/// <summary>Dicut inequalities from the minimum cut behind each arc that carries more than its opening can serve.</summary>
internal sealed class ArcSetSeparator(SeparationPoint point, FlowNetwork network, FlowPoint flow, CutFinisher finisher) : ISeparator
{
    private const double LeastViolation = 1e-3;

    private readonly NodeSet _set = new(point, network, flow);
    private readonly ArcCutter _cutter = new(point, network, flow);
    private readonly HashSet<ulong> _offered = [];
    private int _next;

    public void Separate(ICutRelaxation relaxation, long workLimit)
    {
        _offered.Clear();
        flow.Load();
        for (int left = flow.Arcs.Length; left > 0 && point.Work < workLimit; left--)
        {
            _next = (_next + 1) % flow.Arcs.Length;
            if (flow.Arcs[_next] is { Flow: > SeparationPoint.Tolerance, Opening: < 1 - LeastViolation } && _cutter.FindCut(_next, workLimit))
            {
                _set.Assign(CollectionsMarshal.AsSpan(_cutter.Side));
                if (_set.Violation() > LeastViolation && _offered.Add(_set.Hash))
                {
                    _set.Offer(finisher, ArcTerms.SmallerOrFlow);
                }
            }
        }
    }
}
