using Ampl.Syntax.Grammar;

namespace Ampl.Syntax;

/// <summary>
/// Reads the statements of one input, one at a time, and takes no more text than each needs: what follows may be data,
/// or not typed yet. It finds where statements end, and the grammar parses them.
/// </summary>
internal sealed class StatementReader
{
    private readonly Vocabulary _words;
    private readonly Func<Prompt, string?>? _readLine;
    private readonly Lexer _own;
    private readonly TokenFeed _feed;
    private readonly CompoundReader _compounds;
    private bool _isExhausted;

    public StatementReader(SourceText source, Func<string, bool> isDeclared, Dialect dialect = Dialect.Ampl)
        : this(source, new Vocabulary(dialect, isDeclared), null)
    {
    }

    private StatementReader(SourceText source, Vocabulary words, Func<Prompt, string?>? readLine)
    {
        _words = words;
        _readLine = readLine;
        _own = new Lexer(source, 0, readLine is null ? null : ReadLine);
        _feed = new TokenFeed(_own, _words);
        _compounds = new CompoundReader(_feed, _words, ReadStatement);
    }

    public SourceText Source => _own.Source;

    public Dialect Dialect => _words.Dialect;

    /// <summary>The offset just past what has been read.</summary>
    public int Position => _own.Position;

    /// <summary>Whether data statements are recognized. Most other statements end data mode (book, A.14).</summary>
    public bool IsDataMode { get; set; }

    /// <summary>Whether step, skip, next and cont are commands.</summary>
    public bool AcceptsStepCommands { get; set; }

    /// <summary>The place in the text, shared with the readers of data.</summary>
    public Lexer Lexer => _feed.Lexer;

    /// <summary>Whether a command that the end of the text cuts short of its semicolon counts as whole.</summary>
    public bool CompletesLastCommand { get; init; }

    /// <summary>Opens the file of an include phrase inside a statement, or gives null if there is none of that name.</summary>
    public Func<string, SourceSpan, SourceText?>? OpenInclude
    {
        get => _feed.OpenInclude;
        set => _feed.OpenInclude = value;
    }

    /// <summary>Reads from a source of lines, which returns null at its end.</summary>
    public static StatementReader FromLines(string name, Func<Prompt, string?> readLine, bool isInteractive, Func<string, bool> isDeclared) =>
        new(new SourceText(name, "") { IsInteractive = isInteractive }, new Vocabulary(Dialect.Ampl, isDeclared), readLine);

    /// <summary>A reader of another text, which shares this one's grammar.</summary>
    public StatementReader For(SourceText source) => new(source, _words, null);

    /// <summary>The next statement, or null at the end. A faulty statement is skipped, whole, before its error is thrown.</summary>
    public StatementSyntax? Read()
    {
        _feed.Restart();
        Token first = _feed.Next();
        if (first.Kind == TokenKind.EndOfInput)
        {
            return null;
        }

        if (IsDataMode && first.Kind == TokenKind.Name && first.Text is "set" or "param" or "var" or "defaultsym" or "nodefaultsym")
        {
            Begin(first);
            Lexer.Position = first.Span.Start;
            return new DataStatement(first.Span);
        }

        bool wasDataMode = IsDataMode;
        IsDataMode &= first.Text is ";" or "data" or "end" or "include" or "quit" or "shell";
        StatementSyntax statement = ReadStatement(first);
        if (_feed.FirstError is not null)
        {
            IsDataMode = wasDataMode;
            throw _feed.FirstError;
        }

        _feed.IsContinuation = true;
        return statement;
    }

    private bool ReadLine()
    {
        string? line = _isExhausted ? null : _readLine!(new Prompt(IsDataMode, _feed.IsContinuation, _feed.Compound));
        _isExhausted = line is null;
        if (line is not null)
        {
            Source.AppendLine(line.TrimEnd('\r'));
        }

        return line is not null;
    }

    private void Begin(Token first)
    {
        first.Span.Source!.MarkStatement(first.Span.Start);
        _feed.IsContinuation = true;
    }

