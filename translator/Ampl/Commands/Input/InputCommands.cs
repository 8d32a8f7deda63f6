using Ampl.Commands.Execution;
using Ampl.Evaluation;
using Ampl.Syntax;

namespace Ampl.Commands.Input;

/// <summary>The commands <c>model</c>, <c>data</c>, <c>include</c> and <c>commands</c> (section A.14 of the AMPL book).</summary>
internal sealed class InputCommands(Interpreter interpreter)
{
    public const int MaxNesting = 200;

    public Func<Jump?> Bind(InputCommand command, Context context)
    {
        Expression? file = command.File is null ? null : context.Binder.Scalar(command.File);
        Frame frame = context.Binder.Frame;
        return () =>
        {
            if (file is null && (command.Kind == InputKind.Model || (command.Kind == InputKind.Data && context.Depth == 0)))
            {
                context.Script.Reader.IsDataMode = command.Kind == InputKind.Data;
                return null;
            }

            return Passed(Read(command, file?.Text(frame), context), command.Kind);
        };
    }

    /// <summary>A file of the command line, which has no span, is read as its author would have: by <c>include FILE;</c>.</summary>
    public StatementReader Open(string name, SourceSpan span, bool isData) =>
        new(InputFiles.Open(name, span, interpreter.Host), interpreter.IsDeclared)
        {
            IsDataMode = isData,
            CompletesLastCommand = !span.IsKnown,
            OpenInclude = (file, place) => InputFiles.OpenIfFound(file, place, interpreter.Host),
        };

    /// <summary>The jump that goes on into the enclosing input.</summary>
    private static Jump? Passed(Jump? jump, InputKind kind) =>
        jump == Jump.End || (jump == Jump.OutOfScript && kind == InputKind.Commands) ? null : jump;

    /// <param name="command">The command.</param>
    /// <param name="name">Its file, or null for the input that the command came from.</param>
    /// <param name="context">Its place.</param>
    private Jump? Read(InputCommand command, string? name, Context context)
    {
        Script outer = context.Script;
        int level = outer.Level + (command.Kind is InputKind.Commands or InputKind.Data ? 1 : 0);
        bool isData = command.Kind == InputKind.Data || (command.Kind == InputKind.Include && outer.Reader.IsDataMode);
        bool isStandardInput = name == "-" || (name is null && outer.IsStandardInput);
        StatementReader reader;
        try
        {
            reader = outer.Nesting >= MaxNesting
                ? throw new AmplException($"files are nested too deeply: the limit is {MaxNesting}", command.Span).WithHint("does a file read itself?")
                : !interpreter.Stack.HasRoomForAFile
                    ? throw new AmplException("files and the commands in them are nested too deeply", command.Span).WithHint("does a file read itself?")
                : isStandardInput ? interpreter.StandardInput.Reader
                : name is null ? outer.Reader
                : Open(name, command.File!.Span, isData);
        }
        catch (AmplException error)
        {
            interpreter.Errors.Write(error);
            throw interpreter.Errors.Abandon();
        }

        if (name is not null && !isStandardInput)
        {
            reader.Lexer.Outer = command.EndsStatement || context.Depth > 0 ? Lexer.Semicolon() : outer.Reader.Lexer;
        }

        reader.IsDataMode = isData;
        Jump? jump = isStandardInput
            ? interpreter.Scripts.RunStandardInput(level, outer.Nesting + 1)
            : interpreter.Scripts.RunFile(
                new(reader, level, outer.Nesting + 1) { Loop = context.Loop },
                level == outer.Level && context.Depth > 0 ? context : null);
        reader.IsDataMode = false;
        outer.Reader.IsDataMode &= command.Kind == InputKind.Include;
        if (name is not null)
        {
            interpreter.Host.Progress.EndPhase("parse");
        }

        return jump;
    }
}
