using System.Numerics;

namespace Facet.Mip.Cuts.Flows;

/// <summary>Which term stands for an arc that has a switch. Most arcs are idle, and there the two terms tie.</summary>
internal enum ArcTerms
{
    Openings,
    SmallerOrOpening,
    SmallerOrFlow,
}

/// <summary>
/// A set of nodes with net demand d > 0, and its dicut inequality Σ min(f, c y) ≥ d over the arcs that enter it. An arc has flow f
/// and opening y, and c is the least of d, its capacity, and the demand that it can reach within the set (Ortega and Wolsey, "A
/// branch-and-cut algorithm for the single-commodity, uncapacitated, fixed-charge network flow problem").
/// </summary>
internal sealed class NodeSet(SeparationPoint point, FlowNetwork network, FlowPoint flow)
{
    /// <summary>Up to this size, a word for each member tells which members it reaches.</summary>
    public const int SmallSize = 64;

    private readonly int[] _places = new int[network.Nodes.Length];
    private readonly ulong[] _reached = new ulong[SmallSize];
    private readonly double[] _reachedDemands = new double[SmallSize];
    private double _demand;
    private double _magnitude;

    public List<int> Members { get; } = [];

    /// <summary>The arcs that enter the set and carry flow.</summary>
    public List<int> Inflows { get; } = [];

    /// <summary>The same for equal sets, in whatever order they were built.</summary>
    public ulong Hash { get; private set; }

    private bool HasDemand => _demand > FlowNetwork.LeastDemand(_magnitude);

    public void Clear()
    {
        foreach (int node in Members)
        {
            _places[node] = 0;
        }

        Members.Clear();
        Inflows.Clear();
        _demand = 0;
        Hash = 0;
        _magnitude = 0;
    }

    public void Assign(ReadOnlySpan<int> nodes)
    {
        Clear();
        foreach (int node in nodes)
        {
            Add(node);
        }
    }

    public void Add(int node)
    {
        Members.Add(node);
        _places[node] = Members.Count;
        _demand += network.Nodes[node].Demand;
        _magnitude += network.Nodes[node].Magnitude;
        Hash += Modeling.Hashing.Mix(1, (ulong)node);
        point.Work += 10 + Inflows.Count + (2 * network.Entering(node).Length);
        DropInflowsFrom(node);
        foreach (int arc in flow.Inflows(node))
        {
            if (!Contains(flow.Arcs[arc].Tail))
            {
                Inflows.Add(arc);
            }
        }

        if (Members.Count <= SmallSize)
        {
            ExtendReach(node);
        }
    }

    /// <summary>The share of the demand that the inequality finds unmet.</summary>
    public double Violation()
    {
        if (!HasDemand)
        {
            return double.NegativeInfinity;
        }

        double supply = 0;
        point.Work += 4 * Inflows.Count;
        foreach (int arc in Inflows)
        {
            supply += Supply(arc);
        }

        return 1 - (supply / _demand);
    }

    /// <summary>An entering arc's term in the inequality.</summary>
    public double Supply(int arc) => flow.Arcs[arc].Supply(DemandBeyond(flow.Arcs[arc].Head));

    public void Offer(CutFinisher finisher, ArcTerms terms)
    {
        if (!HasDemand)
        {
            return;
        }

        finisher.Begin();
        double upper = -_demand + (1e-13 * _magnitude);
        foreach (int node in Members)
        {
            point.Work += 3 * network.Entering(node).Length;
            foreach (int index in network.Entering(node))
            {
                if (!Contains(flow.Arcs[index].Tail) && DemandBeyond(node) > 0)
                {
                    Measure term = Term(index, terms);
                    point.AddVariable(finisher.Terms, term.Variable, -term.Scale);
                    upper -= term.Scale * term.Origin;
                }
            }
        }

        finisher.Finish(upper, CutKind.CutSet);
    }

    private bool Contains(int node) => _places[node] > 0;

    private Measure Term(int index, ArcTerms terms)
    {
        ArcState state = flow.Arcs[index];
        double coefficient = Math.Min(DemandBeyond(state.Head), state.Capacity);
        double margin = (terms == ArcTerms.SmallerOrFlow ? -1 : 1) * SeparationPoint.Tolerance * _demand;
        if (state.Switch < 0 || (terms != ArcTerms.Openings && coefficient * state.Opening > state.Flow + margin))
        {
            return network.Arcs[index].Flow;
        }

        Measure opening = network.Arcs[index].Switches[state.Switch].Opening;
        return opening with { Scale = opening.Scale * coefficient };
    }

    private double DemandBeyond(int member) => Members.Count <= SmallSize ? Math.Min(_demand, _reachedDemands[_places[member] - 1]) : _demand;

    private void DropInflowsFrom(int node)
    {
        for (int k = Inflows.Count - 1; k >= 0; k--)
        {
            if (network.Arcs[Inflows[k]].Tail == node)
            {
                Inflows[k] = Inflows[^1];
                Inflows.RemoveAt(Inflows.Count - 1);
            }
        }
    }

    private void ExtendReach(int node)
    {
        int place = Members.Count - 1;
        ulong ahead = 1UL << place;
        ulong feeders = ahead;
        _reached[place] = 0;
        _reachedDemands[place] = 0;
        foreach (int arc in network.Leaving(node))
        {
            int head = network.Arcs[arc].Head;
            ahead |= Contains(head) ? _reached[_places[head] - 1] : 0;
        }

        foreach (int arc in network.Entering(node))
        {
            int tail = network.Arcs[arc].Tail;
            feeders |= Contains(tail) ? 1UL << (_places[tail] - 1) : 0;
        }

        point.Work += (2 * network.Leaving(node).Length) + (4 * place);
        for (int member = 0; member <= place; member++)
        {
            if (member == place || (_reached[member] & feeders) != 0)
            {
                Reach(member, ahead);
            }
        }
    }

    private void Reach(int member, ulong others)
    {
        for (ulong news = others & ~_reached[member]; news != 0; news &= news - 1)
        {
            _reachedDemands[member] += Math.Max(0, network.Nodes[Members[BitOperations.TrailingZeroCount(news)]].Demand);
        }

        _reached[member] |= others;
    }
}
