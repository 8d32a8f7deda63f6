using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Options;
using Ampl.Sets;
using Ampl.Syntax;
using Ampl.Tables.Stores;

namespace Ampl.Tables;

/// <summary>The declaration <c>table</c>, and the commands <c>read table</c>, <c>write table</c> and <c>load</c>.</summary>
internal sealed class TableCommands(SessionHost host, BindingContext context)
{
    // The parts of option table_errbreak.
    private const int QuietWrites = 1;
    private const int QuietReads = 2;
    private const int ReportsAll = 4;

    private readonly Dictionary<string, string> _filesRead = [];

    /// <summary>Reads or writes a table whose frame stands at the wanted member.</summary>
    public static void Transfer(SessionHost host, TableDefinition definition, Frame frame, string name, bool isWrite, Dictionary<string, string>? filesRead = null)
    {
        StringPool strings = frame.Model.Strings;
        (TableStore store, TableAddress address) = TableHandlers.Open(host, strings, name, Array.ConvertAll(definition.Strings.Values(frame), strings.Text));
        bool isVerbose = address.Choice("verbose", "0", "1", "2", "3", "true", "false") is not (null or "0" or "false");
        store = DebugCopy.Around(store, address, name);
        int rows = 0;
        address.Guard(isWrite, () => rows = isWrite ? new TableExport(definition, frame).Run(store) : new TableImport(definition, frame).Run(store), filesRead);
        if (isVerbose)
        {
            host.Output.Out.WriteLine($"table {name}: {rows} rows {(isWrite ? "written to" : "read from")} {address.File}");
        }
    }

    public static void Load(string library)
    {
        if (!TableHandlers.IsLibrary(library))
        {
            throw new AmplException($"Cannot load {library}: libraries cannot be loaded.").WithHint(
                "the table handlers amplcsv, amplxl and amplsqlite3 are built in, and a function can be declared as a pipe");
        }
    }

    public void Declare(TableDeclaration syntax, bool isReplacement) =>
        Declarer.Declare(context, syntax, isReplacement, (entity, binder) => entity.State = new TableDefinition(syntax, binder));

    public Action<Frame> Bind(TableCommand command, Binder binder)
    {
        Indexing? indexing = command.Indexing is null ? null : binder.Open(command.Indexing, hasSideEffects: true);
        EntityReference reference = binder.Table(command.Table);
        Entity table = reference.Entity;
        if (indexing is not null)
        {
            binder.Close(indexing);
        }

        return frame =>
        {
            List<long> members = [];
            for (bool more = indexing?.First(frame) ?? true; more; more = indexing?.Next(frame) ?? false)
            {
                members.AddRange(
                    reference.HasSubscripts
                        ? [reference.Ordinal(frame)]
                        : Enumerable.Range(0, (int)table.Domain().Count).Select(ordinal => (long)ordinal));
            }

            TransferAll(table, members, command.IsWrite);
        };
    }

    private void TransferAll(Entity table, List<long> members, bool isWrite)
    {
        int handling = host.Options[Option.TableErrorBreak];
        AmplException? last = null;
        foreach (long ordinal in members)
        {
            try
            {
                Transfer(table, ordinal, isWrite);
            }
            catch (AmplException) when ((handling & (isWrite ? QuietWrites : QuietReads)) != 0)
            {
                // The option asks that the script go on in silence.
            }
            catch (AmplException error) when ((handling & ReportsAll) != 0)
            {
                host.Output.Error.Write(last?.Render());
                last = error;
            }
        }

        if (last is not null)
        {
            throw last;
        }
    }

    private void Transfer(Entity table, long ordinal, bool isWrite)
    {
        Frame frame = table.NewFrame();
        table.Bind(frame, ordinal);
        string name = string.Join('.', table.Domain().TupleAt(ordinal).Select(frame.Model.Strings.Text).Prepend(table.Name));
        Transfer(host, (TableDefinition)table.State!, frame, name, isWrite, _filesRead);
    }
}
