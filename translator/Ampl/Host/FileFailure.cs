using Hosting;

namespace Ampl.Host;

/// <summary>Says in a few words why a file could not be used.</summary>
internal static class FileFailure
{
    public static string Describe(Exception error, string path) =>
        Directory.Exists(path) ? "it is a directory" : error is UnauthorizedAccessException ? "permission denied" : FileErrors.Cause(error);
}
