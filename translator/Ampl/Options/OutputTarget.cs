namespace Ampl.Options;

internal enum ProblemFormat
{
    BinaryNl,
    TextNl,
    Mps,
}

/// <summary>The value of option outopt, or the argument of <c>write</c>: a letter for the format and a stub, as in <c>gdiet</c>.</summary>
internal readonly record struct OutputTarget(string Text)
{
    /// <summary>Null if the first letter names none.</summary>
    public ProblemFormat? Format => Text.FirstOrDefault() switch
    {
        'b' => ProblemFormat.BinaryNl,
        'g' => ProblemFormat.TextNl,
        'm' => ProblemFormat.Mps,
        _ => null,
    };

    public bool IsEmpty => Text.Length == 0;

    public bool HasStub => Text.Length > 1;

    public string Stub => HasStub ? Text[1..] : "";

    /// <summary>Whether it names a .nl file, which <c>solve</c> then uses and keeps.</summary>
    public bool IsNlFile => HasStub && Format is ProblemFormat.BinaryNl or ProblemFormat.TextNl;

    /// <summary>Whether the problem is to be generated and presolved, but not written.</summary>
    public bool IsDryRun => Text is "0" or "1" or "n";

    /// <summary>Whether it is the dry run that says so.</summary>
    public bool IsAnnouncedDryRun => Text == "0";

    public string FileName => Stub + (Format == ProblemFormat.Mps ? ".mps" : ".nl");

    public static OutputTarget Of(OptionTable options) => new(options[Option.OutOpt]);
}
