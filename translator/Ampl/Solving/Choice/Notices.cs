using Formats.Directives;

namespace Ampl.Solving.Choice;

/// <summary>Tells the user about stand-ins and idle directives, each thing once in a session, as scripts solve in loops.</summary>
internal sealed class Notices(TextWriter error)
{
    private const int MostWordsSeen = 500;

    private readonly HashSet<string> _said = [];
    private readonly HashSet<string> _wordsSeen = [];

    public void StandIn(string standIn, string named, string fault, params string?[] remarks)
    {
        string sentence = $"{standIn} stands in for {named}, which {fault}";
        string[] news = [.. remarks.OfType<string>().Where(remark => _said.Add($"{standIn} {named}: {remark}"))];
        if (_said.Add($"{standIn} {named}"))
        {
            error.WriteLine($"{string.Join("; ", news.Prepend(sentence))}.");
        }
        else if (news.Length > 0)
        {
            error.WriteLine($"Note: {string.Join("; ", news)}.");
        }
    }

    public void Idle(IEnumerable<string> directives)
    {
        if (directives.Where(_said.Add).ToArray() is [_, ..] news)
        {
            error.WriteLine(Translation.IdleNotice(news));
        }
    }

    /// <summary>Where facet reads the directives itself, it names the idle ones, except those among the words of earlier solves.</summary>
    public string ExchangeWords(string directives)
    {
        string earlier = string.Join(' ', _wordsSeen);
        foreach (string word in directives.ToLowerInvariant().Split([' ', '\t', '\n', '\r', '=', '"', '\''], StringSplitOptions.RemoveEmptyEntries))
        {
            if (char.IsAsciiLetter(word[0]) && _wordsSeen.Count < MostWordsSeen)
            {
                _wordsSeen.Add(word);
            }
        }

        return earlier;
    }
}
