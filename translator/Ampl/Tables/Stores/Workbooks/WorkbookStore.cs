using System.Xml;
using Ampl.Host;
using Ampl.Sets;
using Ampl.Syntax;
using ExcelDataReader.Exceptions;
using Formats.Files;

namespace Ampl.Tables.Stores.Workbooks;

/// <summary>A table in a workbook: a named range, the rows below a named header, or a sheet. An .xls file can only be read.</summary>
internal sealed class WorkbookStore(TableAddress address) : TableStore(address)
{
    private const int LongestText = 32767;

    private bool IsCross => Address.Switch("2d") == true;

    private bool HasOldName => Address.File.EndsWith(".xls", StringComparison.OrdinalIgnoreCase);

    public override TableData Read(TableShape shape)
    {
        TableData? table = null;
        Guard(shape, () =>
        {
            byte[] file = File.ReadAllBytes(FullPath);
            bool isOld = OldWorkbookNames.Recognizes(file);
            file = isOld ? file : Workbook.WithoutOldParts(file);
            using Workbook? book = isOld ? null : new(new MemoryStream(file, writable: false));
            TableArea area = Locate(book ?? (IWorkbookNames)new OldWorkbookNames(file));
            SheetCells cells = SheetCells.Read(file, area.Range with { Bottom = area.Bottom }, book, Strings);
            table = new SheetReader(cells, new(cells, area, shape, IsCross, Source(area)), shape, Cautions).Read(area);
        });
        return table!;
    }

    public override void Write(TableData table, TableShape shape, WriteMode mode) => Guard(shape, () =>
    {
        byte[] original = HasContents ? File.ReadAllBytes(FullPath) : [];
        if (OldWorkbookNames.Recognizes(original) || (original.Length == 0 && HasOldName))
        {
            throw new AmplException($"Cannot write {Address.File}: {(HasOldName ? ".xls files can only be read" : "it has a password, or is an .xls file")}.")
                .WithHint($"write to {Path.ChangeExtension(Address.File, ".xlsx")}, which a spreadsheet program can save it as");
        }

        byte[] file = original.Length == 0 ? original : Workbook.WithoutOldParts(original);
        using MemoryStream draft = new();
        draft.Write(file);
        using (Workbook book = new(draft))
        {
            Edit(book, file, table, shape, mode);
            book.Commit();
        }

        if (Address.Switch("backup") == true && original.Length > 0)
        {
            AtomicFile.Write($"{FullPath}.amplback", stream => stream.Write(original));
        }

        AtomicFile.Write(FullPath, stream => stream.Write(draft.ToArray()));
    });

    private void Guard(TableShape shape, Action work)
    {
        if (IsCross)
        {
            CrossTable.Require(shape);
        }

        try
        {
            work();
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or ExcelReaderException or InvalidOperationException
            or ArgumentException or FormatException or OverflowException or EndOfStreamException or OpenMcdf.FileFormatException)
        {
            throw new AmplException($"{Address.File} cannot be used as an {(HasOldName ? ".xls" : ".xlsx")} workbook: {error.Message}");
        }
    }

    private string Source(TableArea area) => $"{Address.File}, sheet {area.Range.Sheet}";

    private TableArea Locate(IWorkbookNames book) =>
        TableArea.Find(book, Address.Name)
        ?? (book.SheetNames is [string only] && !Address.Options.ContainsKey("name")
            ? new(new(only), AreaKind.Sheet)
            : throw new AmplException($"{Address.File} has no sheet or named range {Quoting.Always(Address.Name)}.")
                .WithHint($"its sheets are: {string.Join(", ", book.SheetNames)}"));

    private void Edit(Workbook book, byte[] file, TableData table, TableShape shape, WriteMode mode)
    {
        TableArea? known = TableArea.Find(book, Address.Name);
        TableArea area = known ?? new(new(Address.Name), AreaKind.Sheet);
        SheetCells cells = known is null ? new(Strings) : SheetCells.Read(file, new(area.Range.Sheet), book, Strings);
        SheetWriter writer = new(cells, area, shape, IsCross, Source(area), Cautions);
        SheetPlan plan = writer.Plan(table, mode);
        if (plan.Edits.Find(edit => edit.Value.IsString && Strings[edit.Value].Length > LongestText) is { Value.IsString: true } large)
        {
            Cautions.Report($"{Source(area)}: {CellRange.CellName(large.Row, large.Column)} gets more than the {LongestText} characters that Excel takes.");
        }

        book.Edit(area.Range.Sheet, sheet =>
        {
            foreach (CellEdit edit in plan.Edits)
            {
                if (edit.From >= 0)
                {
                    sheet.Move(edit.From, edit.Row, edit.Column);
                }
                else
                {
                    sheet.Set(edit.Row, edit.Column, AsStored(edit, cells, book.Epoch), Strings);
                }
            }

            GrowFormattedTables(sheet, plan);
        });
        if (book.NamedRange(Address.Name) is { } named)
        {
            // A range that shrank to its header would lose its lower limit.
            int bottom = area.Kind != AreaKind.Range ? named.Bottom : Math.Max(writer.Extent.Bottom, plan.Replaces ? writer.Extent.Top + 1 : named.Bottom);
            if (named with { Bottom = bottom, Right = writer.Extent.Right } is var range && range != named)
            {
                book.SetNamedRange(Address.Name, range);
            }
        }
    }

    /// <summary>A date that takes the place of a date stays one. The days before March 1900 are numbered differently.</summary>
    private Member AsStored(CellEdit edit, SheetCells cells, DateTime epoch) =>
        edit.Value.IsString && cells.DateNumber(edit.Row, edit.Column) is not null && SheetCells.ParseDate(Strings[edit.Value]) is { Year: > 1904 } time
            ? Member.Of((time - epoch).TotalDays)
            : edit.Value;

    private void GrowFormattedTables(Worksheet sheet, SheetPlan plan)
    {
        CellRange extent = plan.Extent;
        Dictionary<int, Member> added =
            plan.Edits.Where(edit => edit.Row == extent.Top && edit.Value.IsString).ToDictionary(edit => edit.Column, edit => edit.Value);
        bool SharesHeader(CellRange range) => range.Top == extent.Top && range.Left <= extent.Right && extent.Left <= range.Right;
        foreach (FormattedTable table in sheet.Tables.Where(table => SharesHeader(table.Range)))
        {
            IEnumerable<int> adjoining = Enumerable.Range(table.Range.Right + 1, added.Count).TakeWhile(added.ContainsKey);
            table.Grow(extent.Bottom, [.. adjoining.Select(column => Strings[added[column]])]);
        }
    }
}
