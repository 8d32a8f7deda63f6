namespace Facet.Mip.Cuts.Flows;

/// <summary>
/// Finds cuts of capacity below 1 between the sources and one sink, by augmenting paths, where an arc's capacity is its opening.
/// After each cut its arcs are opened in full, which leads to the next one (Koch and Martin, "Solving Steiner tree problems in
/// graphs to optimality").
/// </summary>
internal sealed class SinkCutter(SeparationPoint point, FlowNetwork network, FlowPoint flow)
{
    private const double Crumb = 1e-7;
    private const double Enough = 0.999;

    private readonly double[] _capacities = new double[network.Arcs.Length];
    private readonly double[] _flows = new double[network.Arcs.Length];
    private readonly int[] _arcStamps = new int[network.Arcs.Length];
    private readonly int[] _visits = new int[network.Nodes.Length];
    private readonly int[] _arcsToSink = new int[network.Nodes.Length];
    private int _arcStamp;
    private int _visit;
    private int _sink;
    private double _sent;

    /// <summary>The nodes on the sink's side of the latest cut.</summary>
    public List<int> Side { get; } = [];

    public void Begin(int sink)
    {
        _sink = sink;
        _sent = 0;
        _arcStamp++;
    }

    public bool FindCut(long workLimit)
    {
        while (_sent < Enough && point.Work < workLimit)
        {
            int source = Search();
            if (source < 0)
            {
                return true;
            }

            Augment(source);
        }

        return false;
    }

    public void OpenCut()
    {
        foreach (int node in Side)
        {
            foreach (int arc in network.Entering(node))
            {
                if (_visits[network.Arcs[arc].Tail] != _visit)
                {
                    _capacities[arc] = 1;
                }
            }
        }
    }

    private double Room(int index)
    {
        if (_arcStamps[index] != _arcStamp)
        {
            ref readonly ArcState arc = ref flow.Arcs[index];
            double demand = network.Nodes[_sink].Demand;
            _arcStamps[index] = _arcStamp;
            _flows[index] = 0;
            _capacities[index] = arc.Switch >= 0 ? arc.Opening * Math.Min(1, arc.Capacity / demand) : arc.Flow / demand;
        }

        return _capacities[index] - _flows[index];
    }

    /// <summary>Searches backward from the sink, and returns the first source that can send it more, or -1.</summary>
    private int Search()
    {
        _visit++;
        Side.Clear();
        Visit(_sink, -1);
        for (int next = 0; next < Side.Count; next++)
        {
            int node = Side[next];
            if (network.IsSource(node))
            {
                return node;
            }

            point.Work += 5 + (2 * network.Entering(node).Length) + network.Leaving(node).Length;
            foreach (int arc in network.Entering(node))
            {
                if (Room(arc) > Crumb)
                {
                    Visit(network.Arcs[arc].Tail, arc);
                }
            }

            foreach (int arc in network.Leaving(node))
            {
                if (_arcStamps[arc] == _arcStamp && _flows[arc] > Crumb)
                {
                    Visit(network.Arcs[arc].Head, arc);
                }
            }
        }

        return -1;
    }

    private void Visit(int node, int arc)
    {
        if (_visits[node] != _visit)
        {
            _visits[node] = _visit;
            _arcsToSink[node] = arc;
            Side.Add(node);
        }
    }

    private int Next(int node) => network.Arcs[_arcsToSink[node]].Tail + network.Arcs[_arcsToSink[node]].Head - node;

    private void Augment(int source)
    {
        double amount = 1;
        for (int node = source; node != _sink; node = Next(node))
        {
            int arc = _arcsToSink[node];
            amount = Math.Min(amount, network.Arcs[arc].Tail == node ? Room(arc) : _flows[arc]);
        }

        for (int node = source; node != _sink; node = Next(node))
        {
            int arc = _arcsToSink[node];
            _flows[arc] += network.Arcs[arc].Tail == node ? amount : -amount;
        }

        _sent += amount;
    }
}
