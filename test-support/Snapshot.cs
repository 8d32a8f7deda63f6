using System.Runtime.CompilerServices;

namespace TestSupport;

/// <summary>Compares text with <c>Snapshots/NAME.verified.txt</c> beside the calling test.</summary>
internal static class Snapshot
{
    public static async Task Match(string text, [CallerMemberName] string name = "", [CallerFilePath] string testFile = "")
    {
        string directory = Path.Combine(Path.GetDirectoryName(testFile)!, "Snapshots");
        Directory.CreateDirectory(directory);
        VerifySettings settings = new();
        settings.DisableDiff();
        settings.DisableRequireUniquePrefix();
        using InnerVerifier verifier = new(directory, name, settings);
        await verifier.Verify(text);
    }
}
