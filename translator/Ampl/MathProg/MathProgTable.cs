using Ampl.Binding;
using Ampl.Commands.Execution;
using Ampl.Evaluation;
using Ampl.Host;
using Ampl.Syntax;
using Ampl.Tables;
using Ampl.Tables.Stores;

namespace Ampl.MathProg;

/// <summary>MathProg's table statement, which declares a table and transfers it at once.</summary>
internal sealed class MathProgTable(TableDeclaration syntax, SessionHost host, Model model, Binder binder, MathProgTranslator translator)
{
    public Action Bind()
    {
        ExpressionSyntax[] strings = [.. syntax.Strings.Select(translator.Value)];
        if (syntax.Direction != Direction.Out)
        {
            TableDefinition definition = new(syntax with { Strings = strings }, binder);
            return () => TableCommands.Transfer(host, definition, binder.Frame, syntax.Name.Text, isWrite: false);
        }

        ArgumentList arguments = binder.Arguments(strings);
        TableColumn[] columns =
        [
            .. syntax.Items.Select(item => item as TableColumn ?? throw Binder.Mistake(item.Span, "a MathProg table has only plain columns")),
        ];
        string[] names = Array.ConvertAll(columns, column => (column.Column as StringSyntax)?.Value ?? column.Value.Span.Text);
        Iteration rows = new(binder, translator.Domain(syntax.Indexing));
        Expression[] values = Array.ConvertAll(columns, column => binder.Scalar(translator.Value(column.Value)));
        rows.Close();
        return () =>
        {
            TableData table = new("", names);
            rows.Run(() => table.Rows.Add(Array.ConvertAll(values, value => value.Value(binder.Frame))));
            (TableStore store, TableAddress address) = TableHandlers.Open(
                host,
                model.Strings,
                syntax.Name.Text,
                Array.ConvertAll(arguments.Values(binder.Frame), model.Strings.Text));
            address.Guard(isWrite: true, () => store.Write(table, 0, merges: false));
        };
    }
}
