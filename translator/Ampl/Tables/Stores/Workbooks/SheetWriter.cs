using Ampl.Host;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Tables.Stores.Workbooks;

/// <summary>Plans a write to a sheet, and tries the plan out: a read afterwards must find the rows that were written, and no stranger among them.</summary>
internal sealed class SheetWriter(SheetCells cells, TableArea area, TableShape shape, bool isCross, string source, Cautions cautions)
{
    private SheetHeader Header => field ??= new(cells, area, shape, isCross, source);

    private SheetRows Rows => field ??= new(cells, area, Header);

    /// <summary>The rectangle of the whole table after the write, with the rows and columns that were not written.</summary>
    public CellRange Extent { get; private set; }

    public SheetPlan Plan(TableData table, WriteMode mode)
    {
        bool isThere = !Header.IsEmpty && Fits(table);
        if (!isThere && !Header.IsEmpty && mode is WriteMode.Update or WriteMode.Append)
        {
            throw Header.AsTable().Missing(shape.Columns[Math.Max(0, Array.IndexOf(Header.Keys, -1))]);
        }

        bool isAnew = !isThere || mode is WriteMode.Overwrite or WriteMode.Drop;
        (Member[] names, TableData fresh) = isCross
            ? CrossTable.Fold(table, shape.KeyCount, isAnew ? shape.KeyCount - 1 : Header.Across, cells.Strings)
            : ([.. table.Columns.Select(name => cells.Strings.Intern(name))], table);
        SheetPlan plan = isAnew ? Anew(fresh, names, isThere, mode) : Under(fresh, names, mode, closesGaps: false);
        Extent = plan.Extent;
        if (cells.RowCount == 0 || Check(plan, isAnew, mayRetry: !isAnew && mode == WriteMode.Replace))
        {
            return plan;
        }

        plan = Under(fresh, names, mode, closesGaps: true);
        Check(plan, isAnew, mayRetry: false);
        return plan;
    }

    /// <summary>Whether the header that was found is this table's, and not some cell that happens to hold one of its names.</summary>
    private bool Fits(TableData table)
    {
        if (Header.Keys.Contains(-1))
        {
            return false;
        }

        if (isCross && !Header.IsNamed)
        {
            HashSet<Member> labels = [.. Header.Values.Select(column => cells[Header.Row, column])];
            return table.Rows.Exists(row => labels.Contains(row[Header.Across]));
        }

        int Filled(int row) => Header.Columns.Count(column => !cells.IsEmpty(row, column));
        bool isAtTop = Header.Row == area.Range.Top || Filled(Header.Row - 1) < Filled(Header.Row);
        return Header.IsNamed && (isAtTop || (!isCross && !Header.Values.Contains(-1)));
    }

    private SheetPlan Anew(TableData fresh, Member[] names, bool isThere, WriteMode mode)
    {
        (int top, int left) = area.Kind == AreaKind.Sheet || isThere ? (Header.Row, Header.Columns.FirstOrDefault()) : (area.Range.Top, area.Range.Left);
        int[] oldColumns = Header.Columns;
        bool IsFilled(int row) => Array.Exists(oldColumns, column => !cells.IsEmpty(row, column));
        int bottom = area.Kind == AreaKind.Range ? Math.Min(area.Bottom, cells.RowCount)
            : isThere ? Rows.Blocks.Select(block => block[^1]).DefaultIfEmpty(top).Last()
            : Enumerable.Range(top + 1, cells.RowCount + 1).First(row => !IsFilled(row)) - 1;
        if (area.Kind == AreaKind.Sheet && mode == WriteMode.Replace && cells.RowCount > 0
            && Enumerable.Range(0, cells.RowCount).LastOrDefault(row => cells.Width(row) > 0, -1) is >= 0 and int used)
        {
            // What the sheet holds is not this table.
            (top, left, bottom, oldColumns) = (used + 2, 0, used + 2, []);
            cautions.Report(
                $"{source} holds other cells and no header for this table, which is written below them from {CellRange.CellName(top, left)}; "
                + "\"overwrite\" would replace them.");
        }

        RowPlan rows = RowPlan.From(top + 1, fresh.Rows.Count, Enumerable.Range(top + 1, Math.Max(0, bottom - top)));
        return new(cells, area.Range.Sheet, fresh, ColumnPlan.Anew(cells, top, left, names, oldColumns), rows, updates: false, isCross);
    }

