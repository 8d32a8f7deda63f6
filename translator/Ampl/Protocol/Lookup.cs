using Ampl.Binding;
using Ampl.Commands;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Protocol.Wire;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Protocol;

/// <summary>Finds the entities and members that a request names.</summary>
internal sealed class Lookup(Workspace workspace)
{
    private readonly Binder _binder = new(workspace.Names);

    public Model Model => workspace.Model;

    public Frame Frame => _binder.Frame;

    public Cells Cells { get; } = new(workspace.Model.Strings);

    public static void RequireArity(Entity entity, int count)
    {
        if (count != entity.Arity)
        {
            throw new RequestException(Cause.Shape, $"{entity.Name} takes {RequestException.Counted(entity.Arity, "subscript")}, not {count}.");
        }
    }

    public static AmplException Computed(Entity entity) => new AmplException($"{entity.Name} has an = assignment in the model.")
        .WithHint("declare it with default in place of = or := to let its value change").WithHint(entity.Whereabouts);

    public Entity Entity(string name) => workspace.Names.Resolve(name)
        ?? throw new RequestException(Cause.Unknown, $"{name} is not defined.").WithHint(Hints.DidYouMean(name, Model.Entities.Select(entity => entity.Name)));

    /// <summary>The values of an entity, or those of one of its suffixes.</summary>
    public EntityReference Values(Entity entity, string? suffix) =>
        (entity is ParameterEntity or FamilyEntity or ProvidedEntity || suffix is not null)
            ? _binder.Reference(new(default, new(default, entity.Name), null, suffix is null ? null : new(default, suffix)))
            : throw new RequestException(Cause.Shape, $"{entity.Name} is a {entity.Keyword}, which has no values.");

    /// <summary>The values that a heading such as <c>cost</c> or <c>Buy.priority</c> stands for, which must be open to change.</summary>
    public EntityReference Target(string heading)
    {
        string[] parts = heading.Split('.', 2);
        EntityReference target = Values(Entity(parts[0]), parts.Length == 1 ? null : parts[1]);
        return target.CanAssign ? target
            : target.Accessor is null ? throw Computed(target.Entity)
            : throw new AmplException($"{heading} cannot be assigned.").WithHint("its value follows from others");
    }

    /// <summary>The members that the rows of some columns name. Without columns, that is the one member of a scalar.</summary>
    public long[] Ordinals(Entity entity, Column[] keys)
    {
        RequireArity(entity, keys.Length);
        Member[][] columns = Array.ConvertAll(keys, key => Cells.Keys(key, entity.Name));
        long[] ordinals = new long[keys.Length == 0 ? 1 : keys[0].Rows];
        Member[] tuple = new Member[keys.Length];
        for (int row = 0; row < ordinals.Length; row++)
        {
            Cells.CopyRow(columns, row, tuple);
            ordinals[row] = Ordinal(entity, tuple);
        }

        return ordinals;
    }

    public long Ordinal(Entity entity, Member[] tuple) => entity.Layout.Set.IndexOf(tuple) is >= 0 and long ordinal
        ? ordinal
        : throw new RequestException(Cause.Unknown, $"invalid subscript {Model.Strings.Subscripted(entity.Name, tuple)}")
            .WithHint(InvalidSubscripts.Explain(entity, tuple));
}
