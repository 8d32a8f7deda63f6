using Facet.Implications;

namespace Facet.Mip.Cuts.Flows;

/// <summary>The nonnegative quantity Scale × (x[Variable] - Origin).</summary>
internal readonly record struct Measure(int Variable, double Scale, double Origin)
{
    public double At(double[] values) => Math.Max(0, Scale * (values[Variable] - Origin));
}

/// <summary>An integer Opening that holds an arc's flow to Capacity times its own value.</summary>
internal readonly record struct ArcSwitch(Measure Opening, double Capacity);

internal readonly record struct Arc(int Tail, int Head, Measure Flow, ArcSwitch[] Switches);

/// <summary>A multiple of a row, read as inflow - outflow = Demand. The row is -1 for the node that stands for all outside a network.</summary>
internal readonly record struct FlowNode(int Row, double Multiplier, double Demand, double Magnitude);

/// <summary>The networks within a program's rows. Every solution of the program is a flow in them.</summary>
internal sealed class FlowNetwork(FlowNode[] nodes, Arc[] arcs)
{
    private readonly Groups<int> _entering = new(nodes.Length, [.. arcs.Select((arc, index) => (arc.Head, index))]);
    private readonly Groups<int> _leaving = new(nodes.Length, [.. arcs.Select((arc, index) => (arc.Tail, index))]);

    public FlowNode[] Nodes => nodes;

    public Arc[] Arcs => arcs;

    /// <summary>The nodes that have a demand.</summary>
    public int[] Sinks { get; } = [.. Enumerable.Range(0, nodes.Length).Where(node => nodes[node].Demand > LeastDemand(nodes[node].Magnitude))];

    /// <summary>A smaller demand may be no more than the rounding error of terms of this magnitude.</summary>
    public static double LeastDemand(double magnitude) => 1e-5 + (1e-7 * magnitude);

    public ReadOnlySpan<int> Entering(int node) => _entering[node];

    public ReadOnlySpan<int> Leaving(int node) => _leaving[node];

    public bool IsSource(int node) => nodes[node].Demand < -LeastDemand(nodes[node].Magnitude);

    /// <summary>The same equations with the other sign, in which supplies are demands.</summary>
    public FlowNetwork Reversed() => new(
        Array.ConvertAll(nodes, node => node with { Multiplier = -node.Multiplier, Demand = -node.Demand }),
        Array.ConvertAll(arcs, arc => arc with { Tail = arc.Head, Head = arc.Tail }));
}
