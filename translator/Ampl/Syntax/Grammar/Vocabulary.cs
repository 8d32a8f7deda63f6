namespace Ampl.Syntax.Grammar;

/// <summary>What a word means here: AMPL reserves some words, and a declaration takes over any other (book, A.1).</summary>
internal sealed class Vocabulary(Dialect dialect, Func<string, bool> isDeclared)
{
    public Dialect Dialect { get; } = dialect;

    public StatementGrammar Grammar => field ??= new(this);

    public bool IsMathProg => Dialect == Dialect.MathProg;

    /// <summary>Whether no entity may have this name.</summary>
    public bool IsReserved(string word) => IsMathProg ? IsReservedInMathProg(word) : IsReservedInAmpl(word);

    public static bool IsReservedInMathProg(string word) => word is "and" or "by" or "cross" or "diff" or "div" or "else" or "if" or "in"
        or "Infinity" or "inter" or "less" or "mod" or "not" or "or" or "symdiff" or "then" or "union" or "within";

    public static bool IsReservedInAmpl(string word) => EndsExpressionInAmpl(word) || word is "Current" or "Infinity" or "Initial" or "all"
        or "check" or "environ" or "exists" or "forall" or "if" or "integer" or "max" or "min" or "option" or "setof" or "sum" or "table";

    public bool IsDeclared(string name) => isDeclared(name);

    /// <summary>Whether a word keeps its built-in meaning.</summary>
    public bool IsKeyword(Token token) => token.Kind == TokenKind.Name && !isDeclared(token.Text);

    /// <summary>Whether a token may name an entity or a dummy in an expression.</summary>
    public bool IsOperandName(Token token) =>
        token.Kind == TokenKind.Name
        && !(IsMathProg ? IsReservedInMathProg(token.Text) : EndsExpressionInAmpl(token.Text) || (IsDirection(token.Text) && !isDeclared(token.Text)));

    /// <summary>Whether an expression starts at a token that could also continue or end the one before it.</summary>
    public bool StartsOperand(Token token) => token.Kind switch
    {
        TokenKind.Number or TokenKind.String => true,
        TokenKind.Symbol => token.Text is "(" or "{" or "+" or "!" or "<<" or "$" or "$$" || (token.Text == "-" && !IsArrow(token)),
        TokenKind.Name when token.Text is "not" => !IsNegatedMembership(token),
        TokenKind.Name => token.Text is "if" or "Infinity"
            || (IsOperandName(token) && (Operators.Binary(token.Text) is null || isDeclared(token.Text) || IsLateOperatorAsName(token))),
        _ => false,
    };

    /// <summary>The <c>-&gt;</c> of a table declaration.</summary>
    public static bool IsArrow(Token token) => token.Is("-") && token.Following.Is(">") && token.Touches(token.Following);

    public static bool IsNegatedMembership(Token token) =>
        token.Text is "not" or "!" && (token.Following.Is("in") || token.Following.Is("within"));

    // A dummy may have the name of an operator that is newer than the book. No operand follows it then.
    private static bool IsLateOperatorAsName(Token token) =>
        token.Text is "xor" or "intersection" && token.Following is { Kind: TokenKind.Symbol, Text: not ("(" or "{" or "!") };

    // Models older than tables use these as names, so a declaration may take them over.
    private static bool IsDirection(string word) => word is "IN" or "INOUT" or "LOCAL" or "OUT";

    private static bool EndsExpressionInAmpl(string word) => word is "binary" or "by" or "complements"
        or "contains" or "default" or "dimen" or "div" or "else" or "in" or "less" or "logical" or "suffix" or "symbolic" or "then"
        or "union" or "until" or "while" or "within";
}
