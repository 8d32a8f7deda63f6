using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation.Instances;
using Ampl.Host;

namespace Ampl.Generation;

/// <summary>Keeps the rows of each family, and generates them again only after something that they rest on has changed.</summary>
internal sealed class RowGenerator(Model model, ColumnGenerator columns, Progress progress)
{
    private readonly Dictionary<Entity, Entry> _entries = [];

    // A writer's buffers are often larger than the rows of one piece, so they go from piece to piece.
    private readonly ConcurrentStack<RowWriter> _idleWriters = new();

    /// <summary>The rows of one family, whether or not it is in the current problem.</summary>
    public RowList RowsOf(FamilyEntity family)
    {
        if (_entries.TryGetValue(family, out Entry? known) && known.Clock == model.Clock)
        {
            return known.Rows;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        JobList jobs = new(model, progress, columns.Number().Count);
        Func<RowList> rows = Plan(family, null, jobs);
        jobs.Run();
        return rows();
    }

    /// <summary>The result may be asked for once the jobs have run.</summary>
    public Func<RowList> Plan(FamilyEntity family, Inclusion? inclusion, JobList jobs)
    {
        VariableEntity[] sources = ColumnTerms.SourcesOf(family);
        long[] key =
        [
            family.Version,
            .. Variables(family).Select(variable => (long)variable.FirstColumn),
            .. sources.SelectMany(source => new[] { source.Version, source.FirstColumn }),
        ];
        if (_entries.TryGetValue(family, out Entry? known) && known.Key.AsSpan().SequenceEqual(key))
        {
            _entries[family] = known with { Clock = model.Clock };
            return () => known.Rows;
        }

        _entries.Remove(family);
        SizeLimits.RequireRoom(family, family.Domain());
        ColumnTerms? terms = sources.Length == 0 ? null : new(family, sources);
        (RowBlock[] Blocks, bool IsComplete)[] pieces = jobs.Add(family, (first, end) =>
        {
            RowWriter writer = _idleWriters.TryPop(out RowWriter? idle) ? idle : new();
            (RowBlock[], bool) piece = new FamilyWriter(family, terms, writer).Write(first, end, inclusion);
            _idleWriters.Push(writer);
            return piece;
        });
        return () =>
        {
            RowList rows = new(pieces.SelectMany(piece => piece.Blocks));
            if (Array.TrueForAll(pieces, piece => piece.IsComplete))
            {
                _entries[family] = new(key, model.Clock, rows);
            }

            return rows;
        };
    }

    public void Forget(Entity entity) => _entries.Remove(entity);

    /// <summary>The variables that the rows of a family may hold, also by way of an objective that it names.</summary>
    public static IEnumerable<VariableEntity> Variables(Entity family) =>
        family.Dependencies.SelectMany(entity =>
            entity is VariableEntity variable ? [variable]
            : entity is ObjectiveEntity && family is not VariableEntity { Definition: null } ? Variables(entity)
            : []);

    private sealed record Entry(long[] Key, long Clock, RowList Rows);
}
