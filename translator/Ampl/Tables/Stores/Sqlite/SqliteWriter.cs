using Ampl.Host;
using Ampl.Sets;
using static Ampl.Tables.Stores.Sqlite.SqliteFile;

namespace Ampl.Tables.Stores.Sqlite;

/// <summary>
/// Puts rows into a table, inside a transaction. A row whose key stays is changed in place, so it keeps its other columns, and
/// triggers see only what really changes.
/// </summary>
internal sealed class SqliteWriter(SqliteFile file, TableAddress address, TableData table, int keyCount)
{
    private readonly string _table = Quoted(address.Name);
    private readonly SessionHost _host = address.Host;
    private TableData _fresh = new("", []);
    private string _insert = "";

    private string Source => $"{address.File}, table {address.Name}";

    public void Write(WriteMode mode)
    {
        SqliteSchema schema = new(file, address.Name);
        Dictionary<string, long> dangling = schema.DanglingRows();
        if (mode == WriteMode.Drop || !schema.Exists)
        {
            Create();
            mode = WriteMode.Append;
        }
        else
        {
            AddColumns(schema, needsKeys: mode is WriteMode.Update or WriteMode.Append);
        }

        schema = new(file, address.Name);
        _fresh = AsStored(schema);
        _insert = $"INSERT INTO {_table} ({List(_fresh.Columns)}) VALUES ({string.Join(", ", _fresh.Columns.Select((_, k) => $"${k}"))})";
        bool hasNothingToKeep = !schema.HasTriggers && schema.Columns.Count == _fresh.Columns.Count;
        if (mode == WriteMode.Update || (mode == WriteMode.Replace && !hasNothingToKeep))
        {
            Merge(schema, replaces: mode == WriteMode.Replace);
        }
        else
        {
            if (mode != WriteMode.Append)
            {
                file.Run($"DELETE FROM {_table}");
            }

            _fresh.Rows.ForEach(Insert);
        }

        foreach ((string name, long count) in schema.DanglingRows().Where(other => other.Value > dangling.GetValueOrDefault(other.Key)))
        {
            _host.Cautions.Report($"{Source}: a foreign key now finds no row for {count} of the rows of {name}.");
        }
    }

    private static string List(IEnumerable<string> columns) => string.Join(", ", columns.Select(Quoted));

    // Columns without a type keep numbers and strings as they are.
    private void Create()
    {
        string key = address.Switch("primarykeys") == true && keyCount > 0 ? $", PRIMARY KEY ({List(table.Columns.Take(keyCount))})" : "";
        file.Run($"DROP TABLE IF EXISTS {_table}");
        file.Run($"CREATE TABLE {_table} ({List(table.Columns)}{key})");
    }

    private void AddColumns(SqliteSchema schema, bool needsKeys)
    {
        TableData old = new(Source, schema.Columns.Select(column => column.Name));
        foreach ((int k, _) in old.Places(table.Columns).Index().Where(column => column.Item < 0))
        {
            string name = k < keyCount && needsKeys ? throw old.Missing(table.Columns[k]) : table.Columns[k];
            file.Run($"ALTER TABLE {_table} ADD COLUMN {Quoted(name)}{(schema.IsStrict ? " ANY" : "")}");
        }
    }

    /// <summary>The new rows under the table's own names, and as its columns will hold them.</summary>
    private TableData AsStored(SqliteSchema schema)
    {
        int[] places = new TableData(Source, schema.Columns.Select(column => column.Name)).Places(table.Columns);
        SqliteColumn[] columns = Array.ConvertAll(places, place => schema.Columns[place]);
        TableData stored = new(Source, columns.Select(column => column.Name));
        stored.Rows.AddRange(table.Rows.Select(row => (Member[])[.. row]));
        foreach ((int k, SqliteColumn column) in columns.Index().Where(column => column.Item.Type.Length > 0))
        {
            bool isReported = false;
            foreach (Member[] row in stored.Rows)
            {
                Member value = row[k];
                row[k] = column.AsStored(value, address.Strings);

                // A numeric param reads its number back from a text.
                if (row[k] != value && (k < keyCount || value.IsString) && !isReported)
                {
                    isReported = true;
                    _host.Cautions.Report(
                        $"{Source}: column {column.Name} has the type {column.Type}, "
                        + $"so {address.Strings.Literal(value)} is stored as {address.Strings.Literal(row[k])}.");
                }
            }
        }

        return stored;
    }

    private void Insert(Member[] row)
    {
        _host.Interrupt.ThrowIfRequested();
        file.Run(_insert, Array.ConvertAll(row, file.ToValue));
    }

    private void Merge(SqliteSchema schema, bool replaces)
    {
        string[] identity = Identity(schema);
        string sameRow = string.Join(" AND ", identity.Select((column, k) => $"{column} IS ${k}"));
        List<object[]> stored = file.Rows($"SELECT {string.Join(", ", identity)}, {List(_fresh.Columns)} FROM {_table}");
        TableData old = new(Source, _fresh.Columns);
        old.Rows.AddRange(stored.Select(row => Array.ConvertAll(row[identity.Length..], file.ToMember)));
        int[] matches = old.MatchRows(_fresh, [.. Enumerable.Range(0, keyCount)]);
        int[] firstMatches = _fresh.FirstMatches(matches);
        bool IsKept(int row) => matches[row] >= 0 && (!replaces || firstMatches[matches[row]] == row);
        foreach (int row in Enumerable.Range(0, replaces ? matches.Length : 0).Where(row => !IsKept(row)))
        {
            file.Run($"DELETE FROM {_table} WHERE {sameRow}", stored[row].AsSpan(0, identity.Length));
        }

        foreach (int row in Enumerable.Range(0, matches.Length).Where(IsKept))
        {
            _host.Interrupt.ThrowIfRequested();
            Member[] values = _fresh.Rows[matches[row]];
            int[] changed = [.. Enumerable.Range(keyCount, values.Length - keyCount).Where(k => values[k] != old.Rows[row][k])];
            if (changed.Length > 0)
            {
                string assignments = string.Join(", ", changed.Select((k, place) => $"{Quoted(_fresh.Columns[k])} = ${identity.Length + place}"));
                file.Run(
                    $"UPDATE {_table} SET {assignments} WHERE {sameRow}",
                    [.. stored[row][..identity.Length], .. changed.Select(k => file.ToValue(values[k]))]);
            }
        }

        // A replaced table is read in the order in which it was written, so a row that is out of its turn moves to the end.
        long previous = long.MinValue;
        foreach ((int row, int match) in firstMatches.Index())
        {
            if (match < 0)
            {
                Insert(_fresh.Rows[row]);
                previous = long.MaxValue;
            }
            else if (replaces && schema.CanReorder && stored[match][0] is long number)
            {
                if (number < previous)
                {
                    file.Run($"UPDATE {_table} SET {identity[0]} = (SELECT max({identity[0]}) + 1 FROM {_table}) WHERE {sameRow}", number);
                }

                previous = number < previous ? long.MaxValue : number;
            }
        }
    }

    /// <summary>What tells one row from the others.</summary>
    private string[] Identity(SqliteSchema schema) =>
        schema.RowNumber is { } number ? [number]
        : schema.Columns.FindAll(column => column.IsInPrimaryKey) is [_, ..] key ? [.. key.Select(column => Quoted(column.Name))]
        : [.. _fresh.Columns.Select(Quoted)];
}
