using Ampl.Binding;
using Ampl.Commands.Help;
using Ampl.Commands.OperatingSystem;
using Ampl.Commands.Output;
using Ampl.Commands.Settings;
using Ampl.Commands.Snapshots;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Reports;
using Ampl.Syntax;
using Ampl.Tables;

namespace Ampl.Commands.Execution;

/// <summary>Binds each simple command by way of the part of the translator that carries it out.</summary>
internal sealed class CommandBinder(Interpreter interpreter, Context context)
{
    private const double LongestSleep = 86_400;

    private readonly SessionHost _host = interpreter.Host;
    private readonly Workspace _workspace = context.Workspace;
    private readonly Model _model = context.Workspace.Model;
    private readonly Binder _binder = context.Binder;
    private readonly Frame _frame = context.Binder.Frame;

    public Action Bind(StatementSyntax statement) =>
        statement switch
        {
            EmptyCommand => Nothing,
            DeclarationSyntax declaration => () => interpreter.Declare(declaration, isReplacement: false),
            RedeclareCommand command => () => interpreter.Declare(command.Declaration, isReplacement: true),
            DeleteCommand command => () => interpreter.Delete(command),
            PrintCommand { Kind: PrintKind.Print or PrintKind.Printf } command => new PrintStatement(command, _binder, _host.Output, _host.Cautions).Run,
            PrintCommand command => new DisplayStatement(command, _binder, _host.Output) { Report = error => ReportAndGoOn(command, error) }.Run,
            OptionCommand command => Redirected(command, new OptionCommands(interpreter, context).Bind(command)),
            EnvironCommand command => Redirected(command, new OptionCommands(interpreter, context).Bind(command)),
            SolveCommand command => BindSolve(command),
            StatusCommand command => Redirected(command, _workspace.Problems.Bind(command, _binder)),
            ObjectiveCommand command => Redirected(command, _workspace.Problems.Bind(command, _binder)),
            ProblemCommand { Problem: { IsBareName: true } name } command when _workspace.Names.Resolve(name.Name.Text) is null => () =>
                interpreter.Declare(new ProblemDeclaration(command.Span, new(name.Name, null, null), null, [], []), isReplacement: false),
            ProblemCommand command => Redirected(command, _workspace.Problems.Bind(command, _binder)),
            ExpandCommand command => Redirected(command, Expander.Bind(command, _binder, _workspace.State)),
            ExplainCommand command => Redirected(command, _workspace.Explanations.Explain),
            ShowCommand command => Redirected(command, output => NewShowWriter().Show(command, output)),
            XrefCommand command => Redirected(command, output => NewShowWriter().Xref(command, output)),
            SnapshotCommand command => Redirected(command, new SnapshotWriter(_workspace, command).Write),
            CheckCommand => _model.RunChecks,
            ResetCommand command => BindReset(command),
            UpdateDataCommand command => () => _model.UpdateData(Entities(command.Names)),
            ReadCommand command => BindRead(command),
            TableCommand command => BindTable(command),
            FileCommand command => BindFile(command),
            ShellCommand command => BindShell(command),
            CallCommand command => BindCall(command),
            SleepCommand command => BindSleep(command),
            ExitCommand command => BindExit(command),
            HelpCommand command => () => HelpWriter.Write(command.Topic, _host),
            _ => throw new AmplException($"{Keyword.Of(statement)} cannot be used here", statement.Span),
        };

    private static void Nothing()
    {
    }

    private Action Redirected(CommandSyntax command, Action<Frame, TextWriter> action) => Redirected(command, output => action(_frame, output));

    private Action Redirected(CommandSyntax command, Action<TextWriter> action)
    {
        Destination destination = new(command, _binder, _host.Output);
        return () => action(destination.Open());
    }

    private void ReportAndGoOn(CommandSyntax command, AmplException error)
    {
        if (interpreter.Errors.Fail(command, interpreter.Monitor.CommandNumber, error) is SessionEndedException end)
        {
            throw end;
        }
    }

    private Action Sending(Action action) => () =>
    {
        interpreter.HasWritten = true;
        action();
    };

