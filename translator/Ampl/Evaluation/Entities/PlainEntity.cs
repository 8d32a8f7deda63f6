using Ampl.Sets;

namespace Ampl.Evaluation.Entities;

/// <summary>A problem, an environment or a table, of which the evaluator knows only the name and the domain.</summary>
internal sealed class PlainEntity(string name, EntityKind kind) : Entity(name, kind);

/// <summary>A built-in parameter or a generic synonym, with at most one subscript.</summary>
/// <param name="name">Its name.</param>
/// <param name="value">Its values; null if they depend on a suffix, as those of <c>_var</c> do.</param>
/// <param name="domain">Its index set, asked for at each use; null for a scalar.</param>
internal sealed class ProvidedEntity(string name, Accessor? value, Func<SetValue>? domain = null) : Entity(name, EntityKind.Parameter)
{
    public Accessor? Value { get; } = value;

    public override int Arity => domain is null ? 0 : 1;

    protected override bool HasVolatileDomain => domain is not null;

    protected override SetValue ComputeDomain() => domain?.Invoke() ?? new ProductSet();
}

/// <summary>A built-in one-dimensional set, such as <c>_VARS</c>.</summary>
internal sealed class ProvidedSet(string name, Func<SetValue> members) : Entity(name, EntityKind.Set)
{
    public SetValue Members() => members();
}
