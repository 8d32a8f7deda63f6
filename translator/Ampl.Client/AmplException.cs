namespace AmplToolchain;

/// <summary>An error that <c>ampl</c> reports, or the unexpected end of <c>ampl</c>. The message holds all the errors of one call.</summary>
public sealed class AmplException : Exception
{
    internal AmplException(string message, string? fileName = null, int? line = null)
        : base(message)
    {
        FileName = fileName;
        Line = line;
    }

    /// <summary>The file of the first error, <c>&lt;eval&gt;</c> for text, or null if it has no place.</summary>
    public string? FileName { get; }

    /// <summary>The line of the first error, counted from 1.</summary>
    public int? Line { get; }
}
