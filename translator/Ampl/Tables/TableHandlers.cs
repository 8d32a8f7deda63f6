using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Sets;
using Ampl.Syntax;
using Ampl.Tables.Stores;
using Ampl.Tables.Stores.Csv;
using Ampl.Tables.Stores.Sqlite;
using Ampl.Tables.Stores.Workbooks;

namespace Ampl.Tables;

/// <summary>Chooses the handler, the file and the options of a table from the strings of its declaration.</summary>
internal static class TableHandlers
{
    private static readonly string[] CommonOptions = ["overwrite", "verbose", "write"];

    // These need no value; any other word on its own names the table.
    private static readonly string[] Switches = ["overwrite", "verbose", "2d", "backup", "header"];

    private static readonly Handler Tab = new("ampl.tab", [".tab", ".bit"], [], "AMPL's text tables, in .tab and .bit files", address => new TabStore(address));

    private static readonly Handler Csv =
        new("amplcsv", [".csv", ".tsv"], ["header", "quote", "sep", "decimal"], "comma-separated values, in .csv files", address => new CsvStore(address));

    private static readonly Handler Excel =
        new("amplxl", [".xlsx", ".xlsm", ".xls"], ["2d", "backup"], "sheets and named ranges of .xlsx workbooks", address => new WorkbookStore(address));

    private static readonly Handler Sqlite =
        new("sqlite", [".sqlite", ".sqlite3", ".db"], ["sql", "primarykeys"], "tables and queries of SQLite databases", address => new SqliteStore(address));

    private static readonly Handler[] All = [Tab, Csv, Excel, Sqlite, Sqlite with { Name = "amplsqlite3", Extensions = [".db", ".sqlite", ".sqlite3"] }];

    public static Entity? BuiltInName(string name, Model model)
    {
        SetValue Names()
        {
            TupleTable names = new(1);
            Array.ForEach(All, handler => names.Add(model.Strings.Intern(handler.Name)));
            return names.ToSet();
        }

        return name == "_HANDLERS" ? new ProvidedSet(name, Names)
            : name is "_handler_desc" or "_handler_lib"
                ? new ProvidedEntity(
                    name,
                    new DelegateAccessor(
                        ordinal => model.Strings.Intern(name == "_handler_lib" ? "<built-in>" : All[ordinal].Description),
                        isSymbolic: true),
                    Names)
            : null;
    }

    /// <summary>Whether a library that a script loads is one whose handlers are built in.</summary>
    public static bool IsLibrary(string file)
    {
        string name = Path.GetFileNameWithoutExtension(file.Replace('\\', '/'));
        return Named(name) is not null || OdbcStrings.IsLibrary(name);
    }

    public static (TableStore Store, TableAddress Address) Open(SessionHost host, StringPool pool, string tableName, IReadOnlyList<string> strings)
    {
        bool isOdbc = OdbcStrings.Recognizes(strings);
        strings = isOdbc ? OdbcStrings.AsPlain(strings, file => OfFile(file) is { } found && found != Tab, file => OfFile(file) == Excel) : strings;
        string first = strings.Count > 0 ? strings[0] : "";
        Handler? named = Named(first);
        List<string> rest = [.. strings.Skip(named is null ? 0 : 1)];
        int place = rest.FindIndex(text => !text.StartsWith("SQL=", StringComparison.OrdinalIgnoreCase) && (named?.Takes(text) ?? OfFile(text) is not null));
        place = place < 0 && named is not null && rest.Count > 0 && (first == "CSV" || (rest[0].Contains('.') && !rest[0].Contains('='))) ? 0 : place;
        if (named is null && strings.Count > 0 && place != 0)
        {
            throw new AmplException($"No handler reads or writes \"{first}\".")
                .WithHint("name a .tab, .csv, .xlsx or .sqlite file, or the handler amplcsv, amplxl or amplsqlite3");
        }

        Handler handler = named ?? OfFile(first) ?? Tab;
        Dictionary<string, string> options = Options(rest.Where((_, index) => index != place), handler);
        string name = options.GetValueOrDefault("name") ?? tableName;
        TableAddress address = new(host, pool, place < 0 ? name + handler.Extensions[0] : rest[place], name, options);
        TableStore store = first == "CSV" ? new CsvStore(address) { IsMathProg = true } : handler.Create(address);
        return (isOdbc ? new OdbcColumns(address, store) : store, address);
    }

    private static Handler? Named(string name)
    {
        name = name.ToLowerInvariant();
        name = name.EndsWith(".dll", StringComparison.Ordinal) ? name[..^4] : name;
        return name == "csv" ? Csv : name == "sqlite3" ? Sqlite : Array.Find(All, handler => handler.Name == name);
    }

    private static Handler? OfFile(string file) => Array.Find(All, handler => handler.Takes(file));

    private static Dictionary<string, string> Options(IEnumerable<string> strings, Handler handler)
    {
        Dictionary<string, string> options = [];
        foreach (string text in strings)
        {
            string[] parts = text.Split('=', 2);
            string key = parts[0].Trim().ToLowerInvariant();
            if (handler.Options.Contains(key) && (parts.Length > 1 || Switches.Contains(key)))
            {
                options[key] = parts.Length > 1 ? parts[1].Trim() : "true";
            }
            else if (parts.Length > 1 || !options.TryAdd("name", text))
            {
                throw new AmplException($"The table handler {handler.Name} has no option \"{parts[0]}\".")
                    .WithHint($"its options are: {string.Join(", ", handler.Options)}");
            }
        }

        return options;
    }

    private sealed record Handler(string Name, string[] Extensions, string[] OwnOptions, string Purpose, Func<TableAddress, TableStore> Create)
    {
        public string[] Options => [.. OwnOptions, .. CommonOptions];

        public string Description => $"{Purpose}; options: {string.Join(", ", Options)}";

        public bool Takes(string file) => Extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);
    }
}
