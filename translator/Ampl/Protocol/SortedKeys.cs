using Ampl.Display;
using Ampl.Protocol.Wire;
using Ampl.Sets;

namespace Ampl.Protocol;

/// <summary>
/// The members of a product of sets in the order of <c>display</c>, as coded columns. Only the factors are sorted, so a million
/// subscripts from two sets of a thousand cost no hashing.
/// </summary>
internal sealed class SortedKeys
{
    private readonly Member[][] _levels;
    private readonly int[][] _codes;

    /// <param name="factors">Finite sets.</param>
    /// <param name="orders">For each subscript, the ordered sets whose order it may keep.</param>
    /// <param name="strings">The strings of the members.</param>
    public SortedKeys(SetValue[] factors, Func<int, IEnumerable<SetValue>> orders, StringPool strings)
    {
        int count = (int)factors.Aggregate(1L, (product, factor) => product * factor.Count);
        int arity = factors.Sum(factor => factor.Arity);
        (_levels, _codes) = (new Member[arity][], new int[arity][]);
        Ordinals = new int[count];
        int first = 0;
        int stride = count;
        foreach (SetValue factor in factors)
        {
            int[] sorted = [.. Enumerable.Range(0, count == 0 ? 0 : (int)factor.Count)];
            int[][] ranks = new int[factor.Arity][];
            for (int position = factor.Arity - 1; position >= 0; position--)
            {
                (_levels[first + position], ranks[position]) = Rank(factor, sorted.Length, position, orders(first + position), strings);
                sorted = RadixSort.ByPosition(sorted, ranks[position], 1, 0, _levels[first + position].Length);
            }

            stride /= Math.Max(1, sorted.Length);
            Spread(Ordinals, Array.ConvertAll(sorted, ordinal => ordinal * stride), stride);
            foreach (int[] rank in ranks)
            {
                Spread(_codes[first++] = new int[count], Array.ConvertAll(sorted, ordinal => rank[ordinal]), stride);
            }
        }
    }

    /// <summary>For each row, its ordinal in the product.</summary>
    public int[] Ordinals { get; private set; }

    public static string Heading(int position) => $"index{position}";

    /// <summary>Leaves only some rows.</summary>
    public void Keep(int[] rows)
    {
        Ordinals = Array.ConvertAll(rows, row => Ordinals[row]);
        for (int position = 0; position < _codes.Length; position++)
        {
            int[] codes = _codes[position];
            _codes[position] = Array.ConvertAll(rows, row => codes[row]);
        }
    }

    public IEnumerable<Column> Columns(Cells cells) => _codes.Select((codes, position) => cells.Write(Heading(position), _levels[position], codes));

    /// <summary>The distinct members at one position, in order, and the place among them of each tuple's.</summary>
    private static (Member[] Levels, int[] Ranks) Rank(SetValue set, int count, int position, IEnumerable<SetValue> orders, StringPool strings)
    {
        TupleTable distinct = new(1);
        int[] ranks = new int[count];
        for (int ordinal = 0; ordinal < count; ordinal++)
        {
            ranks[ordinal] = distinct.FindOrAdd([set.At(ordinal, position)]);
        }

        Member[] labels = distinct.Members[..distinct.Count];
        int[] sorted = DisplayTableBuilder.Sort(labels, orders, strings);
        int[] rankOf = new int[sorted.Length];
        for (int rank = 0; rank < sorted.Length; rank++)
        {
            rankOf[sorted[rank]] = rank;
        }

        return (Array.ConvertAll(sorted, label => labels[label]), Array.ConvertAll(ranks, label => rankOf[label]));
    }

    /// <summary>Adds each digit to a run of rows, and goes round the digits until the rows end.</summary>
    private static void Spread(int[] rows, int[] digits, int run)
    {
        for (int row = 0; row < rows.Length;)
        {
            foreach (int digit in digits)
            {
                for (int end = row + run; row < end; row++)
                {
                    rows[row] += digit;
                }
            }
        }
    }
}
