using System.Runtime.InteropServices;

namespace Hosting;

/// <summary>Says why a file operation failed, without the runtime's wording or the name of a draft.</summary>
internal static class FileErrors
{
    public const int TooManyOpen = 24;
    public const int TooLarge = 27;

    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException || IsTooLarge(error);

    /// <summary>The runtime reports a write beyond <c>ulimit -f</c> as a faulty argument.</summary>
    public static bool IsTooLarge(Exception error) =>
        error is ArgumentOutOfRangeException { ParamName: "value" } && error.Message.Contains("file system", StringComparison.Ordinal);

    public static string Cause(Exception error) => error switch
    {
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such directory",
        PathTooLongException => "the name is too long",
        UnauthorizedAccessException => "permission denied, or it is a directory",
        IOException { HResult: > 0 and < 200 } => Cause(error.HResult),
        _ => IsTooLarge(error) ? Cause(TooLarge) : error.Message,
    };

    /// <summary>The words for an error number of the system, with the limit that caused it.</summary>
    public static string Cause(int number) => Marshal.GetPInvokeErrorMessage(number).ToLowerInvariant() + number switch
    {
        TooLarge when ProcessLimits.FileBytes is not ProcessLimits.None and long limit => $"; the limit is {ProcessLimits.Size(limit)} (ulimit -f)",
        TooManyOpen => $"; the limit is {ProcessLimits.OpenFiles} (ulimit -n)",
        _ => "",
    };
}
