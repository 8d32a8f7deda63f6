using Ampl.Commands.Execution;
using Ampl.Commands.Input;
using Ampl.Commands.Settings;
using Ampl.Evaluation;
using Ampl.Host;
using Ampl.Options;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Commands;

/// <summary>One run of the translator, from the start-up files to the exit status. It needs a thread with a stack of <see cref="StackSize"/>.</summary>
/// <example><code>using Session session = new(host, lines); int status = session.Run(["diet.mod", "diet.dat", "-"]);</code></example>
internal sealed class Session(SessionHost host, ILineSource lines) : IDisposable
{
    private const int InterruptedStatus = 130;

    private readonly Interpreter _interpreter = new(host, lines);

    /// <summary>Enough for the deepest expressions that the grammar admits. Only the part that is used takes memory.</summary>
    public static int StackSize => Threads.MainStack(least: 64 << 20, wanted: 512 << 20);

    public SessionHost Host => host;

    public Interpreter Interpreter => _interpreter;

    public Workspace Workspace => _interpreter.Workspace;

    public Model Model => Workspace.Model;

    /// <summary>The options that the command line sets. They are applied after the files OPTIONS_IN and OPTIONS_INOUT.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Switches { get; init; } = [];

    /// <summary>Whether errors leave the exit status at 0. One that <c>exit</c> gives still counts.</summary>
    public bool ForgivesErrors { get; init; }

    /// <summary>Whether the session is idle, with all its output written, until input comes.</summary>
    public bool IsWaiting => IsIdle?.Invoke() ?? _interpreter.StandardInput.IsWaiting;

    /// <summary>Answers <see cref="IsWaiting"/> for work whose input is not lines.</summary>
    public Func<bool>? IsIdle { get; init; }

    private int ErrorStatus => ForgivesErrors ? 0 : 1;

    /// <summary>Reads the files in order, where "-" or an empty list stands for standard input, and returns the exit status.</summary>
    public int Run(IReadOnlyList<string> files) => Run(() =>
    {
        ReadAll(files.Count == 0 ? ["-"] : files);
        return null;
    }, isInteractive: lines.IsTerminal && (files.Count == 0 || files.Contains("-")));

    /// <summary>Runs other work between the session's start-up and its shutdown. The work may give the exit status.</summary>
    public int Run(Func<int?> work, bool isInteractive = false)
    {
        int? status = null;
        Attempt(ref status, () =>
        {
            Start();
            return work();
        });
        _interpreter.Errors.StartStatement();
        Attempt(ref status, Finish);
        return status ?? (_interpreter.Errors.HadError && !isInteractive ? ErrorStatus : 0);
    }

    /// <summary>Runs one declaration or command. Its errors are thrown, not reported.</summary>
    public void Execute(StatementSyntax statement)
    {
        Script script = new(_interpreter.StandardInput.Reader, 0, 1);
        new StatementBinder(_interpreter, isEarly: true).Bind(statement, _interpreter.NewContext(script))();
    }

    /// <summary>From any thread: abandons the running command, and ends the session instead of reading another.</summary>
    public void Close()
    {
        _interpreter.StandardInput.IsClosing = true;
        host.Interrupt.Request();
    }

    public void Dispose() => _interpreter.Dispose();

    private void Attempt(ref int? status, Func<int?> work)
    {
        try
        {
            status = work() ?? status;
        }
        catch (SessionEndedException end)
        {
            status = end.IsForErrors ? ErrorStatus : end.Status;
        }
        catch (ScriptAbandonedException)
        {
            status = ErrorStatus;
        }
        catch (OperationCanceledException)
        {
            _interpreter.Errors.ReportInterrupt();
            status = InterruptedStatus;
        }
        catch (Exception error) when (ErrorReporter.IsFailure(error))
        {
            _interpreter.Errors.Write(error);
            status = ErrorStatus;
        }
    }

    private void Start()
    {
        OptionTable options = host.Options;
        string[] startFiles = [options[Option.OptionsIn], options[Option.OptionsInOut]];
        _interpreter.Settings.Apply();
        if (startFiles[0].Length > 0)
        {
            Read(startFiles[0]);
        }

        // The first session that names this file makes it.
        if (startFiles[1].Length > 0 && File.Exists(host.Directory.Resolve(startFiles[1])))
        {
            Read(host.Directory.Resolve(startFiles[1]));
        }

        foreach ((string name, string text) in Switches)
        {
            _interpreter.Settings.Set(options.Current, name, text);
            options.Inherited.Set(name, text);
        }
    }

    private void ReadAll(IReadOnlyList<string> files)
    {
        // After an error only standard input is read; what follows that is the user's to decide, with end or quit.
        bool hasFailed = false;
        foreach (string file in files)
        {
            hasFailed &= file != "-";
            Jump? jump = hasFailed ? null : Read(file, out hasFailed);
            if (jump == Jump.OutOfScript || jump == Jump.OutOfAllScripts)
            {
                return;
            }
        }

        if (!_interpreter.Errors.HadError && !_interpreter.HasWritten && !OutputTarget.Of(host.Options).IsEmpty)
        {
            Workspace.Solver.Write(null);
        }
        else if (!_interpreter.Errors.HadError
            && !_interpreter.HasWritten
            && !files.Contains("-")
            && Model.Entities is [{ Declaration.Span.Source: { } first }, ..]
            && MathProgSigns.ExpectsSolve(first))
        {
            host.Output.Error.WriteLine($"hint: nothing was solved; {MathProgSigns.Advice}");
        }
    }

    private void Read(string file) => Read(file, out _);

    private Jump? Read(string file, out bool hasFailed)
    {
        hasFailed = false;
        if (file == "-")
        {
            return _interpreter.Scripts.RunStandardInput(0, 0);
        }

        try
        {
            _interpreter.Errors.StartStatement();
            StatementReader reader = _interpreter.Inputs.Open(file, default, file.EndsWith(".dat", StringComparison.OrdinalIgnoreCase));
            Jump? jump = _interpreter.Scripts.RunFile(new(reader, 0, 1), null);
            host.Progress.EndPhase("parse");
            return jump;
        }
        catch (AmplException error)
        {
            _interpreter.Errors.Write(error);
        }
        catch (ScriptAbandonedException)
        {
        }

        hasFailed = true;
        return null;
    }

    private int? Finish()
    {
        try
        {
            host.Progress.EndPhase("execute");
            host.Output.CloseAll();
            OptionListing.Save(host, Option.OptionsInOut);
            OptionListing.Save(host, Option.OptionsOut);
        }
        finally
        {
            host.Output.Flush();
        }

        return null;
    }
}
