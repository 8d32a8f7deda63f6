namespace Ampl.Tables.Stores.Csv;

/// <summary>What a declaration says about its CSV file. The rest is found in the file, or is as in <see cref="Dialect"/> for a new one.</summary>
internal sealed class CsvOptions
{
    public CsvOptions(TableAddress address, bool isMathProg, bool isReading)
    {
        char? separator = address.Choice("sep", "comma", "semicolon", "colon", "tab", "space", "pipe") switch
        {
            "comma" => ',',
            "semicolon" => ';',
            "colon" => ':',
            "tab" => '\t',
            "space" => ' ',
            "pipe" => '|',
            _ => isMathProg ? ',' : null,
        };
        string? decimalMark = address.Choice("decimal", "comma", "point");
        IsReading = isReading;
        HasHeader = address.Switch("header") ?? true;
        IsSeparatorChosen = separator is not null;
        IsDecimalChosen = decimalMark is not null;
        Dialect = new(address.Strings, separator ?? (address.File.EndsWith(".tsv", StringComparison.OrdinalIgnoreCase) ? '\t' : ','))
        {
            Quote = address.Choice("quote", "none", "single", "double") switch { "single" => '\'', "double" => '"', _ => null },
            HasDecimalCommas = decimalMark == "comma",
            IsMathProg = isMathProg,
        };
    }

    public CsvDialect Dialect { get; }

    public bool IsReading { get; }

    public bool HasHeader { get; }

    public bool IsSeparatorChosen { get; }

    public bool IsDecimalChosen { get; }
}
