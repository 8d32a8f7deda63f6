using Ampl.Commands;
using Hosting;

namespace Ampl.Cli.Terminal;

/// <summary>Lines from a terminal. The status line stays away while one is awaited; without an editor, the terminal does its own editing.</summary>
internal sealed class PromptedLines(ILineSource lines, TextWriter output, StatusLine? status) : ILineSource
{
    public bool IsTerminal => true;

    public string? ReadLine(string prompt) => Read(prompt, lines.ReadLine);

    public string? ReadContinuation(string prompt) => Read(prompt, lines.ReadContinuation);

    private string? Read(string prompt, Func<string, string?> read)
    {
        status?.Pause();
        try
        {
            output.Write(lines.IsTerminal ? "" : prompt);
            output.Flush();
            return read(prompt);
        }
        finally
        {
            status?.Restart();
        }
    }
}
