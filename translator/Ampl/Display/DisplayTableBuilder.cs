using System.Runtime.InteropServices;
using Ampl.Formatting;
using Ampl.Sets;

namespace Ampl.Display;

/// <summary>Merges items of one dimension into a table with a row for each subscript that any of them has.</summary>
internal static class DisplayTableBuilder
{
    /// <summary>The distinct subscripts in order of appearance, and for each item its values by those rows.</summary>
    public static (TupleTable Rows, Member[][] Values) Merge(IReadOnlyList<IndexedValues> items)
    {
        int dimension = items[0].Dimension;
        TupleTable rows = new(dimension, items[0].Values.Count);
        int[][] places = new int[items.Count][];
        for (int item = 0; item < items.Count; item++)
        {
            ReadOnlySpan<Member> subscripts = CollectionsMarshal.AsSpan(items[item].Subscripts);
            places[item] = new int[items[item].Values.Count];
            for (int i = 0; i < places[item].Length; i++)
            {
                places[item][i] = rows.FindOrAdd(subscripts.Slice(i * dimension, dimension));
            }
        }

        Member[][] values = new Member[items.Count][];
        for (int item = 0; item < items.Count; item++)
        {
            values[item] = new Member[rows.Count];
            for (int i = 0; i < places[item].Length; i++)
            {
                values[item][places[item][i]] = items[item].Values[i];
            }
        }

        return (rows, values);
    }

    /// <summary>The rows in the order of display, with the labels of each position and every row's rank among them.</summary>
    public static (int[] Order, string[][] Labels, int[] Ranks) Arrange(TupleTable rows, IReadOnlyList<IndexedValues> items, StringPool strings)
    {
        int dimension = rows.Arity;
        int[] ranks = new int[rows.Count * dimension];
        string[][] labels = new string[dimension][];
        int[] order = [.. Enumerable.Range(0, rows.Count)];
        for (int position = dimension - 1; position >= 0; position--)
        {
            labels[position] = RankLabels(rows, position, items, strings, ranks);
            order = RadixSort.ByPosition(order, ranks, dimension, position, labels[position].Length);
        }

        return (order, labels, ranks);
    }

    public static DisplayTable Build(IReadOnlyList<IndexedValues> items, NumberStyle style, StringPool strings)
    {
        (TupleTable rows, Member[][] values) = Merge(items);
        (int[] order, string[][] labels, int[] ranks) = Arrange(rows, items, strings);
        int dimension = rows.Arity;
        int[] keys = new int[ranks.Length];
        for (int row = 0; row < order.Length; row++)
        {
            ranks.AsSpan(order[row] * dimension, dimension).CopyTo(keys.AsSpan(row * dimension));
        }

        return new(
            labels,
            keys,
            [.. items.Select((item, i) => new DisplayColumn(item.Header, Array.ConvertAll(order, row => Cell.Of(values[i][row], style, strings))))]);
    }

    /// <summary>Sorts the distinct labels of one position, and fills in every row's rank there.</summary>
    private static string[] RankLabels(TupleTable rows, int position, IReadOnlyList<IndexedValues> items, StringPool strings, int[] ranks)
    {
        TupleTable distinct = new(1, 0);
        for (int row = 0; row < rows.Count; row++)
        {
            ranks[(row * rows.Arity) + position] = distinct.FindOrAdd(rows[row].Slice(position, 1));
        }

        Member[] labels = distinct.Members[..distinct.Count];
        int[] sorted = Sort(labels, items.Select(item => item.Orders[position]).OfType<SetValue>(), strings);
        int[] rankOf = new int[sorted.Length];
        for (int rank = 0; rank < sorted.Length; rank++)
        {
            rankOf[sorted[rank]] = rank;
        }

        for (int place = position; place < ranks.Length; place += rows.Arity)
        {
            ranks[place] = rankOf[ranks[place]];
        }

        return Array.ConvertAll(sorted, label => strings.DataText(labels[label]));
    }

    /// <summary>The order of the first ordered set that holds all the labels; failing that, numbers and then strings, ascending.</summary>
    public static int[] Sort(Member[] labels, IEnumerable<SetValue> orders, StringPool strings)
    {
        int[] sorted = [.. Enumerable.Range(0, labels.Length)];
        foreach (SetValue order in orders.Where(order => order.IsFinite))
        {
            long[] ordinals = Array.ConvertAll(labels, order.IndexOf);
            if (!ordinals.Contains(-1))
            {
                Array.Sort(ordinals, sorted);
                return sorted;
            }
        }

        if (Array.TrueForAll(labels, label => label.IsNumber))
        {
            Array.Sort(Array.ConvertAll(labels, label => label.Number), sorted);
        }
        else
        {
            Array.Sort(sorted, (left, right) => strings.Compare(labels[left], labels[right]));
        }

        return sorted;
    }
}
