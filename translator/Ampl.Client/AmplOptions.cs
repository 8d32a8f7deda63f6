using Microsoft.Extensions.Logging;

namespace AmplToolchain;

/// <summary>How a session is started.</summary>
public sealed class AmplOptions
{
    /// <summary>The <c>ampl</c> to run. By default it is the one that the package copied beside the application, or else the one on PATH.</summary>
    public string? ExecutablePath { get; init; }

    /// <summary>The folder in which file names are looked up. By default it is this process's.</summary>
    public string? WorkingDirectory { get; init; }

    /// <summary>Environment variables beyond this process's. Each becomes an option, as in <c>["solver"] = "ipopt"</c>.</summary>
    public IDictionary<string, string> Environment { get; } = new Dictionary<string, string>();

    /// <summary>Gets each line of output as information, and each warning. Without one, warnings go to standard error.</summary>
    public ILogger? Logger { get; init; }
}
