using Ampl.Commands;
using Ampl.Evaluation.Entities;
using Ampl.Protocol.Wire;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Protocol;

/// <summary>The requests that stand for a command about an entity, or about the members that their rows name.</summary>
internal sealed class EntityCommands(Interpreter interpreter, Statements statements)
{
    public Message ChangeStatus(Message request)
    {
        StatusChange change = Enum.Parse<StatusChange>(request.Type, ignoreCase: true);
        ExpressionSyntax? value = null;
        Column[] keys = request.Columns;
        if (request.Flag("valued"))
        {
            value = change == StatusChange.Fix && keys is [.., { Rows: 1 } last] && last.Cell(0) is double number
                ? new NumberSyntax(default, number)
                : throw new RequestException(Cause.Shape, "A variable can be fixed only at one number.");
            keys = keys[..^1];
        }

        StatusItem[] items = [.. Targets(request.Text("name"), keys).Select(target => new StatusItem(default, null, target, value))];

        // A command without items would change everything.
        if (items.Length > 0)
        {
            statements.Execute(new StatusCommand(Statements.Spelt(request.Type), change, items));
        }

        return Server.Reply();
    }

    public Message Expand(Message request)
    {
        ExpressionSyntax[] items = request.OptionalText("name") is { } name ? [.. Targets(name, request.Columns)] : [];
        statements.Execute(new ExpandCommand(Statements.Spelt("expand"), IsSolverView: false, null, items));
        return Server.Reply();
    }

    public Message Show()
    {
        statements.Execute(new ShowCommand(Statements.Spelt("show"), []));
        return Server.Reply();
    }

    private IEnumerable<ReferenceSyntax> Targets(string name, Column[] keys)
    {
        Lookup lookup = new(interpreter.Workspace);
        Entity entity = lookup.Entity(name);
        ReferenceSyntax whole = new(default, new(default, name), null, null);
        return keys.Length == 0
            ? [whole]
            : lookup.Ordinals(entity, keys).Select(ordinal => whole with { Subscripts = [.. entity.Layout.Set.TupleAt(ordinal).Select(Literal)] });
    }

    private ExpressionSyntax Literal(Member member) =>
        member.IsString ? Statements.Literal(interpreter.Workspace.Model.Strings[member]) : new NumberSyntax(default, member.Number);
}
