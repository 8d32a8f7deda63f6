using Ampl.Protocol.Wire;
using Ampl.Sets;

namespace Ampl.Protocol;

/// <summary>Turns the columns of messages into members, and back.</summary>
internal sealed class Cells(StringPool strings)
{
    public static void CopyRow(ReadOnlySpan<Member[]> columns, int row, Span<Member> tuple)
    {
        for (int position = 0; position < columns.Length; position++)
        {
            tuple[position] = columns[position][row];
        }
    }

    /// <summary>None where a row has no value.</summary>
    public Member[] Read(Column column)
    {
        Member[] members = GC.AllocateUninitializedArray<Member>(column.Rows);
        if (column.Codes is not { } codes)
        {
            double[] numbers = column.Numbers;
            for (int row = 0; row < members.Length; row++)
            {
                members[row] = double.IsNaN(numbers[row]) ? Member.None : Member.Of(numbers[row]);
            }

            return members;
        }

        Member[] levels = [Member.None, .. column.Numbers.Select(Member.Of), .. column.Texts.Select(text => strings.Intern(text))];
        for (int row = 0; row < members.Length; row++)
        {
            members[row] = levels[codes[row] + 1];
        }

        return members;
    }

    /// <summary>A column of subscripts or set members, where every row needs a value.</summary>
    public Member[] Keys(Column column, string owner)
    {
        Member[] members = Read(column);
        return Array.IndexOf(members, Member.None) is >= 0 and int row
            ? throw new RequestException(Cause.Shape, $"Row {row + 1} of the data for {owner} has an empty key.")
            : members;
    }

    /// <summary>The rows of some columns as a set, in their order.</summary>
    public TupleSet Tuples(Column[] keys, string owner)
    {
        Member[][] columns = Array.ConvertAll(keys, key => Keys(key, owner));
        int rows = keys[0].Rows;
        TupleTable table = new(keys.Length, rows);
        Member[] tuple = new Member[keys.Length];
        for (int row = 0; row < rows; row++)
        {
            CopyRow(columns, row, tuple);
            table.AddDistinct(tuple);
        }

        return table.AreDistinct() ? table.ToSet() : throw Repeated(table, owner);
    }

    public Column Write(string name, Member[] members)
    {
        double[] numbers = GC.AllocateUninitializedArray<double>(members.Length);
        for (int row = 0; row < members.Length; row++)
        {
            numbers[row] = members[row].Number;
            if (double.IsNaN(numbers[row]) && !members[row].IsNone)
            {
                return Coded(name, members);
            }
        }

        return Column.OfNumbers(name, numbers);
    }

    /// <summary>A column whose codes are places among some distinct members. The codes are changed, so that numbers come first.</summary>
    public Column Write(string name, Member[] levels, int[] codes)
    {
        Member[] numbers = Array.FindAll(levels, level => level.IsNumber);
        if (levels.AsSpan(0, numbers.Length).SequenceEqual(numbers) is false)
        {
            int[] places = new int[levels.Length];
            (int number, int text) = (0, numbers.Length);
            for (int level = 0; level < levels.Length; level++)
            {
                places[level] = levels[level].IsNumber ? number++ : text++;
            }

            for (int row = 0; row < codes.Length; row++)
            {
                codes[row] = codes[row] == Column.NoValue ? Column.NoValue : places[codes[row]];
            }
        }

        return new(name, Array.ConvertAll(numbers, level => level.Number), [.. levels.Where(level => level.IsString).Select(level => strings[level])], codes);
    }

    private Column Coded(string name, Member[] members)
    {
        TupleTable levels = new(1);
        int[] codes = Array.ConvertAll(members, member => member.IsNone ? Column.NoValue : levels.FindOrAdd([member]));
        return Write(name, levels.Members[..levels.Count], codes);
    }

    private RequestException Repeated(TupleTable table, string owner)
    {
        TupleTable seen = new(table.Arity);
        int row = 0;
        while (seen.Add(table[row]))
        {
            row++;
        }

        return new(Cause.Shape, $"The data for {owner} has {strings.Tuple(table[row])} twice, in rows {seen.IndexOf(table[row]) + 1} and {row + 1}.");
    }
}
