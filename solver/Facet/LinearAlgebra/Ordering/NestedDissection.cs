using Facet.Model;

namespace Facet.LinearAlgebra.Ordering;

/// <summary>
/// Finds separators within separators. The parts are then ordered greedily, each separator after all that it separates:
/// the hybrid of Liu, and of Ashcraft and Liu, "Robust ordering of sparse matrices using multisection" (1998).
/// </summary>
internal static class NestedDissection
{
    private const int SmallestPart = 60;

    // Below this share of the graph the greedy rule does as well as further separators, and is quicker.
    private const int MostParts = 64;
    private const int DepthLimit = 40;

    /// <summary>For each node the height of its separator, or 0 if it is in none. A stop leaves the parts as they are.</summary>
    public static int[] Stages(Graph graph, SolveContext context)
    {
        int[] depths = new int[graph.Count];
        int[] places = new int[graph.Count];
        Array.Fill(places, -1);
        SeparatorFinder finder = new(graph.Count, seed: 1);
        int smallest = Math.Max(SmallestPart, graph.Count / MostParts);
        int deepest = 0;
        Stack<(int[] Nodes, int Depth)> parts = new();
        parts.Push(([.. Enumerable.Range(0, graph.Count)], 1));
        while (parts.TryPop(out (int[] Nodes, int Depth) part))
        {
            if (part.Nodes.Length <= smallest || part.Depth > DepthLimit || context.ShouldStop)
            {
                continue;
            }

            Graph induced = graph.Induced(part.Nodes, places);
            byte[] sides = finder.Split(induced);
            context.AddWork((25L * induced.EntryCount) + (300L * induced.Count));
            List<int>[] groups = [[], [], []];
            for (int place = 0; place < sides.Length; place++)
            {
                groups[sides[place]].Add(part.Nodes[place]);
            }

            if (groups[0].Count == 0 || groups[1].Count == 0)
            {
                continue;
            }

            foreach (int node in groups[SeparatorFinder.Separator])
            {
                depths[node] = part.Depth;
            }

            deepest = Math.Max(deepest, part.Depth);
            parts.Push(([.. groups[0]], part.Depth + 1));
            parts.Push(([.. groups[1]], part.Depth + 1));
        }

        return Array.ConvertAll(depths, depth => depth == 0 ? 0 : deepest + 1 - depth);
    }
}
