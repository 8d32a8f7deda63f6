using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Protocol.Wire;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Protocol;

/// <summary>The requests that give values to params, variables, constraints and suffixes. Each tests all its values before it stores any.</summary>
internal sealed class ValueImport(Lookup lookup)
{
    /// <summary>What messages say where they would name the file and line of data.</summary>
    private static SourceSpan Place => new(new("an assignment by the program", ""), 0, 0);

    /// <summary>Whole columns. As with a table, a param's subscripts are tested when it is first used, so sets may come later.</summary>
    public Message Put(Message request)
    {
        int count = request.OptionalNumber("keys") is int given and >= 0 && given <= request.Columns.Length
            ? given
            : throw new InvalidDataException("put needs the number of its key columns");
        (EntityReference Target, Member[] Values)[] columns = [.. request.Columns.Skip(count).Select(column => Checked(column, count))];
        string? setName = request.OptionalText("set");
        if (count == 0 && (request.Rows != 1 || setName is not null))
        {
            throw new RequestException(Cause.Shape, "Data without keys must have one row, and cannot fill a set.");
        }

        SetValue keys = count == 0 ? new ProductSet() : lookup.Cells.Tuples(request.Columns[..count], setName ?? request.Columns[^1].Name);
        SetEntity? set = setName is null ? null : new SetTransfer(lookup).Assignable(setName, count);
        set?.Give([], keys, default);

        // A variable's subscripts can be tested only now, when its set may just have been given.
        long[]?[] ordinals = Array.ConvertAll(columns, column => column.Target.Accessor is null ? null : Ordinals(column.Target.Entity, keys, column.Values));
        foreach (((EntityReference target, Member[] values), long[]? places) in columns.Zip(ordinals))
        {
            Store(target, keys, values, places);
        }

        return Server.Reply();
    }

    /// <summary>Single members, whose subscripts are tested at once.</summary>
    public Message Let(Message request)
    {
        if (request.Columns is not [.. Column[] keys, Column last] || (keys.Length == 0 && request.Rows != 1))
        {
            throw new InvalidDataException("let needs a column of values, with one row for a scalar");
        }

        (EntityReference target, Member[] values) = Checked(last, keys.Length);
        long[] ordinals = lookup.Ordinals(target.Entity, keys);
        if (Array.IndexOf(values, Member.None) is >= 0 and int row)
        {
            throw new RequestException(Cause.Shape, $"{target.Entity.NameAt(ordinals[row])} needs a number or a string, and was given no value.");
        }

        Assign(target, ordinals, values);
        return Server.Reply();
    }

    /// <summary>A value for each member, in the order of the indexing.</summary>
    public Message Fill(Message request)
    {
        Column column = request.Columns is [Column only] ? only : throw new InvalidDataException("fill needs one column");
        (EntityReference target, Member[] values) = Checked(column, null);
        DomainLayout layout = target.Entity.Layout;
        int[] shape = request.Numbers("shape");

        // A transposed matrix has the right number of values.
        bool isMisshapen = shape.Length > 1 && shape.Length == layout.Factors.Length && !layout.Factors.Select(set => set.Count).SequenceEqual(shape.Select(size => (long)size));
        if (layout.Set is OpenDomain || layout.Set.Count != values.Length || isMisshapen)
        {
            string members = layout.Set is OpenDomain ? "infinitely many" : layout.Factors.Length == 0 ? "1" : string.Join(" by ", layout.Factors.Select(set => set.Count));
            throw new RequestException(
                Cause.Shape, $"{target.Entity.Name} takes {members} values, and was given {(shape.Length > 1 ? string.Join(" by ", shape) : values.Length)}.");
        }

        Store(target, layout.Set, values, target.Accessor is null ? null : [.. Enumerable.Range(0, values.Length).Select(ordinal => (long)ordinal)]);
        return Server.Reply();
    }

    private (EntityReference Target, Member[] Values) Checked(Column column, int? subscripts)
    {
        EntityReference target = lookup.Target(column.Name);
        Lookup.RequireArity(target.Entity, subscripts ?? target.Entity.Arity);
        Member[] values = lookup.Cells.Read(column);
        if (!target.IsSymbolic && column.Texts.Length > 0 && Array.FindIndex(values, value => value.IsString) is >= 0 and int row)
        {
            throw new RequestException(Cause.Shape, $"{column.Name} takes numbers, and row {row + 1} of its data is the string {lookup.Model.Strings.Literal(values[row])}.")
                .WithHint(target.Accessor is null ? "a param that takes strings is declared symbolic" : null);
        }

        foreach (Member value in target.Accessor is null ? [] : values.Where(value => !value.IsNone))
        {
            target.Accessor!.Check(value);
        }

        return (target, values);
    }

    private long[] Ordinals(Entity entity, SetValue keys, Member[] values)
    {
        long[] ordinals = new long[keys.Count];
        Member[] tuple = new Member[keys.Arity];
        for (int row = 0; row < ordinals.Length; row++)
        {
            keys.CopyTuple(row, tuple);
            ordinals[row] = values[row].IsNone ? -1 : lookup.Ordinal(entity, tuple);
        }

        return ordinals;
    }

    private void Store(EntityReference target, SetValue keys, Member[] values, long[]? ordinals)
    {
        if (ordinals is null)
        {
            target.Entity.Give(new(keys, values, Place) { IsAssignment = true }, replace: true);
        }
        else
        {
            Assign(target, ordinals, values);
        }
    }

    private void Assign(EntityReference target, long[] ordinals, Member[] values)
    {
        for (int row = 0; row < ordinals.Length; row++)
        {
            if (!values[row].IsNone)
            {
                target.Assign(lookup.Frame, ordinals[row], values[row]);
            }
        }
    }
}
