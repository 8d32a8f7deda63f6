using System.Diagnostics;
using Ampl.Binding;
using Ampl.Commands.Execution;
using Ampl.Commands.Input;
using Ampl.Commands.OperatingSystem;
using Ampl.Commands.Settings;
using Ampl.Host;
using Ampl.Options;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Commands;

/// <summary>What every command works on: the host, the current model, and the inputs that are being read.</summary>
internal sealed class Interpreter : IDisposable
{
    private readonly StringPool _strings = new();

    public Interpreter(SessionHost host, ILineSource lines)
    {
        Host = host;
        Errors = new(host, () => Statement?.Span ?? default);
        StandardInput = new(lines, host, IsDeclared);
        Scripts = new(this);
        Inputs = new(this);
        Monitor = new(host, Scripts.Converse);
        Shell = new(host);
        Settings = new(this);
        Workspace = new(this, _strings);
    }

    public SessionHost Host { get; }

    public long StartedAt { get; } = Stopwatch.GetTimestamp();

    public StackGauge Stack { get; } = new();

    public ErrorReporter Errors { get; }

    public StandardInput StandardInput { get; }

    public ScriptRunner Scripts { get; }

    public InputCommands Inputs { get; }

    public CommandMonitor Monitor { get; }

    public ShellRunner Shell { get; }

    public OptionSetter Settings { get; }

    public Workspace Workspace { get; private set; }

    /// <summary>The statement that was last begun.</summary>
    public StatementSyntax? Statement { get; set; }

    /// <summary>Counts the changes to what names mean, which make bound statements stale.</summary>
    public long DeclarationCount { get; private set; }

    /// <summary>Whether a solve or write command has run, so that the -o switch has nothing left to do.</summary>
    public bool HasWritten { get; set; }

    public bool IsDeclared(string name) => Workspace.Model.Find(name) is not null;

    public Context NewContext(Script script) => new(script, Workspace, new Binder(Workspace.Names));

    public void Declare(DeclarationSyntax declaration, bool isReplacement)
    {
        Workspace.Declare(declaration, isReplacement);
        DeclarationCount++;
    }

    public void Delete(DeleteCommand command)
    {
        DeclarationCount++;
        Workspace.Delete(command);
    }

    /// <summary>Forgets the model and closes the files; the options stay.</summary>
    public void Reset()
    {
        Workspace.Dispose();
        Host.Options.Environments.Reset(Host.Options.Current);
        Host.Options.Set(Option.OutOpt, Host.Options.Inherited[Option.OutOpt].Text);
        Workspace = new(this, _strings);
        DeclarationCount++;
        Host.Output.CloseAll();
    }

    public void Dispose() => Workspace.Dispose();
}