    private StatementSyntax ReadStatement(Token first)
    {
        Begin(first);
        string word = first.Kind is TokenKind.Name or TokenKind.Symbol ? first.Text : "";
        return word switch
        {
            ";" => new EmptyCommand(first.Span),
            "for" => _compounds.Read(first),
            "{" when !_words.IsMathProg || _feed.Nesting > 0 => _compounds.Read(first),
            "end" when EndsHere() => new EndCommand(first.Span),
            "data" when !IsLabel() => ReadInput(first, InputKind.Data),
            _ when _words.IsMathProg => ReadSimple(first),
            "if" or "repeat" => _compounds.Read(first),
            "model" when !IsLabel() => ReadInput(first, InputKind.Model),
            "mod" when !IsLabel() => ReadInput(first, InputKind.Model),
            "dat" when !IsLabel() => ReadInput(first, InputKind.Data),
            "include" when !IsLabel() => ReadInput(first, InputKind.Include),
            "commands" when !IsLabel() => ReadInput(first, InputKind.Commands),
            "q" when !_words.IsDeclared(word) && _feed.Nesting == 0 && Source.IsInteractive && EndsHere() => new ExitCommand(first.Span, null),
            "quit" or "exit" when EndsHere() => new ExitCommand(first.Span, null),
            "help" when Lexer.AtLineEnd() || !IsLabel() => new HelpCommand(first.Span, ReadRestOfLine()),
            "step" or "skip" or "next" or "cont" when AcceptsStepCommands => ReadStep(first),
            _ => ReadSimple(first),
        };
    }

    /// <summary>Whether the line or the statement ends after the word just read; its semicolon is then skipped.</summary>
    private bool EndsHere() => Lexer.AtLineEnd() || _feed.Skip(";");

    /// <summary>Whether the word just read names a constraint.</summary>
    private bool IsLabel() => _feed.Peek() is { Kind: TokenKind.Symbol, Text: ":" or "{" };

    private string? ReadRestOfLine()
    {
        List<string> words = [];
        while (!EndsHere())
        {
            words.Add(Lexer.Next().Span.Text);
        }

        return words.Count == 0 ? null : string.Join(' ', words);
    }

    private StepCommand ReadStep(Token first)
    {
        StepKind kind = first.Text switch { "step" => StepKind.Step, "skip" => StepKind.Skip, "next" => StepKind.Next, _ => StepKind.Cont };
        if (!int.TryParse(ReadRestOfLine() ?? "1", out int count) || count < 1)
        {
            _feed.FirstError ??= new AmplException("syntax error", _feed.Since(first)).WithHint($"{first.Text} takes a positive count, or nothing");
        }

        return new StepCommand(_feed.Since(first), kind, count);
    }

    private StatementSyntax ReadSimple(Token first)
    {
        TokenRun run = _feed.Gather(new TokenRun(first), _ => false);
        if (first.Kind == TokenKind.Symbol && !first.Is("s.t.") && CommentedStatement.Continues(run, _words) is { } error)
        {
            _feed.FirstError ??= error;
        }

        return LastCommand(run) ?? _feed.Attempt(() => _feed.Grammar.Statement(run)) ?? new EmptyCommand(first.Span);
    }

    // A declaration or data that ends so may have been cut off, which would change an answer.
    private CommandSyntax? LastCommand(TokenRun run)
    {
        if (!CompletesLastCommand || run.Last.Previous!.Is(";") || _feed.Peek().Kind != TokenKind.EndOfInput)
        {
            return null;
        }

        try
        {
            return _feed.Grammar.Statement(run.WithSemicolon()) as CommandSyntax;
        }
        catch (AmplException)
        {
            return null;
        }
    }

    /// <summary>The file name ends these commands, so their semicolon is optional.</summary>
    private InputCommand ReadInput(Token first, InputKind kind)
    {
        if (kind != InputKind.Include && (_feed.Skip(";") || _feed.Peek().Kind == TokenKind.EndOfInput))
        {
            return new InputCommand(_feed.Since(first), kind, null);
        }

        TokenRun run = new(first);
        do
        {
            run.Add(Lexer.Next());
        }
        while (!run.Last.Is(";") && run.Last.Kind != TokenKind.EndOfInput && (!run.IsBalanced || ContinuesFileName(run.Last, kind)));

        bool hasSemicolon = run.Last.Is(";") || (!Lexer.AtLineEnd() && _feed.Skip(";"));
        run.FinishWithSemicolon();
        return new InputCommand(_feed.Since(first), kind, _feed.Attempt(() => _feed.Grammar.FileName(run, kind != InputKind.Include)))
        {
            EndsStatement = hasSemicolon || (CompletesLastCommand && _feed.Peek().Kind == TokenKind.EndOfInput),
        };
    }

    // After a space comes another statement, or else a mistake that the grammar reports.
    private bool ContinuesFileName(Token last, InputKind kind) =>
        !Lexer.AtLineEnd() && _feed.Peek() is var next && !next.Is(";") && !next.Is("}") && !next.Is("else")
        && (last.Touches(next) || (kind != InputKind.Include && !StartsStatement(next)));

    private static bool StartsStatement(Token word) =>
        SyntaxHints.IsStatementWord(word.Text) && new Lexer(word.Span.Source!, word.Span.End).Next() is var next && !(word.Touches(next) && next.Is("."));
}
