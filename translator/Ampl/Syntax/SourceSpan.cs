namespace Ampl.Syntax;

/// <summary>A range of source text. The default value is "nowhere", for nodes that no one wrote.</summary>
internal readonly record struct SourceSpan(SourceText? Source, int Start, int End)
{
    public bool IsKnown => Source is not null;

    public string Text => Source is null ? "" : Source.Text[Start..End].ToString();

    public string FileName => Source?.Name ?? "";

    /// <summary>The 1-based line. It is counted on each call, so keep it out of loops.</summary>
    public int Line => Source?.LineOf(Start) ?? 0;

    /// <summary>"diet.mod, line 4", for hints that point at a declaration or a data line.</summary>
    public string Place => Source is null ? "no file"
        : Source.IsLost ? $"{Source.Name}, which has changed since"
        : Source.Length == 0 ? Source.Name
        : Source.Name == "-" ? $"standard input, line {Line}"
        : $"{Source.Name}, line {Line}";

    /// <summary>From the start of this span to the end of a later one.</summary>
    public SourceSpan To(SourceSpan last) => last.Source == Source && last.End > End ? this with { End = last.End } : this;

    /// <summary>The token after this span. AMPL often notices an error one token late, and marks that one.</summary>
    public SourceSpan NextToken()
    {
        if (Source is null)
        {
            return this;
        }

        Token token = new Lexer(Source, End).Next();
        return token.Kind == TokenKind.EndOfInput ? this : token.Span;
    }

    public SourceSpan ThroughNextToken() => To(NextToken());

    public override string ToString() => Place;
}
