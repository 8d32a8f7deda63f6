using Ampl.Syntax;

namespace Ampl.Commands.Input;

/// <summary>Tells when a file that went wrong as AMPL was more likely written for GLPK. The two languages share most of their text.</summary>
internal static class MathProgSigns
{
    public const string Advice = "this looks like a GNU MathProg model; run it with: ampl --mathprog MODEL [DATA...]";

    private const int LongestModel = 4 << 20;

    /// <summary>Whether an error in a file would not arise under MathProg's rules.</summary>
    public static bool Explain(AmplException error, SourceText? file)
    {
        if (file is null || file.Name == "-" || Read(file) is not { } signs)
        {
            return false;
        }

        string message = error.Message;
        return message.Contains("no data for", StringComparison.Ordinal) || message.Contains("no value for", StringComparison.Ordinal)
                ? signs.HasData || signs.HasEnd || signs.HasTable
            : message.StartsWith("syntax error", StringComparison.Ordinal) ? error.Span.Start < signs.Length && !ParsesAsAmpl(file, signs.Length)
            : error.Span.Text.Split('(')[0].Trim() is "gmtime" or "str2time" or "time2str"
                || (signs.HasTable && message.Contains("CSV", StringComparison.Ordinal));
    }

    /// <summary>Whether a file that ran no command counts on MathProg's implied solve: it has constraints, and closes with <c>end</c>.</summary>
    public static bool ExpectsSolve(SourceText file) => Read(file) is { HasEnd: true, HasRows: true };

    /// <summary>What the model section shows, or null if it is not MathProg.</summary>
    private static Signs? Read(SourceText file)
    {
        Signs signs = new() { HasEnd = file.Text.TrimEnd().TrimEnd(';').TrimEnd() is [.., '\n' or ' ' or ';', 'e', 'n', 'd'] };
        return Parse(file, Dialect.MathProg, LongestModel, (statement, position) =>
        {
            signs.Length = position;
            signs.HasData |= statement is InputCommand { File: null };
            signs.HasEnd |= statement is EndCommand;
            signs.HasRows |= statement is ConstraintDeclaration or ObjectiveDeclaration;
            signs.HasTable |= statement is TableDeclaration { Strings: [StringSyntax { Value: "CSV" }, ..] };
            return statement is not InputCommand { File: not null };
        }) ? signs : null;
    }

    private static bool ParsesAsAmpl(SourceText file, int length) => Parse(file, Dialect.Ampl, length, (_, _) => true);

    private static bool Parse(SourceText file, Dialect dialect, int length, Func<StatementSyntax, int, bool> accept)
    {
        HashSet<string> names = [];
        StatementReader reader = new(file, names.Contains, dialect);
        while (reader.Position < length)
        {
            try
            {
                StatementSyntax? statement = reader.Read();
                if (statement is not null && !accept(statement, reader.Position))
                {
                    return false;
                }

                if (statement is null or EndCommand or InputCommand)
                {
                    break;
                }

                names.Add((statement as DeclarationSyntax)?.Name.Text ?? "");
            }
            catch (AmplException error)
            {
                if (error is not CommentedStatement)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private sealed class Signs
    {
        public int Length { get; set; }

        public bool HasData { get; set; }

        public bool HasEnd { get; set; }

        public bool HasRows { get; set; }

        public bool HasTable { get; set; }
    }
}
