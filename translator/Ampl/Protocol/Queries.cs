using Ampl.Binding;
using Ampl.Commands;
using Ampl.Commands.Execution;
using Ampl.Commands.Output;
using Ampl.Display;
using Ampl.Protocol.Wire;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Protocol;

/// <summary>The requests that evaluate a client's expressions.</summary>
internal sealed class Queries(Interpreter interpreter, Statements statements)
{
    public Message Display(Message request)
    {
        statements.Execute(statements.Items(request.Texts("items")));
        return Server.Reply();
    }

    public Message Value(Message request)
    {
        string text = request.Text("text");
        Binder binder = new(interpreter.Workspace.Names);
        Member value = statements.Items([text]) is { Indexing: null, Items: [not IteratedSyntax and ExpressionSyntax item] }
            ? binder.Scalar(item).Value(binder.Frame)
            : throw new RequestException(Cause.Shape, $"\"{text}\" is not one value.");
        return new("reply") { Columns = [new Cells(binder.Model.Strings).Write(text, [value])], ["keys"] = 0 };
    }

    /// <summary>What a display of the items would show, as one table.</summary>
    public Message Query(Message request)
    {
        PrintCommand command = statements.Items(request.Texts("items"));
        Binder binder = new(interpreter.Workspace.Names);
        DisplayItems items = new(binder, binder.Model, new Iteration(binder, null));
        IEnumerable<ExpressionSyntax> expressions = command.Indexing is { } indexing ? [new IteratedSyntax(command.Span, indexing, command.Items)] : command.Items;
        DisplayContents contents = new();
        foreach (Action<DisplayContents> item in expressions.Select(items.Bind).ToArray())
        {
            item(contents);
        }

        QueryTable table = new(binder.Model.Strings);
        contents.Write(table);
        return table.Reply();
    }
}
