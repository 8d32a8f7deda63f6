using Ampl.Display;
using Ampl.Protocol.Wire;
using Ampl.Sets;

namespace Ampl.Protocol;

/// <summary>Collects the parts of a display into one table: scalars, a set, or indexed items, perhaps beside the set of their subscripts.</summary>
internal sealed class QueryTable(StringPool strings) : IDisplayFormat
{
    private readonly Cells _cells = new(strings);
    private readonly List<ScalarValue> _scalars = [];
    private readonly List<(string Name, SetValue Members)> _sets = [];
    private readonly List<IReadOnlyList<IndexedValues>> _tables = [];

    public void WriteScalars(IReadOnlyList<ScalarValue> scalars) => _scalars.AddRange(scalars);

    public void WriteSet(string name, SetValue set) => _sets.Add((name, set));

    public void WriteTable(IReadOnlyList<IndexedValues> items) => _tables.Add(items);

    public Message Reply() => (_scalars.Count, _sets.Count, _tables.Count) switch
    {
        (_, 0, 0) => Reply(0, _scalars.Select(scalar => _cells.Write(scalar.Header, [scalar.Value]))),
        (0, 1, 0) => Reply(_sets[0].Members.Arity, SetTransfer.Columns(_sets[0].Members, _sets[0].Name, _cells)),
        (0, <= 1, 1) => Indexed(_tables[0]),
        _ => throw NotOneTable(),
    };

    private static Message Reply(int keys, IEnumerable<Column> columns) => new("reply") { Columns = [.. columns], ["keys"] = keys };

    private static RequestException NotOneTable() => new(Cause.Shape, "The items do not make one table: they must be indexed over the same set.");

    private Message Indexed(IReadOnlyList<IndexedValues> items)
    {
        (TupleTable rows, Member[][] values) = DisplayTableBuilder.Merge(items);
        TupleSet subscripts = rows.ToSet();
        SortedKeys sorted = new([subscripts], position => items.Select(item => item.Orders[position]).OfType<SetValue>(), strings);
        Column[] keys = [.. sorted.Columns(_cells)];
        if (_sets is [(string name, SetValue set)])
        {
            if (set.Arity != rows.Arity || set.Count != rows.Count || SetAlgebra.FirstOutside(subscripts, set) >= 0)
            {
                throw NotOneTable();
            }

            keys = keys is [Column only] ? [only with { Name = name }] : keys;
        }

        return Reply(keys.Length, keys.Concat(items.Select((item, place) => _cells.Write(item.Header, Array.ConvertAll(sorted.Ordinals, row => values[place][row])))));
    }
}
