using Facet.Implications;

namespace Facet.Mip.Cuts.Flows;

/// <summary>An arc at the point, with the least open of its switches. Without a switch the opening and the capacity are infinite.</summary>
internal readonly record struct ArcState(int Tail, int Head, double Flow, double Opening, double Capacity, int Switch)
{
    /// <summary>What the arc can bring toward a demand.</summary>
    public double Supply(double demand) => Switch < 0 ? Flow : double.MinNative(Flow, double.MinNative(demand, Capacity) * Opening);
}

/// <summary>The flow that the point to be cut off sends through a network.</summary>
internal sealed class FlowPoint(SeparationPoint point, FlowNetwork network)
{
    private const double LeastFlow = 1e-9;

    private readonly List<(int, int)> _heads = [];
    private readonly List<(int, int)> _tails = [];
    private Groups<int> _inflows = new(0, []);
    private Groups<int> _outflows = new(0, []);
    private int _serial;

    public ArcState[] Arcs { get; } = new ArcState[network.Arcs.Length];

    /// <summary>The arcs that carry flow into a node.</summary>
    public ReadOnlySpan<int> Inflows(int node) => _inflows[node];

    public ReadOnlySpan<int> Outflows(int node) => _outflows[node];

    public void Load()
    {
        if (_serial == point.Serial)
        {
            return;
        }

        _serial = point.Serial;
        _heads.Clear();
        _tails.Clear();
        for (int index = 0; index < Arcs.Length; index++)
        {
            ArcState state = Arcs[index] = Read(network.Arcs[index]);
            if (state.Flow > LeastFlow)
            {
                _heads.Add((state.Head, index));
                _tails.Add((state.Tail, index));
            }
        }

        _inflows = new Groups<int>(network.Nodes.Length, _heads);
        _outflows = new Groups<int>(network.Nodes.Length, _tails);
        point.Work += 6 * Arcs.Length;
    }

    private ArcState Read(in Arc arc)
    {
        ArcState state = new(arc.Tail, arc.Head, arc.Flow.At(point.Values), double.PositiveInfinity, double.PositiveInfinity, -1);
        for (int place = 0; place < arc.Switches.Length; place++)
        {
            double opening = arc.Switches[place].Opening.At(point.Values);
            if (opening < state.Opening - SeparationPoint.Tolerance)
            {
                state = state with { Opening = opening, Capacity = arc.Switches[place].Capacity, Switch = place };
            }
        }

        return state;
    }
}
