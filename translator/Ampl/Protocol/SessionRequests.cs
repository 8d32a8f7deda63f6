using Ampl.Commands;
using Ampl.Commands.Snapshots;
using Ampl.Evaluation.Entities;
using Ampl.Problems;
using Ampl.Problems.Preparation;
using Ampl.Protocol.Wire;
using Ampl.Syntax;

namespace Ampl.Protocol;

/// <summary>The requests that stand for a command about the whole session. Their strings enter the command's tree, and are never parsed.</summary>
internal sealed class SessionRequests(Interpreter interpreter, Statements statements)
{
    private Workspace Workspace => interpreter.Workspace;

    public Message Solve(Message request)
    {
        ReferenceSyntax? problem = request.OptionalText("problem") is { } name ? statements.Reference(name) : null;
        Outcome earlier = Workspace.LastSolve.Outcome;
        try
        {
            statements.Execute(new SolveCommand(Statements.Spelt("solve"), problem));
        }
        catch (AmplException failure) when (Workspace.LastSolve.Outcome is { HasSolverFailed: true } outcome && !ReferenceEquals(outcome, earlier))
        {
            throw new RequestException(Cause.Solver, failure.Message).WithHints(failure.Hints);
        }

        ProvidedEntity result = (ProvidedEntity)Workspace.LastSolve.Find("solve_result")!;
        Message reply = Server.Reply();
        reply["result"] = Workspace.Model.Strings.Text(result.Value!.Get(0));
        reply["code"] = Workspace.LastSolve.Outcome.Code;
        reply["message"] = Workspace.LastSolve.Outcome.Message;
        return reply;
    }

    public Message Write(Message request)
    {
        statements.Execute(new FileCommand(Statements.Spelt("write"), FileCommandKind.Write, [Statements.Literal(request.Text("file"))]));
        PreparedProblem problem = Workspace.State.Pipeline.Prepared;
        return new("reply") { ["presolve"] = problem.Presolved.Conflicts.Count > 0 ? "infeasible" : problem.View.IsEmpty ? "solved" : null };
    }

    public Message Table(Message request) =>
        Run(new TableCommand(default, request.Flag("write"), null, statements.Reference(request.Text("name"))));

    public Message Option(Message request)
    {
        string name = request.Text("name");
        if (name.Length == 0 || name.Any(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) || letter is '*' or '='))
        {
            throw new RequestException(Cause.Shape, $"\"{name}\" cannot be the name of an option.");
        }

        if (request.OptionalText("value") is { } value)
        {
            statements.Execute(new OptionCommand(Statements.Spelt("option"), [new(default, null, Statements.Literal(name), [Statements.Literal(value)])]));
        }

        return new("reply") { ["value"] = interpreter.Host.Options.Find(name) };
    }

    public Message ChangeDirectory(Message request)
    {
        if (request.OptionalText("folder") is { } folder)
        {
            statements.Execute(new FileCommand(Statements.Spelt("cd"), FileCommandKind.Cd, [Statements.Literal(folder)]));
        }

        return new("reply") { ["folder"] = interpreter.Host.Directory.Current };
    }

    public Message Reset(Message request) => Run(new ResetCommand(Statements.Spelt("reset"), request.OptionalText("part") switch
    {
        null => ResetKind.Everything,
        "data" => ResetKind.Data,
        "options" => ResetKind.Options,
        _ => throw new InvalidDataException("the part to reset must be \"data\" or \"options\""),
    }, []));

    public Message Snapshot(Message request)
    {
        using StringWriter text = new() { NewLine = "\n" };
        new SnapshotWriter(Workspace, new(default, [.. request.Texts("parts").Select(part => new Identifier(default, part))])).Write(text);
        return new("reply") { ["text"] = text.ToString() };
    }

    private Message Run(CommandSyntax command)
    {
        statements.Execute(command);
        return Server.Reply();
    }
}
