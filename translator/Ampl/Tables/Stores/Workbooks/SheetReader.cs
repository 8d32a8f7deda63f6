using Ampl.Host;
using Ampl.Sets;

namespace Ampl.Tables.Stores.Workbooks;

/// <summary>Turns the cells of a table into rows, and says where a cell may not mean what it seems to.</summary>
internal sealed class SheetReader(SheetCells cells, SheetHeader header, TableShape shape, Cautions cautions)
{
    private bool _hasNotedDate;
    private bool _hasNotedFormula;

    public TableData Read(TableArea area)
    {
        SheetRows rows = new(cells, area, header);
        if (rows.DoubtfulEnd is int end)
        {
            cautions.Report($"{header.Source}: the table ends above row {end + 1}, which follows an empty row and is unlike those before it.");
        }

        TableData table = header.Across < 0 ? Plain(rows.Rows) : Unfolded(rows.Rows);
        string[] texts = [.. table.Rows.SelectMany(row => row).Where(cell => cell.IsString).Distinct().Select(cells.Strings.Text)];
        if (Array.Exists(texts, text => WrittenNumbers.ProvesDecimal(text, ',')) && !Array.Exists(texts, text => WrittenNumbers.ProvesDecimal(text, '.')))
        {
            table.DecimalCommaColumns.UnionWith(Enumerable.Range(0, table.Columns.Count));
        }

        return table;
    }

    private TableData Plain(int[] rows)
    {
        int[] places = [.. header.Keys, .. header.Values];

        // One column may be read into several params.
        int[] positions = [.. Enumerable.Range(0, places.Length).DistinctBy(position => shape.Columns[position])];
        int[] columns = Array.ConvertAll(positions, k => places[k] >= 0 ? places[k] : header.Columns[header.AsTable().Require(shape.Columns[k])]);
        TableData table = new(header.Source, positions.Select(position => shape.Columns[position])) { LineWord = "row" };
        foreach (int row in rows)
        {
            table.Rows.Add([.. columns.Select((column, k) => Value(row, column, positions[k]))]);
            table.Lines.Add(row + 1);
        }

        return table;
    }

    private TableData Unfolded(int[] rows)
    {
        if (Array.IndexOf(header.Keys, -1) is >= 0 and int missing)
        {
            throw header.AsTable().Missing(shape.Columns[missing]);
        }

        TableData table = new(header.Source, shape.Columns) { LineWord = "row" };
        foreach (int row in rows)
        {
            Member[] key = Array.ConvertAll(header.Keys, column => Value(row, column, 0));
            foreach (int column in header.Values)
            {
                if (Value(row, column, shape.KeyCount) is { IsNone: false } value)
                {
                    table.Rows.Add([.. key[..header.Across], cells[header.Row, column], .. key[header.Across..], value]);
                    table.Lines.Add(row + 1);
                }
            }
        }

        return table;
    }

    private Member Value(int row, int column, int position)
    {
        if (cells.IsUncomputed(row, column) && !_hasNotedFormula)
        {
            _hasNotedFormula = true;
            cautions.Report(
                $"{header.Source}: the formula in {CellRange.CellName(row, column)} was saved without a value, and counts as an empty cell; "
                + "open and save the file in a spreadsheet program.");
        }

        if (cells.DateNumber(row, column) is not double number || !shape.Numeric.Contains(position))
        {
            return cells[row, column];
        }

        if (!_hasNotedDate)
        {
            _hasNotedDate = true;
            cautions.Report(
                $"{header.Source}: {CellRange.CellName(row, column)} shows the date {cells.Text(row, column)}, "
                + $"and is read as the number {NumberText.Shortest(number)}.");
        }

        return Member.Of(number);
    }
}