    private SheetPlan Under(TableData fresh, Member[] names, WriteMode mode, bool closesGaps)
    {
        TableData old = new(source, []);
        old.Rows.AddRange(Rows.Rows.Select(row => Array.ConvertAll(Header.Keys, column => cells[row, column])));
        int[] matches = old.MatchRows(fresh, [.. Enumerable.Range(0, Header.Keys.Length)]);
        if (mode == WriteMode.Append)
        {
            Array.Fill(matches, -1);
        }

        bool replaces = mode == WriteMode.Replace;
        RowPlan rows = replaces ? RowPlan.Replacing(cells, area, Header, Rows, fresh, matches, closesGaps) : RowPlan.Updating(Header, Rows, fresh, matches);
        return new(cells, area.Range.Sheet, fresh, ColumnPlan.Under(cells, area, Header, Rows, names, replaces), rows, updates: !replaces, isCross);
    }

    /// <summary>False if some new rows would lie beyond an empty one, and another plan may avoid that.</summary>
    private bool Check(SheetPlan plan, bool isAnew, bool mayRetry)
    {
        CellRange range = area.Kind == AreaKind.Sheet ? area.Range : area.Range with
        {
            Bottom = area.Kind == AreaKind.Range ? Math.Max(area.Range.Bottom, plan.Extent.Bottom) : area.Range.Bottom,
            Right = isAnew ? plan.Extent.Right : Math.Max(area.Range.Right, plan.Extent.Right),
        };
        SheetCells after = cells.With(plan.Edits);
        SheetHeader header = new(after, area with { Range = range }, shape, isCross, source);
        SheetRows rows = new(after, area with { Range = range }, header);
        if (header.Row != plan.Extent.Top)
        {
            throw Refusal($"row {header.Row + 1} would be taken for the table's header");
        }

        if (!plan.Rows.IsSubsetOf(rows.Rows) && header.Keys.Length > 0)
        {
            return mayRetry ? false : throw Refusal($"row {plan.Rows.Except(rows.Rows).Min() + 1} would not be read as a part of the table");
        }

        if (isCross && header.Values.FirstOrDefault(column => !cells[header.Row, column].IsNone && !Header.Columns.Contains(column), -1) is >= 0 and int beside)
        {
            throw Refusal($"the table would run into {CellRange.CellName(header.Row, beside)}");
        }

        CheckStrangers(plan, rows, isAnew);
        Extent = range with { Top = header.Row, Bottom = rows.Blocks.Select(block => block[^1]).Append(plan.Extent.Bottom).Max() };
        return true;
    }

    private void CheckStrangers(SheetPlan plan, SheetRows rows, bool isAnew)
    {
        HashSet<int> known = isAnew ? [] : [.. Rows.Rows];
        HashSet<int> strangers = [.. rows.Rows.Where(row => !plan.Rows.Contains(row) && (!known.Contains(row) || plan.Replaces))];
        foreach (int row in strangers.Where(row => !known.Contains(row) && !rows.IsTotal(row, row - 1)))
        {
            // The next write would take such a row for its own.
            if (plan.Rows.Contains(row - 1))
            {
                throw Refusal($"the table would run into row {row + 1}");
            }
        }

        if (strangers.Count > 0)
        {
            cautions.Report($"{source}: row {strangers.Min() + 1} was left as it is, and a read will take it for a row of the table.");
        }
    }

    private AmplException Refusal(string cause) =>
        new AmplException($"{source}: {cause}.").WithHint("the file is unchanged; make room in the sheet, or write to another");
}
