using Ampl.Host;
using Ampl.Sets;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Tables.Stores;

/// <summary>What a table command asks of a handler.</summary>
/// <param name="Host">The session, for its directory and its cautions.</param>
/// <param name="Strings">The strings of the model.</param>
/// <param name="File">The file, as the user named it.</param>
/// <param name="Name">The table, sheet or range in it.</param>
/// <param name="Options">The other strings of the declaration, as <c>key=value</c> pairs.</param>
internal sealed record TableAddress(SessionHost Host, StringPool Strings, string File, string Name, Dictionary<string, string> Options)
{
    /// <summary>The file that <see cref="Guard"/> has found or chosen.</summary>
    public string FullPath { get; private set; } = "";

    /// <summary>The value of an option that takes one of some words; null if it is not given.</summary>
    public string? Choice(string option, params string[] allowed) =>
        Options.GetValueOrDefault(option) is not { } value
            ? null
            : Array.Find(allowed, word => word.Equals(value, StringComparison.OrdinalIgnoreCase))
                ?? throw new AmplException($"The table option {option} takes {string.Join(", ", allowed)}; not \"{value}\".");

    public bool? Switch(string option) => Choice(option, "true", "false", "1", "0") is { } word ? word is "true" or "1" : null;

    /// <summary>Runs work on the file, and words what the system objects to. A file that was read under another spelling is written there too.</summary>
    public void Guard(bool isWrite, Action work, Dictionary<string, string>? filesRead = null)
    {
        string path = isWrite ? Host.Directory.ResolveForWriting(File) : Host.Directory.ResolveForReading(File);
        if (!isWrite)
        {
            filesRead?[Host.Directory.Resolve(File)] = path;
        }
        else if (!Path.Exists(path) && filesRead?.GetValueOrDefault(Host.Directory.Resolve(File)) is { } found && Path.Exists(found))
        {
            path = found;
        }

        FullPath = path;
        Host.Progress.Activity = $"{(isWrite ? "writing" : "reading")} {File}";
        try
        {
            work();
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            string folder = Path.GetDirectoryName(path) ?? "";
            throw new AmplException($"Cannot {(isWrite ? "write" : "read")} \"{File}\": {FileFailure.Describe(error, path)}.").WithHint(
                error is FileNotFoundException && Directory.Exists(folder)
                    ? Hints.DidYouMean(Path.GetFileName(path), Directory.EnumerateFiles(folder).Select(file => Path.GetFileName(file)))
                    : null);
        }
    }
}
