using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Protocol.Wire;
using Ampl.Sets;

namespace Ampl.Protocol;

/// <summary>The requests that read and assign the members of sets. The subscripts of a set in a collection lead each row.</summary>
internal sealed class SetTransfer(Lookup lookup)
{
    /// <summary>The members of a set in their own order, a column for each component.</summary>
    public static Column[] Columns(SetValue set, string name, Cells cells) =>
    [
        .. Enumerable.Range(0, set.Arity).Select(position => cells.Write(
            set.Arity == 1 ? name : SortedKeys.Heading(position), [.. Enumerable.Range(0, (int)set.Count).Select(ordinal => set.At(ordinal, position))])),
    ];

    public Message Members(Message request)
    {
        Entity entity = lookup.Entity(request.Text("name"));
        SetValue members = Value(entity, request.Columns);
        SetGuard.RequireFinite(lookup.Frame, members);
        if (request.Flag("count"))
        {
            return new("reply") { ["count"] = members.Count };
        }

        SetGuard.RequireStorable(lookup.Frame, members);
        return new("reply") { Columns = Columns(members, entity.Name, lookup.Cells), ["keys"] = members.Arity };
    }

    public Message Contains(Message request)
    {
        Entity entity = lookup.Entity(request.Text("name"));
        if (request.Rows != 1 || request.Columns.Length < entity.Arity)
        {
            throw new InvalidDataException("contains needs one row, with the set's subscripts and then a member");
        }

        SetValue members = Value(entity, request.Columns[..entity.Arity]);
        Member[] tuple = [.. request.Columns.Skip(entity.Arity).Select(column => lookup.Cells.Read(column)[0])];
        return new("reply") { ["contains"] = tuple.Length == members.Arity && !tuple.Contains(Member.None) && members.Contains(tuple) };
    }

    public Message Assign(Message request)
    {
        SetEntity set = Assignable(request.Text("name"), request.Columns.Length, mayBeIndexed: true);
        if (set.Arity == 0)
        {
            set.Give([], lookup.Cells.Tuples(request.Columns, set.Name), default);
            return Server.Reply();
        }

        foreach ((long ordinal, TupleTable members) in Grouped(set, request.Columns))
        {
            set.Assign(ordinal, members.ToSet());
        }

        return Server.Reply();
    }

    public SetEntity Assignable(string name, int columns, bool mayBeIndexed = false)
    {
        Entity entity = lookup.Entity(name);
        SetEntity set = entity as SetEntity ?? throw NoSet(entity);
        Lookup.RequireArity(set, mayBeIndexed ? set.Arity : 0);
        return set.IsComputed ? throw Lookup.Computed(set)
            : columns == set.Arity + set.Dimension ? set
            : throw new RequestException(
                Cause.Shape, $"The members of {name} have {RequestException.Counted(set.Dimension, "component")}, not {columns - set.Arity}.");
    }

    private static RequestException NoSet(Entity entity) => new(Cause.Shape, $"{entity.Name} is a {entity.Keyword}, not a declared set.");

    /// <summary>A set that has no data yet reads as empty.</summary>
    private SetValue Value(Entity entity, Column[] subscripts)
    {
        if (entity is ProvidedSet provided)
        {
            return provided.Members();
        }

        SetEntity set = entity as SetEntity ?? throw NoSet(entity);
        set.Refresh();
        long ordinal = lookup.Ordinals(set, subscripts) is [long only] ? only : throw new InvalidDataException("a set's subscripts must be one row");
        return set.HasValueAt(ordinal) ? set.SetAt(lookup.Frame, ordinal) : TupleSet.Empty(set.Dimension);
    }

    /// <summary>A row without a member names a set and adds nothing to it, so that a set can be empty.</summary>
    private Dictionary<long, TupleTable> Grouped(SetEntity set, Column[] columns)
    {
        Dictionary<long, TupleTable> groups = [];
        Member[][] components = [.. columns.Skip(set.Arity).Select(lookup.Cells.Read)];
        Member[] tuple = new Member[set.Dimension];
        foreach ((int row, long ordinal) in lookup.Ordinals(set, columns[..set.Arity]).Index())
        {
            TupleTable members = groups.GetValueOrDefault(ordinal) ?? (groups[ordinal] = new(set.Dimension));
            Cells.CopyRow(components, row, tuple);
            int empty = tuple.AsSpan().Count(Member.None);
            if (empty > 0 && empty < tuple.Length)
            {
                throw new RequestException(Cause.Shape, $"A member of {set.NameAt(ordinal)} has an empty component.");
            }

            if (empty == 0 && !members.Add(tuple))
            {
                throw new RequestException(Cause.Shape, $"The data for {set.NameAt(ordinal)} has {lookup.Model.Strings.Tuple(tuple)} twice.");
            }
        }

        return groups;
    }
}
