using Ampl.Binding;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Options;
using Ampl.Syntax;

namespace Ampl.Commands.Help;

/// <summary>The words that could take the place of the one before the caret, which begins at <paramref name="Start"/>.</summary>
internal sealed record Completion(int Start, string[] Words)
{
    /// <summary>What follows a whole word.</summary>
    public string Ending { get; init; } = " ";

    /// <summary>The characters that, typed next, take the place of that space.</summary>
    public string Joiners { get; init; } = ";,";
}

/// <summary>What Tab offers: the commands, names, options, suffixes or paths that could continue a line.</summary>
internal sealed class Completer(SessionHost host, Func<BindingContext> names)
{
    private const int MostFiles = 2000;

    /// <param name="before">The line up to the caret.</param>
    /// <param name="isContinuation">Whether a statement began on an earlier line, so that this one may start with a name.</param>
    public Completion Complete(string before, bool isContinuation = false)
    {
        string statement = before[(before.LastIndexOf(';') + 1)..].TrimStart();
        string keyword = string.Concat(statement.TakeWhile(Lexer.IsNameCharacter));
        if (OpenQuote(before) is >= 0 and int quote)
        {
            return Offer(before, quote + 1, Paths(before[(quote + 1)..])) with { Ending = $"{before[quote]} " };
        }

        if (keyword.Length < statement.Length && keyword is "model" or "data" or "include" or "commands" or "solution" or "cd" or "remove" or "close")
        {
            int pathStart = WordStart(before, letter => !char.IsWhiteSpace(letter));
            return Offer(before, pathStart, Paths(before[pathStart..]));
        }

        int start = WordStart(before, Lexer.IsNameCharacter);
        return before.Length - start == statement.Length
                ? Offer(before, start, isContinuation ? HelpWriter.CommandNames.Concat(DeclaredNames()) : HelpWriter.CommandNames)
            : keyword == "help" ? Offer(before, start, HelpWriter.Subjects(host))
            : keyword == "option" || before[start - 1] == '$'
                ? Offer(before, start, [.. host.Options.Current.Names, $"{Path.GetFileName(host.Options[Option.Solver])}_options"])
            : Offer(before, start, before[start - 1] == '.' ? SuffixNames() : DeclaredNames()) with { Joiners = ";,.[]()}" };
    }

    private static Completion Offer(string before, int start, IEnumerable<string> words) =>
        new(start, [.. words.Where(word => word.AsSpan().StartsWith(before.AsSpan(start))).Distinct().Order(StringComparer.Ordinal)]);

    private static int WordStart(string text, Func<char, bool> belongs) => text.Length - text.Reverse().TakeWhile(belongs).Count();

    private static int OpenQuote(string text)
    {
        int open = -1;
        for (int at = 0; at < text.Length; at++)
        {
            open = open < 0 ? (text[at] is '\'' or '"' ? at : -1) : text[at] == text[open] ? -1 : open;
        }

        return open;
    }

    private IEnumerable<string> DeclaredNames() => names().Model.Entities.Where(entity => entity.Kind != EntityKind.Check).Select(entity => entity.Name);

    private IEnumerable<string> SuffixNames() => names().Model.Entities.OfType<FamilyEntity>().SelectMany(names().SuffixNames);

    private IEnumerable<string> Paths(string word)
    {
        string lead = word[..(word.LastIndexOf('/') + 1)];
        DirectoryInfo folder = new(host.Directory.Resolve(lead + "."));
        return !folder.Exists
            ? []
            : folder
                .EnumerateFileSystemInfos("*", new EnumerationOptions())
                .Take(MostFiles)
                .Select(entry => lead + entry.Name + (entry is DirectoryInfo ? "/" : ""));
    }
}
