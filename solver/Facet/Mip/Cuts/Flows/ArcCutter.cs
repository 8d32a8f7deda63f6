namespace Facet.Mip.Cuts.Flows;

/// <summary>
/// An arc with opening y serves at most the share y of each demand. So if a set S holds its head and not its tail, its flow is at
/// most y d(S) plus the flow that leaves S. The most violated such set is a minimum cut, found by sending the arc's flow onward.
/// </summary>
internal sealed class ArcCutter(SeparationPoint point, FlowNetwork network, FlowPoint flow)
{
    private readonly double[] _sent = new double[network.Arcs.Length];
    private readonly double[] _absorbed = new double[network.Nodes.Length];
    private readonly int[] _visits = new int[network.Nodes.Length];
    private readonly int[] _arcsFromHead = new int[network.Nodes.Length];
    private readonly List<int> _reached = [];
    private ArcState _arc;
    private double _left;
    private int _visit;

    /// <summary>The nodes on the head's side of the latest cut.</summary>
    public List<int> Side { get; } = [];

    private double Crumb => 1e-7 * _arc.Flow;

    public bool FindCut(int arc, long workLimit)
    {
        _arc = flow.Arcs[arc];
        _left = _arc.Flow;
        bool isStuck = false;
        while (!isStuck && _left > 1e-3 * _arc.Flow && point.Work < workLimit)
        {
            isStuck = !SendOnward();
        }

        foreach (int node in _reached)
        {
            _absorbed[node] = 0;
            _visits[node] = 0;
            foreach (int outflow in flow.Outflows(node))
            {
                _sent[outflow] = 0;
            }
        }

        _reached.Clear();
        return isStuck;
    }

    private double Appetite(int node) =>
        node == _arc.Tail ? double.PositiveInfinity : (_arc.Opening * Math.Max(0, network.Nodes[node].Demand)) - _absorbed[node];

    /// <summary>Searches from the head and feeds each node on the way; false if none can take more.</summary>
    private bool SendOnward()
    {
        double before = _left;
        _visit++;
        Side.Clear();
        Visit(_arc.Head, -1);
        for (int next = 0; next < Side.Count && _left > Crumb; next++)
        {
            int node = Side[next];
            point.Work += 8 + (2 * (flow.Outflows(node).Length + flow.Inflows(node).Length));
            if (Appetite(node) > Crumb && !Feed(node))
            {
                continue;
            }

            foreach (int arc in flow.Outflows(node))
            {
                Visit(flow.Arcs[arc].Flow - _sent[arc] > Crumb ? flow.Arcs[arc].Head : node, arc);
            }

            foreach (int arc in flow.Inflows(node))
            {
                Visit(_sent[arc] > Crumb ? flow.Arcs[arc].Tail : node, arc);
            }
        }

        return _left < before;
    }

    private void Visit(int node, int arc)
    {
        if (_visits[node] == _visit)
        {
            return;
        }

        if (_visits[node] == 0)
        {
            _reached.Add(node);
        }

        _visits[node] = _visit;
        _arcsFromHead[node] = arc;
        Side.Add(node);
    }

    private int Previous(int node) => flow.Arcs[_arcsFromHead[node]].Tail + flow.Arcs[_arcsFromHead[node]].Head - node;

    /// <summary>Sends what the path to a node can carry; true if that satisfies the node.</summary>
    private bool Feed(int target)
    {
        double amount = Math.Min(_left, Appetite(target));
        for (int node = target; node != _arc.Head; node = Previous(node))
        {
            int arc = _arcsFromHead[node];
            amount = Math.Min(amount, flow.Arcs[arc].Head == node ? flow.Arcs[arc].Flow - _sent[arc] : _sent[arc]);
            point.Work += 6;
        }

        for (int node = target; node != _arc.Head; node = Previous(node))
        {
            int arc = _arcsFromHead[node];
            _sent[arc] += flow.Arcs[arc].Head == node ? amount : -amount;
        }

        _absorbed[target] += amount;
        _left -= amount;
        return Appetite(target) <= Crumb;
    }
}
