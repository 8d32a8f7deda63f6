using System.Text;

namespace Ampl.Syntax;

/// <summary>
/// An error in the user's input. <see cref="Render"/> gives AMPL's own form, then our hints:
/// <code>
/// steel.mod, line 11 (offset 339):
///     make is not defined
/// context:  maximize Total_Profit: sum {p in PROD} profit[p] *  >>> make[p] &lt;&lt;&lt; ;
/// hint: did you mean Make?
/// </code>
/// An error without a span is its message alone, as in "error processing param cost:\n\tno value for ...".
/// </summary>
internal class AmplException : Exception
{
    private const int ContextWidth = 160;
    private readonly List<string> _hints = [];

    public AmplException(string message, SourceSpan span = default, Exception? cause = null)
        : base(message, cause)
    {
        Span = span;
    }

    public SourceSpan Span { get; }

    /// <summary>Whether the message says by itself which command failed.</summary>
    public bool NamesCommand { get; init; }

    public IReadOnlyList<string> Hints => _hints;

    /// <summary>The start of the report, which names the file and the line.</summary>
    public string Heading => Span.Source is { IsInteractive: false } source ? $"{source.Name}, line {Span.Line} (offset {Span.Start}):\n\t" : "";

    /// <summary>One error that tells of several, none of which has a span.</summary>
    public static AmplException Join(IEnumerable<AmplException> errors) =>
        new AmplException(string.Join('\n', errors.Select(error => error.Message))).WithHints(errors.SelectMany(error => error.Hints));

    /// <summary>Adds a line after AMPL's message, unless it is null, and returns this exception.</summary>
    public AmplException WithHint(string? hint)
    {
        if (!string.IsNullOrEmpty(hint) && !_hints.Contains(hint))
        {
            _hints.Add(hint);
        }

        return this;
    }

    /// <summary>Adds the hints of an error that this one rewords.</summary>
    public AmplException WithHints(IEnumerable<string> hints)
    {
        foreach (string hint in hints)
        {
            WithHint(hint);
        }

        return this;
    }

    /// <summary>The whole report; every line ends in a newline.</summary>
    public virtual string Render()
    {
        StringBuilder text = new($"{Heading}{Message}\n");
        if (Span.Source is { } source)
        {
            text.Append("context:  ").Append(Context(source)).Append('\n');
        }

        foreach (string hint in _hints)
        {
            text.Append("hint: ").Append(hint).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>The statement up to the marked text, at most its last two lines, and the rest of the marked line.</summary>
    private string Context(SourceText source)
    {
        ReadOnlySpan<char> before = source.Text[source.StatementStart(Span.Start)..Span.Start];
        int lineStart = before.LastIndexOf('\n');
        if (lineStart >= 0)
        {
            before = before[(before[..lineStart].LastIndexOf('\n') + 1)..];
        }

        string lead = before.Length > ContextWidth ? $"...{before[^ContextWidth..]}" : before.TrimStart('\n').ToString();
        ReadOnlySpan<char> marked = source.Text[Span.Start..Span.End];
        ReadOnlySpan<char> after = source.Text[Span.End..];
        int lineEnd = after.IndexOf('\n');
        after = lineEnd >= 0 ? after[..lineEnd] : after;
        return Printable($"{lead} >>> {Shorten(marked)} <<< {Shorten(after)}".TrimEnd());
    }

    private static string Shorten(ReadOnlySpan<char> text) =>
        text.Length > ContextWidth ? $"{text[..ContextWidth]}..." : text.ToString();

    // A binary file read by mistake must not send control codes to the terminal.
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '?' : c));
}
