using Ampl.Sets;

namespace Ampl.Problems.Suffixes;

/// <summary>The names that an option such as <c>sstatus_table</c> gives to numbers. Each name covers the numbers up to the next line's.</summary>
internal sealed class StatusTable
{
    private readonly List<(double Limit, string Name)> _entries = [];

    public StatusTable(string text)
    {
        Text = text;
        foreach (string line in text.Split('\n'))
        {
            if (line.Split([' ', '\t', '\r'], 3, StringSplitOptions.RemoveEmptyEntries) is [string number, string name, ..]
                && NumberText.TryParse(number, out double limit))
            {
                _entries.Add((limit, name));
            }
        }
    }

    public string Text { get; }

    public IEnumerable<string> Names => _entries.Select(entry => entry.Name);

    /// <summary>Null for a number below the first line's.</summary>
    public string? NameOf(double number)
    {
        string? name = null;
        foreach ((double limit, string candidate) in _entries)
        {
            name = limit <= number ? candidate : name;
        }

        return name;
    }

    public double? NumberOf(string name) => _entries.FindIndex(entry => entry.Name == name) is >= 0 and int found ? _entries[found].Limit : null;
}
