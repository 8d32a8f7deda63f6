using Facet.LinearAlgebra.Ordering;
using Facet.Model;

namespace Facet.Barrier.Augmented;

/// <summary>
/// Orders a quasi-definite matrix. Any order has a factor, but the stable one takes the short, uncoupled columns first, which
/// leaves their normal equations. A free order replaces it only if that saves much work.
/// </summary>
internal static class AugmentedOrdering
{
    private const double WorkForStability = 2;

    // Below this much work for each entry, a second ordering costs more than it can save.
    private const double SecondTryBreakEven = 40;

    /// <param name="graph">The pattern of the matrix.</param>
    /// <param name="mayLead">For each node with a positive pivot, whether it is a safe first pivot. No two such are neighbors.</param>
    /// <param name="context">The directives and the limits.</param>
    /// <returns>The ordering, or null if the solve must stop.</returns>
    public static FillReducingOrdering? Find(Graph graph, bool[] mayLead, SolveContext context)
    {
        OrderingMethod method = (OrderingMethod)context.Settings.Ordering;
        FillReducingOrdering? best = WithLeaders(graph, Leaders(graph, mayLead, context.Settings.DenseColumnThreshold), method, context);
        if (best?.Tree.Work > SecondTryBreakEven * (graph.EntryCount + (4.0 * graph.Count)) && mayLead.AsSpan().Contains(true))
        {
            FillReducingOrdering? free = FillReducingOrdering.Find(graph, method == OrderingMethod.Automatic ? OrderingMethod.MinimumFill : method, context);
            best = free is null || WorkForStability * free.Tree.Work < best.Tree.Work ? free : best;
        }

        if (best is null)
        {
            return null;
        }

        int[] order = best.Tree.OrderWithFirst(node => node < mayLead.Length);
        return order.AsSpan().SequenceEqual(best.Tree.Order) ? best : best with { Tree = new EliminationTree(graph, order) };
    }

    private static bool[] Leaders(Graph graph, bool[] mayLead, int denseThreshold)
    {
        double longest = denseThreshold > 0 ? denseThreshold : Math.Min(200, 30 + (5.0 * graph.EntryCount / Math.Max(graph.Count, 1)));
        bool[] leads = new bool[graph.Count];
        for (int node = 0; node < mayLead.Length; node++)
        {
            leads[node] = mayLead[node] && graph.Degree(node) <= longest;
        }

        return leads;
    }

    private static FillReducingOrdering? WithLeaders(Graph graph, bool[] leads, OrderingMethod method, SolveContext context)
    {
        List<int> order = new(graph.Count);
        List<int> rest = [];
        for (int node = 0; node < graph.Count; node++)
        {
            (leads[node] ? order : rest).Add(node);
        }

        FillReducingOrdering? inner = FillReducingOrdering.Find(order.Count == 0 ? graph : Remainder(graph, leads, rest), method, context);
        if (inner is null || order.Count == 0)
        {
            return inner;
        }

        foreach (int place in inner.Tree.Order)
        {
            order.Add(rest[place]);
        }

        return inner with { Tree = new EliminationTree(graph, [.. order]) };
    }

    /// <summary>The graph that is left when the leaders are eliminated, with nodes numbered by their place in a list.</summary>
    private static Graph Remainder(Graph graph, bool[] leads, List<int> rest)
    {
        int[] places = new int[graph.Count];
        for (int place = 0; place < rest.Count; place++)
        {
            places[rest[place]] = place;
        }

        int[] starts = new int[rest.Count + 1];
        int[] seenBy = new int[graph.Count];
        List<int> targets = new(graph.EntryCount);
        for (int place = 0; place < rest.Count; place++)
        {
            seenBy[rest[place]] = place + 1;
            foreach (int neighbor in graph.Neighbors(rest[place]))
            {
                foreach (int reached in leads[neighbor] ? graph.Neighbors(neighbor) : new ReadOnlySpan<int>(in neighbor))
                {
                    if (seenBy[reached] != place + 1)
                    {
                        seenBy[reached] = place + 1;
                        targets.Add(places[reached]);
                    }
                }
            }

            starts[place + 1] = targets.Count;
        }

        return new Graph(rest.Count, starts, [.. targets]);
    }
}
