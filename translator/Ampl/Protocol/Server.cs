using Ampl.Commands;
using Ampl.Options;
using Ampl.Problems;
using Ampl.Protocol.Wire;

namespace Ampl.Protocol;

/// <summary>The mode for programs (docs/protocol.md): answers each request with its output and errors, and then one reply.</summary>
/// <example><code>int status = session.Run(new Server(session, inbox, outbox).Run);</code></example>
internal sealed class Server
{
    private const int FirstLimitCode = 400;

    private readonly Interpreter _interpreter;
    private readonly Inbox _inbox;
    private readonly Outbox _outbox;
    private readonly Statements _statements;
    private readonly EntityCommands _commands;
    private readonly SessionRequests _session;
    private readonly Queries _queries;
    private bool _hasFailed;

    public Server(Session session, Inbox inbox, Outbox outbox)
    {
        (_interpreter, _inbox, _outbox) = (session.Interpreter, inbox, outbox);
        _statements = new(_interpreter);
        _commands = new(_interpreter, _statements);
        _session = new(_interpreter, _statements);
        _queries = new(_interpreter, _statements);
        outbox.Statement = () => _interpreter.Statement;
        _interpreter.Errors.Listener = fault =>
        {
            _hasFailed = true;
            outbox.Report(fault);
        };
    }

    private Workspace Workspace => _interpreter.Workspace;

    public static Message Reply() => new("reply");

    public int? Run()
    {
        _inbox.Start();
        _inbox.Finish();
        Send(new("reply") { ["version"] = ProductVersion.Text });
        while (!_interpreter.StandardInput.IsClosing && _inbox.Take() is { } request)
        {
            Serve(request);
        }

        return 0;
    }

    private void Serve(Message request)
    {
        Outcome earlier = Workspace.LastSolve.Outcome;
        Message reply = Reply();
        bool isAbandoned = false;
        _interpreter.Errors.StartStatement();
        _interpreter.Statement = null;
        _statements.Begin(keepsDataMode: request.Type == "eval");
        try
        {
            reply = Answer(request);
            _interpreter.Host.Output.Flush();
        }
        catch (ScriptAbandonedException)
        {
            _hasFailed = true;
        }
        catch (OperationCanceledException)
        {
            isAbandoned = true;
        }
        catch (SessionEndedException)
        {
            _inbox.Finish();
            Send(new("reply") { ["ended"] = true });
            throw;
        }
        catch (Exception error) when (ErrorReporter.IsFailure(error))
        {
            _interpreter.Errors.Write(error is InvalidDataException ? new RequestException(Cause.Request, $"Bad request: {error.Message}.") : error);
        }

        bool wasInterrupted = _inbox.Finish();
        Outcome outcome = Workspace.LastSolve.Outcome;
        bool hasStopped = wasInterrupted && !ReferenceEquals(outcome, earlier) && outcome.Code >= FirstLimitCode;
        reply["interrupt"] = isAbandoned ? "abandoned" : hasStopped ? "stopped" : null;
        Send(reply);
    }

    private void Send(Message reply)
    {
        reply["failed"] = _hasFailed ? true : null;
        reply["declarations"] = _interpreter.DeclarationCount;
        _hasFailed = false;
        _outbox.Send(reply);
    }

    private Message Answer(Message request) => request.Type switch
    {
        "eval" => _statements.Eval(request.Text("text")),
        "read" => _statements.Read(request.Text("file"), request.Flag("data")),
        "display" => _queries.Display(request),
        "query" => _queries.Query(request),
        "value" => _queries.Value(request),
        "solve" => _session.Solve(request),
        "write" => _session.Write(request),
        "table" => _session.Table(request),
        "option" => _session.Option(request),
        "cd" => _session.ChangeDirectory(request),
        "reset" => _session.Reset(request),
        "snapshot" => _session.Snapshot(request),
        "explain" => ExplanationReply.Of(Workspace),
        "fix" or "unfix" or "drop" or "restore" => _commands.ChangeStatus(request),
        "expand" => _commands.Expand(request),
        "show" => _commands.Show(),
        "entities" => new Catalog(Workspace).List(),
        "describe" => new Catalog(Workspace).Describe(request),
        "objective" => new Catalog(Workspace).CurrentObjective(),
        "get" => new ValueExport(new(Workspace)).Get(request),
        "count" => new ValueExport(new(Workspace)).Count(request),
        "put" => new ValueImport(new(Workspace)).Put(request),
        "let" => new ValueImport(new(Workspace)).Let(request),
        "fill" => new ValueImport(new(Workspace)).Fill(request),
        "members" => new SetTransfer(new(Workspace)).Members(request),
        "contains" => new SetTransfer(new(Workspace)).Contains(request),
        "assign" => new SetTransfer(new(Workspace)).Assign(request),
        _ => throw new InvalidDataException($"there is no message of the type \"{request.Type}\""),
    };
}
