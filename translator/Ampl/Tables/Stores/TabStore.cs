using System.Text.RegularExpressions;
using Ampl.Data;
using Ampl.Sets;
using Ampl.Syntax;
using Formats.Files;

namespace Ampl.Tables.Stores;

/// <summary>AMPL's text tables: <c>ampl.tab KEYS OTHERS</c>, a line of names, and the rows in the syntax of data statements.</summary>
internal sealed partial class TabStore(TableAddress address) : TableStore(address)
{
    private const string Signature = "ampl.tab";

    // The scanner takes a carriage return for a line end, so one in a string passes it as a pair of codes that no decoded text has.
    private const string HiddenReturn = "\uD800\uD800";

    public override TableData Read(TableShape shape) => Load(new(Cautions, FullPath), out _);

    public override void Write(TableData table, TableShape shape, WriteMode mode)
    {
        if (mode is not (WriteMode.Update or WriteMode.Append) || !HasContents)
        {
            AtomicFile.WriteText(FullPath, output => Print(output, table, shape.KeyCount));
            return;
        }

        TableText file = new(Cautions, FullPath);
        TableData old = Load(file, out int keyCount);
        using StringWriter merged = new();
        Print(merged, Merged(old, new(old, table, shape.KeyCount, mode)), keyCount);
        string text = merged.ToString();
        file.Save(FullPath, text.Contains('\r') ? text : text.Replace("\n", file.LineEnd));
    }

    [GeneratedRegex("""'(\\\n|[^'\n])*'|"(\\\n|[^"\n])*["]""")]
    private static partial Regex Literal();

    private static string Spell(string text) => NumberLiteral.TryParseSigned(text, out _) ? Quoting.Always(text) : Quoting.IfNeeded(text);

    private static Member Next(DataScanner scanner, string what)
    {
        scanner.Advance();
        return scanner.IsValue ? scanner.Value : throw scanner.Error($"expected {what}");
    }

    private TableData Load(TableText file, out int keyCount)
    {
        string plain = file.WithLineFeeds(file.Text);
        bool hasReturns = plain.Contains('\r');
        SourceText text = new(Address.File, hasReturns ? Literal().Replace(plain, literal => literal.Value.Replace("\r", HiddenReturn)) : plain);
        Member Revealed(Member value) => hasReturns && value.IsString ? Strings.Intern(Strings[value].Replace(HiddenReturn, "\r")) : value;
        DataScanner scanner = new(new Lexer(text), Strings);
        scanner.Advance();
        if (!scanner.IsWord(Signature))
        {
            throw new AmplException($"{Address.File} does not start with \"{Signature}\".").WithHint(
                "the binary tables of other programs cannot be read; save the table as .tab or .csv");
        }

        int Count() =>
            Next(scanner, "the numbers of key and other columns").Number is >= 0 and <= 1e6 and double count
                ? (int)count
                : throw scanner.Error("expected a number of columns");
        keyCount = Count();
        int width = keyCount + Count();
        TableData table = new(Address.File, [.. Enumerable.Range(0, width).Select(_ => Strings.Text(Revealed(Next(scanner, "the name of a column"))))]);
        Member dot = Strings.Intern(".");
        (int line, int counted) = (1, 0);
        for (scanner.Advance(); scanner.Kind != DataToken.End; scanner.Advance())
        {
            (line, counted) = (line + text.Text[counted..scanner.Start].Count('\n'), scanner.Start);
            Member[] row = new Member[Math.Max(width, 1)];
            for (int column = 0; column < row.Length; column++)
            {
                Member value =
                    column > 0 ? Next(scanner, "another value in the last row")
                    : scanner.IsValue ? scanner.Value
                    : throw scanner.Error("expected a value");
                row[column] = value == dot && scanner.Kind == DataToken.Word ? Member.None : Revealed(value);
            }

            table.Rows.Add(row);
            table.Lines.Add(line);
        }

        return table;
    }

    private static TableData Merged(TableData old, LineEdits edits)
    {
        TableData table = new(old.Source, old.Columns.Concat(edits.AddedColumns.Select(column => column.Name)));
        foreach ((int Old, int Fresh) row in edits.Rows)
        {
            Member[] cells = row.Old < 0 ? [] : old.Rows[row.Old];
            Array.Resize(ref cells, edits.Width);
            foreach ((int column, Member value) in edits.Changes(row))
            {
                cells[column] = value;
            }

            table.Rows.Add(cells);
        }

        return table;
    }

    private void Print(TextWriter output, TableData table, int keyCount)
    {
        output.Write($"{Signature} {keyCount} {table.Columns.Count - keyCount}\n{string.Join('\t', table.Columns.Select(Spell))}\n");
        foreach (Member[] row in table.Rows)
        {
            for (int column = 0; column < row.Length; column++)
            {
                output.Write(row[column].IsNone ? "." : row[column].IsString ? Spell(Strings[row[column]]) : Strings.Text(row[column]));
                output.Write(column + 1 < row.Length ? '\t' : '\n');
            }
        }
    }
}
