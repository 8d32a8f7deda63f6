namespace Ampl.Protocol.Wire;

/// <summary>A named column of a message: plain numbers, or codes that stand for numbers and strings.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Numbers">Without codes, a number for each row, and NaN where there is no value. Otherwise the numbers that codes stand for.</param>
/// <param name="Texts">The strings that codes stand for.</param>
/// <param name="Codes">For each row, a place among the numbers and then the texts, or <see cref="NoValue"/>.</param>
internal sealed record Column(string Name, double[] Numbers, string[] Texts, int[]? Codes)
{
    public const int NoValue = -1;

    public int Rows => Codes?.Length ?? Numbers.Length;

    public static Column OfNumbers(string name, double[] numbers) => new(name, numbers, [], null);

    /// <summary>A column of cells that are each a double, a string or null.</summary>
    public static Column OfCells(string name, IReadOnlyList<object?> cells)
    {
        if (cells.All(cell => cell is null or double))
        {
            return OfNumbers(name, [.. cells.Select(cell => cell as double? ?? double.NaN)]);
        }

        double[] numbers = [.. cells.OfType<double>().Where(number => !double.IsNaN(number)).Distinct()];
        string[] texts = [.. cells.OfType<string>().Distinct()];
        Dictionary<object, int> places = numbers.Cast<object>().Concat(texts).Index().ToDictionary(level => level.Item, level => level.Index);
        return new(name, numbers, texts, [.. cells.Select(cell => cell is null ? NoValue : places.GetValueOrDefault(cell, NoValue))]);
    }

    /// <summary>A double, a string or null.</summary>
    public object? Cell(int row)
    {
        if (Codes is null)
        {
            return double.IsNaN(Numbers[row]) ? null : Numbers[row];
        }

        int code = Codes[row];
        return code == NoValue ? null : code < Numbers.Length ? Numbers[code] : Texts[code - Numbers.Length];
    }
}
