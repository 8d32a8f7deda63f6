using Ampl.Options;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Tables.Stores;

/// <summary>Option <c>table_debug</c>: a .tab file beside the declared table, or in its place.</summary>
internal sealed class DebugCopy(TableAddress address, TableStore declared, DebugCopy.Uses uses) : TableStore(address)
{
    [Flags]
    public enum Uses
    {
        None = 0,
        ReadInstead = 1,
        CopyWhatIsRead = 2,
        CopyWhatIsWritten = 4,
        WriteNothingElse = 8,
    }

    /// <summary>The store itself, unless the option asks for more.</summary>
    public static TableStore Around(TableStore store, TableAddress address, string tableName)
    {
        string setting = address.Host.Options[Option.TableDebug];
        if (setting is "" or "0")
        {
            return store;
        }

        string template = address.Host.Options[Option.TableDebugTemplate];
        return !int.TryParse(setting, out int sum) || sum is < 0 or > 15
                ? throw new AmplException($"Option table_debug must be a sum of 1, 2, 4 and 8, not \"{setting}\".")
            : template.AsSpan().Count('%') != 1 || template.Any(char.IsWhiteSpace)
                ? throw new AmplException($"Option table_debug_template must have one % and no spaces, unlike \"{template}\".")
            : new DebugCopy(address with { File = template.Replace("%", tableName) }, store, (Uses)sum);
    }

    public override TableData Read(TableShape shape)
    {
        TabStore copy = new(Address);
        if (uses.HasFlag(Uses.ReadInstead))
        {
            TableData? copied = null;
            Address.Guard(isWrite: false, () => copied = copy.Read(shape));
            return copied!;
        }

        TableData table = declared.Read(shape);
        if (uses.HasFlag(Uses.CopyWhatIsRead))
        {
            int[] places = [.. shape.Columns.Select(table.Require)];
            TableData wanted = new("", shape.Columns);
            wanted.Rows.AddRange(Enumerable.Range(0, table.Rows.Count).Select(row => Array.ConvertAll<int, Member>(places, place => table.Cell(row, place))));
            Address.Guard(isWrite: true, () => copy.Write(wanted, shape, WriteMode.Overwrite));
        }

        return table;
    }

    public override void Write(TableData table, TableShape shape, WriteMode mode)
    {
        if (uses.HasFlag(Uses.CopyWhatIsWritten))
        {
            Address.Guard(isWrite: true, () => new TabStore(Address).Write(table, shape, WriteMode.Overwrite));
        }

        if (!uses.HasFlag(Uses.WriteNothingElse))
        {
            declared.Write(table, shape, mode);
        }
    }
}
