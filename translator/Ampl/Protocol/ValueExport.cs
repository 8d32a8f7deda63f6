using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Protocol.Wire;
using Ampl.Sets;

namespace Ampl.Protocol;

/// <summary>The requests that read the values and suffixes of one entity.</summary>
internal sealed class ValueExport(Lookup lookup)
{
    public Message Get(Message request)
    {
        Entity entity = lookup.Entity(request.Text("name"));
        string[] suffixes = request.Texts("suffixes");
        (string Heading, EntityReference Values)[] sources =
            request["suffixes"] is null ? [(entity.Name, lookup.Values(entity, null))]
            : [.. suffixes.Select(suffix => ($"{entity.Name}.{suffix}", lookup.Values(entity, suffix)))];
        if (sources.Length > 0)
        {
            entity.Refresh();
        }

        (Column[] keys, long[] ordinals, Member[][] values) = request.Columns.Length > 0 || entity.Arity == 0
            ? Chosen(entity, request.Columns, sources)
            : All(entity, sources, request.OptionalNumber("limit") ?? int.MaxValue);
        IEnumerable<Column> columns = keys.Concat(sources.Select((source, place) => lookup.Cells.Write(source.Heading, values[place])));
        if (request.Flag("names"))
        {
            columns = columns.Append(new("name", [], Array.ConvertAll(ordinals, entity.NameAt), [.. Enumerable.Range(0, ordinals.Length)]));
        }

        return new("reply") { Columns = [.. columns], ["keys"] = keys.Length };
    }

    public Message Count(Message request) => new("reply") { ["count"] = OpenDomain.ListedCount(lookup.Entity(request.Text("name")).Layout.Set) };

    private (Column[] Keys, long[] Ordinals, Member[][] Values) Chosen(Entity entity, Column[] keys, (string Heading, EntityReference Values)[] sources)
    {
        long[] ordinals = lookup.Ordinals(entity, keys);
        Member[][] values = Array.ConvertAll(sources, source => Read(source.Values, ordinals));
        return entity is ParameterEntity parameter && values is [Member[] own] && Array.IndexOf(own, Member.None) is >= 0 and int row
            ? throw parameter.NoValue(lookup.Frame, ordinals[row], null)
            : ([], ordinals, values);
    }

    /// <summary>As in a display, a param leaves out the members that have no value.</summary>
    private (Column[] Keys, long[] Ordinals, Member[][] Values) All(Entity entity, (string Heading, EntityReference Values)[] sources, int limit)
    {
        SetValue[] factors = entity.Layout.Set is OpenDomain open ? [open.Seen] : entity.Layout.Factors;
        SetGuard.RequireStorable(lookup.Frame, new ProductSet(factors));
        SetValue?[] orders = entity.Orders();
        SortedKeys keys = new(factors, position => orders[position] is { } order ? [order] : [], lookup.Model.Strings);
        if (limit < keys.Ordinals.Length)
        {
            keys.Keep([.. Enumerable.Range(0, Math.Max(0, limit))]);
        }

        long[] ordinals = Array.ConvertAll(keys.Ordinals, ordinal => (long)ordinal);
        Member[][] values = Array.ConvertAll(sources, source => Read(source.Values, ordinals));
        if (values is [Member[] own] && own.Contains(Member.None))
        {
            int[] rows = [.. Enumerable.Range(0, own.Length).Where(row => !own[row].IsNone)];
            keys.Keep(rows);
            (ordinals, values) = (Array.ConvertAll(rows, row => ordinals[row]), [Array.ConvertAll(rows, row => own[row])]);
        }

        return ([.. keys.Columns(lookup.Cells)], ordinals, values);
    }

    private Member[] Read(EntityReference source, long[] ordinals)
    {
        Member[] values = GC.AllocateUninitializedArray<Member>(ordinals.Length);
        Frame frame = lookup.Frame;
        for (int row = 0; row < values.Length; row++)
        {
            frame.Model.Interrupt.ThrowIfRequested();
            values[row] = source.Read(frame, ordinals[row]);
        }

        return values;
    }
}
