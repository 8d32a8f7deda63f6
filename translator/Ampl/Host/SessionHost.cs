using Ampl.Options;
using Formats.Text;

namespace Ampl.Host;

/// <summary>The outside world of one session, for the commands that deal with it. Evaluation is given only the parts that it uses.</summary>
internal sealed class SessionHost : IDisposable
{
    public SessionHost(OptionTable options, TextWriter output, TextWriter error, WorkingDirectory directory)
    {
        Options = options;
        Directory = directory;
        Output = new(output, error, directory);
        Cautions = new(options, Output.Error);
        Progress = new(options, Output);
    }

    public OptionTable Options { get; }

    public SessionOutput Output { get; }

    public WorkingDirectory Directory { get; }

    public Cautions Cautions { get; }

    public Progress Progress { get; }

    public Interrupt Interrupt { get; } = new();

    /// <summary>Whether the standard streams are those of the process, so that a child process may use them directly.</summary>
    public bool OwnsConsole { get; set; }

    /// <summary>Clears the terminal of a status line, before another process writes there.</summary>
    public Action? BeforeChild { get; init; }

    public ChildTimes SolveTimes { get; } = new();

    public ChildTimes ShellTimes { get; } = new();

    /// <summary>Whether the running command came straight from standard input, outside any script or compound command.</summary>
    public bool AtTopLevel { get; set; } = true;

    /// <summary>The text of a file, with a caution where its encoding is in doubt.</summary>
    public string ReadText(string path)
    {
        if (TextDecoder.ReadAscii(path) is { } plain)
        {
            return plain;
        }

        byte[] bytes = File.ReadAllBytes(path);
        if (TextDecoder.DoubtfulLine(bytes, hasComments: true) is > 0 and int line)
        {
            Cautions.ReportEncoding(path, line);
        }

        return TextDecoder.Decode(bytes);
    }

    public void Dispose()
    {
        Output.Dispose();
        Interrupt.Dispose();
    }
}
