using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Tree;

namespace Facet.Mip.Persistence;

/// <summary>
/// Writes a tree file: <see cref="Magic"/>, <see cref="Version"/>, the fields of <see cref="SavedSearch"/>, and a checksum of
/// all that. Numbers are little-endian and each list follows its length. Cuts, bases and path steps are listed once, before
/// whatever refers to them by their places.
/// </summary>
internal sealed class TreeFileWriter(BinaryWriter writer)
{
    public const int Version = 1;

    public static ReadOnlySpan<byte> Magic => "FACETREE"u8;

    public static void Write(SavedSearch saved, Stream stream)
    {
        using MemoryStream buffer = new();
        using BinaryWriter writer = new(buffer);
        writer.Write(Magic);
        writer.Write(Version);
        new TreeFileWriter(writer).Write(saved);
        writer.Write(Hashing.Of(buffer.GetBuffer().AsSpan(0, (int)buffer.Length)));
        buffer.WriteTo(stream);
    }

    private static Dictionary<T, int> Places<T>(IEnumerable<T> items)
        where T : class
    {
        Dictionary<T, int> places = new(ReferenceEqualityComparer.Instance);
        foreach (T item in items)
        {
            places.TryAdd(item, places.Count);
        }

        return places;
    }

    /// <summary>Numbers the nodes' ancestors, each after its own.</summary>
    private static Dictionary<PathStep, int> PlacesOfSteps(List<Node> nodes)
    {
        Dictionary<PathStep, int> places = [];
        Stack<PathStep> missing = new();
        foreach (Node node in nodes)
        {
            for (PathStep? step = node.Parent; step is not null && !places.ContainsKey(step); step = step.Parent)
            {
                missing.Push(step);
            }

            while (missing.TryPop(out PathStep? step))
            {
                places.Add(step, places.Count);
            }
        }

        return places;
    }

    private void Write(SavedSearch saved)
    {
        writer.Write(saved.Fingerprint);
        writer.Write(saved.Nodes);
        writer.Write(saved.Iterations);
        WriteNumbers(saved.Cutoff, saved.LowerBound, saved.Lattice.Origin, saved.Lattice.Step);
        writer.Write(saved.Values is not null);
        WriteNumbers(saved.Values);
        WriteList(saved.Stages, Write);
        writer.Write(saved.Tree is not null);
        if (saved.Tree is { } tree)
        {
            Write(tree);
        }
    }

    private void Write(Stage stage)
    {
        Recipe recipe = stage.Recipe;
        WriteList(recipe.Bounds, Write);
        WriteList(recipe.Rows, Write);
        writer.Write(recipe.Cutoff);
        writer.Write(recipe.Presolve);
        writer.Write(recipe.Aggregate);
        writer.Write(recipe.AggregationLimit);
        writer.Write(recipe.KeepsPiecewiseSets);
        writer.Write(stage.Fingerprint);
        writer.Write(stage.ColumnCount);
        writer.Write(stage.RowCount);
    }

    private void Write(TreeSnapshot tree)
    {
        WriteList(tree.Bounds, Write);
        Array.ForEach(tree.Histories, Write);
        writer.Write(tree.SeparatesCuts is not null);
        writer.Write(tree.SeparatesCuts == true);
        writer.Write(tree.Progress);
        Dictionary<NodeBasis, int> bases = Places(tree.Nodes.Select(node => node.Basis).OfType<NodeBasis>());
        Dictionary<Cut, int> cuts = Places(bases.Keys.SelectMany(basis => basis.TightCuts));
        Dictionary<PathStep, int> steps = PlacesOfSteps(tree.Nodes);
        WriteList(cuts.Keys, cut =>
        {
            Write(cut.ToRow());
            writer.Write((int)cut.Kind);
        });
        WriteList(bases.Keys, basis =>
        {
            writer.Write(basis.Packed);
            WriteList(basis.TightCuts, cut => writer.Write(cuts[cut]));
        });
        WriteList(steps.Keys, step =>
        {
            writer.Write(step.Parent is null ? -1 : steps[step.Parent]);
            WriteList(step.Bounds, Write);
            writer.Write(step.PinnedCount);
        });
        WriteList(tree.Nodes, node =>
        {
            writer.Write(node.Parent is null ? -1 : steps[node.Parent]);
            WriteList(node.Branching, Write);
            writer.Write(node.LowerBound);
            writer.Write(node.IsPinned);
            writer.Write(node.Side < tree.Histories.Length ? node.Side : -1);
            WriteNumbers(node.Estimate, node.Distance, node.ParentObjective);
            writer.Write(node.Basis is null ? -1 : bases[node.Basis]);
        });
    }

    private void Write(Bound bound)
    {
        writer.Write(bound.Side);
        writer.Write(bound.Value);
    }

    private void Write(ExtraRow row)
    {
        WriteList(row.Columns, writer.Write);
        WriteNumbers(row.Values);
        writer.Write(row.Upper);
    }

    private void Write(BranchHistory history)
    {
        writer.Write(history.GainSum);
        writer.Write(history.Gains);
        writer.Write(history.Trials);
        writer.Write(history.Cutoffs);
        WriteNumbers(history.Inferences, history.Conflicts);
    }

    private void WriteNumbers(params ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            writer.Write(number);
        }
    }

    private void WriteList<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }
}
