using Ampl.Sets;
using Ampl.Syntax;
using Formats.Files;
using Hosting;
using Microsoft.Data.Sqlite;

namespace Ampl.Tables.Stores.Sqlite;

/// <summary>A table of an SQLite database. A write is one transaction.</summary>
internal sealed class SqliteStore(TableAddress address) : TableStore(address)
{
    public override TableData Read(TableShape shape)
    {
        File.OpenHandle(FullPath, share: FileShare.ReadWrite).Dispose();
        string? query = Address.Options.GetValueOrDefault("sql");
        if (query is not null)
        {
            Host.Directory.RequireUnrestricted("SQL= in a table");
        }

        TableData? table = null;
        Use(FullPath, SqliteOpenMode.ReadOnly, file => table = Select(file, query ?? $"SELECT * FROM {SqliteFile.Quoted(Address.Name)}"));
        return table!;
    }

    public override void Write(TableData table, TableShape shape, WriteMode mode)
    {
        if (Address.Options.ContainsKey("sql"))
        {
            throw new AmplException("A table with SQL= can only be read.");
        }

        void Fill(string path) => Use(path, SqliteOpenMode.ReadWrite, file =>
        {
            using SqliteTransaction transaction = file.Begin();
            new SqliteWriter(file, Address, table, shape.KeyCount).Write(mode);
            transaction.Commit();
        });
        if (File.Exists(FullPath))
        {
            Fill(FullPath);
        }
        else
        {
            AtomicFile.Replace(FullPath, Fill);
        }
    }

    private void Use(string path, SqliteOpenMode mode, Action<SqliteFile> work)
    {
        try
        {
            using SqliteFile file = new(path, mode, Strings);
            file.Open();
            work(file);
        }
        catch (Exception error) when (error is SqliteException or InvalidOperationException)
        {
            throw new AmplException($"{Address.File}: {error.Message}").WithHint(
                mode == SqliteOpenMode.ReadWrite && error is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CONSTRAINT }
                    ? "the database is unchanged; \"write=drop\" would make the table anew, without its constraints and other columns"
                    : null);
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException)
        {
            throw new AmplException("Cannot load SQLite.")
                .WithHint("libe_sqlite3.so belongs beside the ampl program")
                .WithHint(ProcessLimits.ReservedBytes == ProcessLimits.None ? null : $"if it is there, memory is short: {Shortage.MemoryLimit}");
        }
    }

    private TableData Select(SqliteFile file, string query)
    {
        using SqliteDataReader reader = file.Read(query);
        TableData table = new($"{Address.File}, table {Address.Name}", Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)) { LineWord = "row" };
        while (reader.Read())
        {
            Host.Interrupt.ThrowIfRequested();
            Member[] row = new Member[reader.FieldCount];
            for (int column = 0; column < row.Length; column++)
            {
                row[column] = file.ToMember(reader.GetValue(column));
            }

            table.Rows.Add(row);
            table.Lines.Add(table.Rows.Count);
        }

        return table;
    }
}