    /// <summary>The entities of some names; null, which stands for all, if there are none.</summary>
    private Entity[]? Entities(IEnumerable<Identifier> names) => names.Any() ? [.. names.Select(_model.Require)] : null;

    private ShowWriter NewShowWriter() => new(_model, _workspace.Names, _workspace.SuffixDeclarations);

    private Action BindSolve(SolveCommand command)
    {
        Action<Frame, TextWriter>? choose = _workspace.Problems.BindChoice(command, _binder);
        return Sending(Redirected(command, output =>
        {
            choose?.Invoke(_frame, output);
            _workspace.Solver.Solve(output);
        }));
    }

    private Action BindReset(ResetCommand command) => command.Kind switch
    {
        ResetKind.Everything => interpreter.Reset,
        ResetKind.Options => interpreter.Settings.Reset,
        ResetKind.Data => () => _model.ResetData(Entities(command.Names.Select(WholeEntity))),
        ResetKind.Function => () => _model.ResetFunctions(Entities(command.Names.Select(WholeEntity))),
        ResetKind.Check => () => _model.ResetData(_model.Entities.OfType<CheckEntity>()),
        _ => Redirected(command, _workspace.Problems.Bind(command, _binder)),
    };

    private static Identifier WholeEntity(ReferenceSyntax reference) =>
        reference.IsBareName ? reference.Name : throw new AmplException("reset takes names without subscripts or suffixes", reference.Span);

    private Action BindRead(ReadCommand command)
    {
        Action<Frame, StatementReader> read = _workspace.Values.Bind(command, _binder);
        return () =>
        {
            _host.Output.Flush();
            read(_frame, context.Script.Reader);
        };
    }

    private Action BindTable(TableCommand command)
    {
        Action<Frame> transfer = _workspace.Tables.Bind(command, _binder);
        return () =>
        {
            _host.Output.Flush();
            transfer(_frame);
        };
    }

    private Action BindFile(FileCommand command)
    {
        Func<string>[] files = [.. command.Files.Select(file => Words.Bind(_binder, [file]))];
        string[] Names() => Array.ConvertAll(files, file => file());
        FileCommands commands = new(_host, _workspace.Values);
        return command.Kind switch
        {
            FileCommandKind.Write => Sending(() => _workspace.Solver.Write(Names().FirstOrDefault())),
            FileCommandKind.Solution => Redirected(command, output => _workspace.Solver.ReadSolution(Names()[0], output)),
            FileCommandKind.Close => () => commands.Close(Names()),
            FileCommandKind.Remove => () => commands.Remove(Names()),
            FileCommandKind.Cd => Redirected(command, output => commands.ChangeDirectory(Names().FirstOrDefault(), output)),
            _ => () => Array.ForEach(Names(), TableCommands.Load),
        };
    }

    private Action BindShell(ShellCommand command)
    {
        Func<string>? line = command.Pieces.Count == 0 ? null : Words.Bind(_binder, command.Pieces);
        Action run = Redirected(command, output => interpreter.Shell.Run(line?.Invoke(), output));
        return () =>
        {
            _host.Directory.RequireUnrestricted("the shell command");
            run();
        };
    }

    private Action BindCall(CallCommand command)
    {
        Expression call = _binder.Scalar(command.Call);
        return () => call.Value(_frame);
    }

    private Action BindSleep(SleepCommand command)
    {
        Expression? seconds = command.Seconds is null ? null : _binder.Number(command.Seconds);
        return () =>
        {
            _host.Output.Flush();
            for (double left = seconds?.Number(_frame) ?? 1; left > 0; left -= LongestSleep)
            {
                _host.Interrupt.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Min(left, LongestSleep)));
                _host.Interrupt.ThrowIfRequested();
            }
        };
    }

    private Action BindExit(ExitCommand command)
    {
        Expression? status = command.Status is null ? null : _binder.Number(command.Status);
        return () => throw new SessionEndedException(status is null ? null : int.CreateSaturating(status.Number(_frame)));
    }
}
