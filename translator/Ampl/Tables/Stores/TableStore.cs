using Ampl.Host;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Tables.Stores;

/// <summary>The columns that a command reads or writes; the keys come first.</summary>
internal sealed record TableShape(IReadOnlyList<string> Columns, int KeyCount)
{
    /// <summary>All the columns of the declaration, whatever their direction.</summary>
    public IReadOnlyList<string> Declared { get; init; } = Columns;

    /// <summary>The positions of the columns that can take only numbers.</summary>
    public IReadOnlyCollection<int> Numeric { get; init; } = [];
}

/// <summary>What becomes of a table that the file already holds.</summary>
internal enum WriteMode
{
    /// <summary>It gets the new rows in place of its own, and keeps its header and other columns.</summary>
    Replace,

    /// <summary>Rows with the same key get the new values, and the other new rows are added.</summary>
    Update,
    Append,

    /// <summary>Nothing stays of its contents.</summary>
    Overwrite,

    /// <summary>Nothing stays of its definition either.</summary>
    Drop,
}

/// <summary>A handler: it reads and writes tables in one kind of file.</summary>
internal abstract class TableStore(TableAddress address)
{
    protected TableAddress Address => address;

    protected StringPool Strings => address.Strings;

    protected SessionHost Host => address.Host;

    protected Cautions Cautions => Host.Cautions;

    protected string FullPath => address.FullPath;

    /// <summary>False also for a device or a pipe, which must not be read before it is written.</summary>
    protected bool HasContents => new FileInfo(FullPath) is { Exists: true } file
        && (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true, Length: > 0 };

    /// <summary>Reads the table, which should have the columns of the shape.</summary>
    public abstract TableData Read(TableShape shape);

    /// <summary>Replaces the table, or with <paramref name="merges"/> updates it, unless its options say otherwise. A failure changes nothing.</summary>
    public void Write(TableData table, int keyCount, bool merges, IReadOnlyList<string>? declared = null) =>
        Write(table, new TableShape(table.Columns, keyCount) { Declared = declared ?? table.Columns }, ModeFor(merges));

    public abstract void Write(TableData table, TableShape shape, WriteMode mode);

    private WriteMode ModeFor(bool merges)
    {
        string? asked = address.Choice("write", "delete", "append", "drop");
        if (address.Switch("overwrite") == true)
        {
            return asked == "append" ? throw new AmplException("A table cannot have both \"overwrite\" and \"write=append\".")
                : asked == "drop" ? WriteMode.Drop
                : WriteMode.Overwrite;
        }

        if (merges && asked is not null)
        {
            Cautions.Report($"\"write={asked}\" holds only for a table that is all OUT; {address.Name} is updated by its keys.");
        }

        return merges ? WriteMode.Update : asked switch { "append" => WriteMode.Append, "drop" => WriteMode.Drop, _ => WriteMode.Replace };
    }
}
