using Ampl.Commands;
using Ampl.Commands.Execution;
using Ampl.Commands.Input;
using Ampl.Protocol.Wire;
using Ampl.Syntax;

namespace Ampl.Protocol;

/// <summary>Runs a client's text and files as scripts, and the commands that other requests stand for.</summary>
internal sealed class Statements(Interpreter interpreter)
{
    private const string SourceName = "<eval>";

    // Its grammar serves every text, since building one takes longer than most requests.
    private readonly StatementReader _first = new(new(SourceName, ""), interpreter.IsDeclared);
    private bool _isDataMode;

    /// <summary>The place of a command that was never text. Messages and output name a command by the word there.</summary>
    public static SourceSpan Spelt(string keyword) => new(new("-", keyword) { IsInteractive = true }, 0, keyword.Length);

    public static StringSyntax Literal(string text) => new(default, text);

    /// <summary>Data mode lasts from one text to the next, until another request comes between them.</summary>
    public void Begin(bool keepsDataMode) => _isDataMode &= keepsDataMode;

    public Message Eval(string text)
    {
        StatementReader reader = Reader(text);
        reader.IsDataMode = _isDataMode;
        reader.OpenInclude = (file, place) => InputFiles.OpenIfFound(file, place, interpreter.Host);
        _isDataMode = false;
        Run(reader);
        _isDataMode = reader.IsDataMode;
        return Server.Reply();
    }

    public Message Read(string file, bool isData)
    {
        // The name is data, so one that starts with < must not be taken for a command of the shell.
        Run(interpreter.Inputs.Open(file.StartsWith('<') ? $"./{file}" : file, default, isData));
        return Server.Reply();
    }

    /// <summary>Runs a command, whose errors are thrown.</summary>
    public void Execute(CommandSyntax command)
    {
        interpreter.Statement = command;
        interpreter.Host.AtTopLevel = false;
        new StatementBinder(interpreter, isEarly: true).Bind(command, interpreter.NewContext(new(_first, 0, 1)))();
    }

    /// <summary>Parses expressions as the items of one display command, and lets them be nothing else.</summary>
    public PrintCommand Items(IEnumerable<string> items)
    {
        string text = string.Join(", ", items.Select(item => item.TrimEnd().TrimEnd(';')));
        StatementReader reader = Reader($"display {text}\n;");
        return reader.Read() is PrintCommand { Redirection: null } command && reader.Read() is null
            ? command
            : throw new RequestException(Cause.Shape, $"\"{text}\" is not a list of expressions.");
    }

    /// <summary>A name with any subscripts, such as that of a problem or a table.</summary>
    public ReferenceSyntax Reference(string text) =>
        Items([text]) is { Indexing: null, Items: [ReferenceSyntax reference] } ? reference : throw new RequestException(Cause.Shape, $"\"{text}\" is not a name.");

    private StatementReader Reader(string text) => _first.For(new(SourceName, text));

    private void Run(StatementReader reader)
    {
        interpreter.Monitor.EndScript();
        interpreter.Scripts.RunFile(new(reader, 0, 1), null);
    }
}
