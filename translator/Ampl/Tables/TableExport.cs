using System.Text;
using Ampl.Evaluation;
using Ampl.Sets;
using Ampl.Tables.Stores;

namespace Ampl.Tables;

/// <summary><c>write table</c>. Every cell is evaluated before the file is touched.</summary>
internal sealed class TableExport(TableDefinition definition, Frame frame)
{
    public int Run(TableStore store)
    {
        ColumnInstance[] all = definition.Columns(frame);
        ColumnInstance[] columns = Array.FindAll(all, column => column.Definition.IsWritten);
        if (columns.Length == 0 && !definition.SetsRows)
        {
            throw frame.Error("it has no OUT or INOUT column to write");
        }

        TableData table = new("", definition.KeyNames.Select(name => name.Text(frame)).Concat(columns.Select(column => column.Name)));
        if (table.Columns.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
        {
            throw frame.Error($"two columns are named {Quoting.Always(repeated)}");
        }

        SetValue rows = definition.SetsRows ? definition.KeySet!.Set(frame) : Rows(columns);
        SetGuard.RequireStorable(frame, rows);
        for (long row = 0; row < rows.Count; row++)
        {
            frame.Model.Interrupt.ThrowIfRequested();
            Member[] cells = new Member[table.Columns.Count];
            rows.CopyTuple(row, cells);
            ReadOnlySpan<Member> key = cells.AsSpan(0, definition.KeyCount);
            definition.Place(frame, key);
            for (int column = 0; column < columns.Length; column++)
            {
                cells[key.Length + column] = Cell(columns[column], rows, row, key);
            }

            table.Rows.Add(cells);
        }

        RequireWholeCharacters(table);
        store.Write(
            table,
            definition.KeyCount,
            merges: definition.ReadSet is not null || !Array.TrueForAll(all, column => column.Definition.IsOut),
            declared: [.. table.Columns.Take(definition.KeyCount), .. all.Select(column => column.Name)]);
        return table.Rows.Count;
    }

    // substr can cut a character that takes two units, and no file can hold half of one.
    private void RequireWholeCharacters(TableData table)
    {
        foreach ((int row, Member[] cells) in table.Rows.Index())
        {
            for (int column = 0; column < cells.Length; column++)
            {
                string text = cells[column].IsString ? frame.Model.Strings[cells[column]] : "";
                if (text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) != text)
                {
                    throw frame.Error($"the string in row {row + 1} of column {table.Columns[column]} holds half of a character");
                }
            }
        }
    }

    private Member Cell(ColumnInstance column, SetValue rows, long row, ReadOnlySpan<Member> key)
    {
        if (column.Definition.Value is { } value)
        {
            return column.Enter(frame, key) ? value.Value(frame) : Member.None;
        }

        EntityReference whole = column.Definition.Target!;
        SetValue domain = whole.Entity.Layout.Set;
        return (domain == rows ? row : domain.IndexOf(key)) is >= 0 and long ordinal ? whole.Read(frame, ordinal) : Member.None;
    }

    /// <summary>The union of the index sets of the columns.</summary>
    private SetValue Rows(ColumnInstance[] columns)
    {
        SetValue? rows = null;
        foreach (ColumnInstance column in columns)
        {
            column.EnterGroups(frame);
            if ((column.Definition.Value is null ? column.Definition.Target!.Entity.Layout.Set : column.Rows?.Set(frame)) is not { } own)
            {
                continue;
            }

            SetGuard.RequireStorable(frame, own);
            rows = rows is null || rows == own ? own : SetAlgebra.Apply(SetOperation.Union, rows, own);
        }

        return definition.KeyCount == 0
            ? new ProductSet()
            : rows
                ?? definition.KeySet?.Set(frame)
                ?? throw frame.Error("nothing says which rows to write").WithHint("name their set, as in: {i in S} -> [key]");
    }
}
