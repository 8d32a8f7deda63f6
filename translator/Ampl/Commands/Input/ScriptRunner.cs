using Ampl.Commands.Execution;
using Ampl.Host;
using Ampl.Options;
using Ampl.Syntax;

namespace Ampl.Commands.Input;

/// <summary>
/// Reads an input and runs its statements. Standard input goes on after any error. A file stops at a command that fails; after a
/// faulty statement it is read on only as far as its next command, to find more errors without ever solving half a model.
/// </summary>
internal sealed class ScriptRunner(Interpreter interpreter)
{
    private readonly SessionHost _host = interpreter.Host;

    /// <param name="script">The file.</param>
    /// <param name="enclosing">The place of an include command, whose loops and dummies the file sees.</param>
    /// <returns>The jump that left the file, if any.</returns>
    public Jump? RunFile(Script script, Context? enclosing)
    {
        int declared = interpreter.Workspace.Model.Entities.Count;
        Jump? jump = RunStatements(script, enclosing);

        // Declarations keep quoting their text, but data does not, and its memory is better spent on generation.
        if (interpreter.Workspace.Model.Entities.Count == declared && script.Reader.Source.TryRelease())
        {
            GC.Collect();
        }

        return jump;
    }

    /// <summary>Runs standard input until <c>end</c>, a step command or the end of the input.</summary>
    /// <param name="level">The insert level.</param>
    /// <param name="nesting">How many inputs are open.</param>
    /// <param name="paused">In single-step mode, the place where the script stands; its dummies can be used.</param>
    public Jump? RunStandardInput(int level, int nesting, Context? paused = null)
    {
        StandardInput input = interpreter.StandardInput;
        int outerLevel = input.InsertLevel;
        try
        {
            while (true)
            {
                input.InsertLevel = nesting == 0 ? 0 : level + 1;
                input.Reader.AcceptsStepCommands = paused is not null;
                if (RunTyped(new Script(input.Reader, level, nesting), paused) is { } jump)
                {
                    return jump;
                }
            }
        }
        finally
        {
            input.InsertLevel = outerLevel;
            input.Resume();
        }
    }

    /// <summary>Takes commands from standard input while a script is paused.</summary>
    public void Converse(Context context) => RunStandardInput(context.Script.Level, context.Script.Nesting + 1, context);

    private static bool IsSafeAfterError(StatementSyntax statement) =>
        statement is DeclarationSyntax or DataStatement or EmptyCommand or InputCommand { Kind: InputKind.Model or InputKind.Data, File: null };

    private Jump? RunStatements(Script script, Context? enclosing)
    {
        FaultyNames? faults = null;
        while (true)
        {
            StatementSyntax? statement = null;
            try
            {
                int start = script.Reader.Position;
                statement = script.Reader.Read();
                if (statement is null || (faults is not null && !IsSafeAfterError(statement)))
                {
                    return faults is null ? null : throw new ScriptAbandonedException();
                }

                if (Run(statement, script, enclosing, start) is { } jump)
                {
                    return jump;
                }
            }
            catch (Exception error) when (ErrorReporter.IsFailure(error))
            {
                if (!(faults ??= new()).Explains(error))
                {
                    interpreter.Errors.Reject(error, script.Reader.Source);
                }

                faults.Add(statement, error);
            }
        }
    }

    private Jump? RunTyped(Script script, Context? paused)
    {
        interpreter.Errors.StartStatement();
        interpreter.Monitor.EndScript();
        try
        {
            try
            {
                StatementSyntax? statement = script.Reader.Read();
                if (statement is StepCommand step)
                {
                    interpreter.Monitor.Request(step);
                }

                Jump? jump = statement is null or StepCommand ? Jump.End : Run(statement, script, paused is null ? null : paused with { Loop = null }, -1);
                interpreter.StandardInput.EndStatement();
                return jump;
            }
            catch (Exception error) when (ErrorReporter.IsFailure(error))
            {
                interpreter.Errors.Write(error);
                throw interpreter.Errors.Abandon();
            }
        }
        catch (ScriptAbandonedException)
        {
            interpreter.StandardInput.DiscardPending();
        }
        catch (OperationCanceledException) when (!interpreter.StandardInput.IsClosing)
        {
            // Ctrl-C at the prompt only drops what was typed.
            if (_host.Interrupt.IsRequested)
            {
                interpreter.Errors.ReportInterrupt();
            }

            interpreter.StandardInput.DiscardPending();
        }

        return null;
    }

    /// <summary>Errors of binding and of declarations are thrown as they are; those of running commands are reported first.</summary>
    private Jump? Run(StatementSyntax statement, Script script, Context? enclosing, int start)
    {
        _host.Interrupt.ThrowIfRequested();
        interpreter.Statement = statement;
        _host.Progress.Activity = statement is DataStatement ? $"reading {script.Reader.Source.Name}" : "running commands";
        if (statement is DataStatement)
        {
            interpreter.Workspace.Data.Load(script.Reader);
            Log(Option.LogData, script, start);
            return null;
        }

        Log(Option.LogModel, script, start);
        if (statement is DeclarationSyntax declaration)
        {
            interpreter.Declare(declaration, isReplacement: false);
            return null;
        }

        Context context = enclosing is null ? interpreter.NewContext(script) : enclosing with { Script = script };
        _host.AtTopLevel = context.IsTopLevel && statement is not (ForCommand or RepeatCommand or IfCommand or BlockCommand);
        Step step = new(statement, context, interpreter);
        step.Bind(isEarly: true);
        return step.Run();
    }

    private void Log(FlagOption wanted, Script script, int start)
    {
        if (_host.Output.Log is { } log && !script.IsStandardInput && _host.Options[wanted])
        {
            log.WriteLine(script.Reader.Source.Text[start..script.Reader.Position].Trim('\n'));
        }
    }
}
