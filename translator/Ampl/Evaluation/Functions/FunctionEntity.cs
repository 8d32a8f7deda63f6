using System.ComponentModel;
using System.Diagnostics;
using Ampl.Evaluation.Entities;
using Ampl.Formatting;
using Ampl.Graphs;
using Ampl.Processes;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Evaluation.Functions;

/// <summary>A declared function: one that another program computes through a pipe, or one that is left to the solver.</summary>
internal sealed class FunctionEntity(string name, PipeLauncher pipes) : Entity(name, EntityKind.Function)
{
    private const int MostWaitMilliseconds = 1000;

    private Process? _process;

    public FunctionDeclaration Syntax => (FunctionDeclaration)Declaration!;

    public Expression[] Command { get; set; } = [];

    public Expression? Format { get; set; }

    /// <summary>The set of each argument; a string constant stands for any.</summary>
    public ArgumentList Prototype { get; set; } = new([]);

    public Member Call(Frame caller, Member[] arguments)
    {
        Frame frame = caller.Enter(this, 0);
        CheckArguments(frame, arguments);
        if (!Syntax.IsPipe)
        {
            throw caller
                .Error($"function {Name} is not available")
                .WithHint("libraries of functions cannot be loaded; only a solver can evaluate it, or declare it as a pipe");
        }

        string line = Format is null
            ? string.Join(' ', arguments.Select(Model.Strings.DataText))
            : new PrintfFormat(Format.Text(frame)).Format(
                [.. arguments.Select(value => value.IsString ? Model.Strings.Intern(Model.Strings.DataText(value)) : value)],
                Model.Strings,
                Model.Options);
        string answer = Exchange(frame, line.TrimEnd('\n')) ?? throw caller.Error($"the pipe of function {Name} closed without an answer");
        return Syntax.IsSymbolic ? Model.Strings.Intern(answer)
            : NumberText.TryParse(answer.AsSpan().Trim(), out double number) ? Member.Of(number)
            : throw caller.Error($"function {Name} returned {Quoting.Always(answer)}, which is not a number");
    }

    public void Close()
    {
        using Process? process = Interlocked.Exchange(ref _process, null);
        try
        {
            process?.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended already.
        }

        if (process?.WaitForExit(MostWaitMilliseconds) == false)
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private void CheckArguments(Frame frame, Member[] arguments)
    {
        SetValue?[] sets = Prototype.Collect(frame, static (item, frame) => (item as SetExpression)?.Set(frame));
        if (arguments.Length < sets.Length || (arguments.Length > sets.Length && !Syntax.IsVariadic))
        {
            throw frame.Error($"it takes {(Syntax.IsVariadic ? "at least " : "")}{sets.Length} arguments, not {arguments.Length}");
        }

        for (int k = 0; k < sets.Length; k++)
        {
            if (sets[k]?.Contains([arguments[k]]) == false)
            {
                throw frame.Error($"argument {k + 1}, {Model.Strings.Literal(arguments[k])}, is outside its declared set");
            }
        }
    }

    private string? Exchange(Frame frame, string line)
    {
        try
        {
            _process ??= pipes.Start(Command.Length == 0 ? Name : string.Concat(Command.Select(piece => piece.Text(frame))));
            _process.StandardInput.WriteLine(line);
            return _process.StandardOutput.ReadLineAsync().WaitAsync(Model.Interrupt.Token).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or Win32Exception or OperationCanceledException)
        {
            Close();
            Model.Interrupt.ThrowIfRequested();
            return null;
        }
    }
}

internal sealed class FunctionCall(FunctionEntity function, ArgumentList arguments) : MemberExpression(
    function.Syntax.IsSymbolic ? ExpressionKind.Symbolic : ExpressionKind.Number,
    (arguments.Traits | new Traits(IsRandom: function.Syntax.IsRandom)).FailingIf(true))
{
    public override Member Value(Frame frame) => function.Call(frame, arguments.Values(frame));

    protected override Node BuildGraph(Frame frame) => new CallNode(function.Name, arguments.Collect(frame, static (item, frame) => item.HasVariables
                    ? item.ToGraph(frame)
                : item.Value(frame) is { IsString: true } text ? new TextNode(frame.Model.Strings[text])
                : item.ToGraph(frame)));
}
