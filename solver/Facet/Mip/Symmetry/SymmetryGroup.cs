using Facet.Mip.Modeling;
using Facet.Model;

namespace Facet.Mip.Symmetry;

/// <summary>Permutations of the columns that leave the model as it is. It never changes, so threads share it.</summary>
internal sealed class SymmetryGroup
{
    private const int MostElements = 1000;
    private const long LeastSearchWork = 60_000_000;
    private const long ListingWork = 20_000_000;

    private readonly ColoredGraph _graph;
    private readonly Partition _coarsest;

    private SymmetryGroup(ColoredGraph graph, Partition coarsest, List<Permutation> generators, SolveContext context)
    {
        _graph = graph;
        _coarsest = coarsest;
        List<Permutation> elements = [];
        IsListedWhole = generators.Count <= Math.Log2(MostElements) && TryClose(generators, (first, second) => first.Then(second), elements, context);
        if (!IsListedWhole)
        {
            // Of a group that is too large to list, the conjugates of the generators move the fewest columns.
            TryClose(generators, (first, second) => first.ConjugatedBy(second), elements, context);
        }

        Listed = new PermutationList(elements, graph.ColumnCount);
        Orbits = new Orbits(generators, graph.ColumnCount);
    }

    public Orbits Orbits { get; }

    /// <summary>These may be far fewer than they generate.</summary>
    public PermutationList Listed { get; }

    public bool IsListedWhole { get; }

    /// <summary>The model's symmetries, or null if none that moves an integer column is found with a share of the work so far.</summary>
    public static SymmetryGroup? Of(SearchModel model, SolveContext context, long workSoFar)
    {
        if (model.HasOrderedSets || model.HasCones)
        {
            return null;
        }

        ColoredGraph graph = new(model);
        Partition coarsest = new(graph);
        AutomorphismSearch search = new(graph, coarsest, context);
        List<Permutation> generators = search.FindGenerators([], LeastSearchWork + (workSoFar / 5));
        context.AddWork(coarsest.Work + search.Work);
        return generators.Count == 0 ? null : new SymmetryGroup(graph, coarsest, generators, context);
    }

    /// <summary>A search for subgroups, for the use of one thread.</summary>
    public AutomorphismSearch NewSearch(SolveContext context) => new(_graph, _coarsest, context);

    /// <summary>Lists all that the generators give under an operation; false if the list fills up first.</summary>
    private static bool TryClose(
        List<Permutation> generators, Func<Permutation, Permutation, Permutation> combine, List<Permutation> elements, SolveContext context)
    {
        elements.Clear();
        elements.AddRange(generators);
        HashSet<ulong> known = [.. generators.Select(generator => generator.Hash)];
        long work = 0;
        int next = 0;
        for (; next < elements.Count && elements.Count < generators.Count + MostElements && work < ListingWork; next++)
        {
            foreach (Permutation generator in generators)
            {
                Permutation element = combine(elements[next], generator);
                work += 100 + (40 * element.Moved.Length);
                if (element.Moved.Length > 0 && known.Add(element.Hash))
                {
                    elements.Add(element);
                }
            }
        }

        context.AddWork(work);
        return next == elements.Count;
    }
}
