using System.Runtime.InteropServices;
using Hosting;
using Microsoft.Win32.SafeHandles;

namespace Formats.Files;

/// <summary>Replaces a file in one step, so that a failed or interrupted write leaves the old one whole.</summary>
internal static partial class AtomicFile
{
    private const long LargeFile = 1 << 24;
    private const int AdviseNotNeeded = 4;

    /// <summary>The stream has no buffer of its own.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        FileInfo target = Resolve(path);
        if (target.Exists && (target.Length == 0 || !HasWritableFolder(target)))
        {
            // Devices and pipes have no length, and must not be renamed over. An empty file has nothing to lose.
            using FileStream direct = new(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            WriteInPlace(direct, write);
            return;
        }

        Replace(path, draft =>
        {
            using FileStream stream = new(draft, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            write(stream);
        });
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using StreamWriter writer = new(stream, bufferSize: 1 << 16, leaveOpen: true);
        write(writer);
    });

    /// <summary>For writers that want a path: <paramref name="fill"/> gets an empty draft, which then takes the file's place.</summary>
    public static void Replace(string path, Action<string> fill)
    {
        FileInfo target = Resolve(path);
        if (target.Exists)
        {
            // A rename would get round the file's own protection.
            using SafeFileHandle old = File.OpenHandle(target.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (target.Length >= LargeFile && OperatingSystem.IsLinux())
            {
                // The new file can then take over the memory that caches the old one.
                _ = Advise((int)old.DangerousGetHandle(), 0, 0, AdviseNotNeeded);
            }
        }

        string draft = Path.Combine(target.DirectoryName ?? ".", $".{Path.GetRandomFileName()}.new");
        File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write).Dispose();
        bool placed = false;
        try
        {
            if (target.Exists)
            {
                File.SetUnixFileMode(draft, target.UnixFileMode);
            }

            fill(draft);
            File.Move(draft, target.FullName, overwrite: true);
            placed = true;
        }
        catch (Exception error) when (FileErrors.IsTooLarge(error))
        {
            throw TooLarge();
        }
        finally
        {
            if (!placed)
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>A failure leaves the file empty, since half of one could pass for the whole.</summary>
    private static void WriteInPlace(FileStream file, Action<Stream> write)
    {
        try
        {
            write(file);
        }
        catch (Exception error)
        {
            if (file.CanSeek && file.Length > 0)
            {
                file.SetLength(0);
            }

            if (FileErrors.IsTooLarge(error))
            {
                throw TooLarge();
            }

            throw;
        }
    }

    private static IOException TooLarge() => new(FileErrors.Cause(FileErrors.TooLarge), FileErrors.TooLarge);

    private static FileInfo Resolve(string path)
    {
        FileInfo file = new(path);
        return file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo linked
            && !linked.FullName.StartsWith("/proc/", StringComparison.Ordinal) ? linked : file;
    }

    private static bool HasWritableFolder(FileInfo file) =>
        file.LinkTarget is null && file.Directory is { } folder && !folder.Attributes.HasFlag(FileAttributes.ReadOnly);

    [LibraryImport("libc", EntryPoint = "posix_fadvise")]
    private static partial int Advise(int descriptor, nint offset, nint length, int advice);
}
