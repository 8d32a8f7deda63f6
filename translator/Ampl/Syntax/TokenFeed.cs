using Ampl.Syntax.Grammar;

namespace Ampl.Syntax;

/// <summary>
/// Hands out the tokens of the statement being read, and remembers how far into it the reading is. Nested files are one stream
/// (book, A.14): a statement may take in a file with <c>include</c>, or go on past the end of its own.
/// </summary>
internal sealed class TokenFeed(Lexer lexer, Vocabulary words)
{
    private readonly Stack<Lexer> _suspended = [];
    private bool _isBeyondEnd;

    /// <summary>The text being read: the reader's own, unless a statement has led into another.</summary>
    public Lexer Lexer { get; private set; } = lexer;

    /// <summary>Opens the file of an include phrase, or gives null if there is none of that name.</summary>
    public Func<string, SourceSpan, SourceText?>? OpenInclude { get; set; }

    public StatementGrammar Grammar => words.Grammar;

    /// <summary>Whether a simple statement has begun and is incomplete.</summary>
    public bool IsContinuation { get; set; }

    /// <summary>The enclosing compound commands as a prompt shows them, or null.</summary>
    public string? Compound { get; set; }

    public int Nesting { get; set; }

    public AmplException? FirstError { get; set; }

    public void Restart()
    {
        (IsContinuation, Compound, Nesting, FirstError) = (false, null, 0, null);
        while (_isBeyondEnd && _suspended.TryPop(out Lexer? own))
        {
            Lexer = own;
        }

        _isBeyondEnd = false;
    }

    public Token Next()
    {
        LeaveFinishedFiles();
        return Lexer.Next();
    }

    public Token Peek()
    {
        LeaveFinishedFiles();
        int position = Lexer.Position;
        Token token = Lexer.Next();
        Lexer.Position = position;
        return token;
    }

    public bool Skip(string text) => Peek().Is(text) && Lexer.Next().Is(text);

    public SourceSpan Since(Token first) => first.Span.To(new SourceSpan(Lexer.Source, Lexer.Position, Lexer.Position));

    /// <summary>Keeps the first error and reads on, so that no part of a faulty compound command runs alone.</summary>
    public T? Attempt<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (AmplException error)
        {
            FirstError ??= error;
            return default;
        }
    }

    /// <summary>Takes tokens through the one that passes the test, or else through the end of the statement.</summary>
    public TokenRun Gather(TokenRun run, Func<Token, bool> isLast)
    {
        bool ended = run.Last.Is("}") || run.Last.Kind is TokenKind.EndOfInput or TokenKind.Unterminated;
        while (!ended)
        {
            Token token = Next();
            if (token.Kind == TokenKind.EndOfInput)
            {
                if (Lexer.Sequel(out bool isSemicolon) is not { } sequel)
                {
                    break;
                }

                if (isSemicolon)
                {
                    return run.FinishWithSemicolon();
                }

                _isBeyondEnd = true;
                Enter(sequel);
                continue;
            }

            if (token.Is("include") && TryInclude(token, run.Last))
            {
                continue;
            }

            // Inside a compound command, a closing brace or an else serves as the semicolon.
            if (Nesting > 0 && ((token.Is("}") && run.IsBalanced) || (token.Is("else") && run.IsBalanced && run.OpenThens == 0)))
            {
                Lexer.Position = token.Span.Start;
                return run.FinishWithSemicolon();
            }

            ended = (token.Is(";") && !run.AwaitsSlopes) || (token.Kind == TokenKind.Unterminated && token.Text.Contains(';'));
            run.Add(token);
            ended |= isLast(token);
        }

        return run.Finish();
    }

    private void Enter(Lexer next)
    {
        _suspended.Push(Lexer);
        Lexer = next;
    }

    private void LeaveFinishedFiles()
    {
        while (!_isBeyondEnd && _suspended.Count > 0 && !Lexer.SkipBlanks() && Lexer.Position == Lexer.Source.Length)
        {
            Lexer = _suspended.Pop();
        }
    }

    // The word stays a name where it is declared, or where no file follows it.
    private bool TryInclude(Token word, Token before)
    {
        if (OpenInclude is null || words.IsDeclared(word.Text) || before.Text is "set" or "param" or "var" or "option" or "." or "/" or "$")
        {
            return false;
        }

        Token first = Lexer.Next();
        Token last = first;
        while (first.Kind != TokenKind.String && !Lexer.AtLineEnd() && Peek() is var next && last.Touches(next) && WordGrammar.IsWordPart(next) && !next.Is("]"))
        {
            last = Lexer.Next();
        }

        SourceSpan span = first.Span.To(last.Span);
        string? name = first.Kind == TokenKind.String ? first.Text : WordGrammar.IsWordPart(first) && !word.Touches(first) ? span.Text : null;
        if (name is null || Attempt(() => Open(name, span)) is not { } file)
        {
            Lexer.Position = word.Span.End;
            return false;
        }

        Enter(new Lexer(file));
        return true;
    }

    private SourceText? Open(string name, SourceSpan span) => _suspended.Count < SyntaxLimits.MaxIncludeDepth
        ? OpenInclude!(name, span)
        : throw new AmplException($"includes nested more than {SyntaxLimits.MaxIncludeDepth} deep", span).WithHint("does a file include itself?");
}
