using Ampl.Sets;
using Ampl.Syntax;
using Formats.Files;

namespace Ampl.Tables.Stores.Csv;

/// <summary>Comma-separated files. Titles, the header and cells whose values stay the same keep their spelling.</summary>
internal sealed class CsvStore(TableAddress address) : TableStore(address)
{
    /// <summary>GLPK's rules: quotes always make a string, RECNO numbers the records, and a file is written anew.</summary>
    public bool IsMathProg { get; init; }

    public override TableData Read(TableShape shape)
    {
        CsvOptions options = new(Address, IsMathProg, isReading: true);
        CsvFile file = new(new(Cautions, FullPath), Address.File, shape, options);
        file.RequireWellFormed();
        if (file.Rows.Count == 0 && options.HasHeader)
        {
            throw new AmplException($"{Address.File} is empty.");
        }

        file.RequirePlainQuotes();
        TableData table = file.Table;
        if (IsMathProg && table.Find("RECNO") < 0)
        {
            table.Columns.Insert(0, "RECNO");
            for (int row = 0; row < table.Rows.Count; row++)
            {
                table.Rows[row] = [Member.Of(row + 1), .. table.Rows[row]];
            }
        }

        return table;
    }

    public override void Write(TableData table, TableShape shape, WriteMode mode)
    {
        CsvOptions options = new(Address, IsMathProg, isReading: false);
        bool mayKeep = mode is WriteMode.Update or WriteMode.Append || (mode == WriteMode.Replace && options.HasHeader && !IsMathProg);
        CsvFile? old = mayKeep && HasContents ? new(new(Cautions, FullPath), Address.File, shape, options) : null;
        if (old is null || (mode == WriteMode.Replace && !HoldsTable(old.Table, shape)))
        {
            CsvDialect dialect = options.Dialect;
            IEnumerable<string[]> rows = table.Rows.Select(row => Array.ConvertAll(row, dialect.Spell));
            rows = options.HasHeader ? rows.Prepend([.. table.Columns.Select(dialect.SpellName)]) : rows;
            AtomicFile.WriteText(FullPath, output => Print(output, rows, dialect.Separator, "\n"));
            return;
        }

        // Rows that are about to go whole may be as they like.
        if (mode != WriteMode.Replace || old.Table.Places(shape.Columns).Count(place => place >= 0) < old.Table.Columns.Count)
        {
            old.RequireWellFormed();
        }

        bool hasReturns = table.Rows.Exists(row => Array.Exists(row, cell => cell.IsString && Strings[cell].Contains('\r')));
        using StringWriter text = new();
        Print(text, Merged(old, table, shape, mode), old.Dialect.Separator, hasReturns ? "\n" : old.Text.LineEnd);
        old.Text.Save(FullPath, text.ToString());
    }

    private static bool HoldsTable(TableData old, TableShape shape)
    {
        int[] places = old.Places(shape.Columns);
        return !places.AsSpan(0, shape.KeyCount).Contains(-1) && places.AsSpan().ContainsAnyExcept(-1);
    }

    private static void Print(TextWriter output, IEnumerable<string[]> rows, char separator, string lineEnd)
    {
        foreach (string[] cells in rows)
        {
            output.Write(string.Join(separator, cells));
            output.Write(lineEnd);
        }
    }

    private static string[] Resized(string[] cells, int width) => [.. cells.Take(width), .. Enumerable.Repeat("", Math.Max(0, width - cells.Length))];

    private static List<string[]> Merged(CsvFile old, TableData fresh, TableShape shape, WriteMode mode)
    {
        if (mode == WriteMode.Replace)
        {
            int width = old.Table.Columns.Count;
            for (int row = 0; row < old.Table.Rows.Count; row++)
            {
                old.Table.Rows[row] = old.Table.Rows[row].Length > width ? old.Table.Rows[row][..width] : old.Table.Rows[row];
            }
        }

        LineEdits edits = new(old.Table, fresh, shape.KeyCount, mode);
        CsvDialect dialect = old.Dialect;
        List<string[]> rows = [.. old.Rows.Take(mode == WriteMode.Replace ? old.Header + 1 : old.Rows.Count).Select(row => row.Cells)];
        foreach ((int column, string name) in edits.AddedColumns)
        {
            rows[old.Header] = Resized(rows[old.Header], edits.Width);
            rows[old.Header][column] = dialect.SpellName(name);
        }

        foreach ((int Old, int Fresh) row in edits.Rows)
        {
            string[] cells = Resized(row.Old < 0 ? [] : old.Rows[old.DataRows[row.Old]].Cells, edits.Width);
            foreach ((int column, Member value) in edits.Changes(row))
            {
                cells[column] = dialect.Spell(value);
            }

            if (row.Old < 0 || mode == WriteMode.Replace)
            {
                rows.Add(cells);
            }
            else if (row.Fresh >= 0 || edits.Width > old.Table.Columns.Count)
            {
                rows[old.DataRows[row.Old]] = cells;
            }
        }

        // Under a quoted header, quotes mean nothing if no cell is bare, and a row of empty strings is an empty row.
        bool IsEmptyText(Member cell) => cell.IsNone || dialect.Strings.Text(cell).Length == 0;
        if (old.HasQuotedHeader && !dialect.QuotesEverything
            && (rows.Skip(old.Header + 1).All(cells => Array.TrueForAll(cells, IsQuotedOrEmpty))
                || fresh.Rows.Exists(row => row[0].IsString && Array.TrueForAll(row, IsEmptyText))))
        {
            rows[old.Header] = Array.ConvertAll(rows[old.Header], cell => dialect.SpellName(dialect.Name(cell)));
        }

        return rows;

        bool IsQuotedOrEmpty(string cell) => dialect.Unquoted(cell, out bool wasQuoted).IsEmpty || wasQuoted;
    }
}
