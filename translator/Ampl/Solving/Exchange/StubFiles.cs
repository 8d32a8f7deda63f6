using Ampl.Host;
using Ampl.Processes;
using Ampl.Syntax;
using Formats.Files;
using Hosting;

namespace Ampl.Solving.Exchange;

/// <summary>The files of one problem, which differ only in their extensions.</summary>
internal sealed class StubFiles : IDisposable
{
    private StubFiles(string stub, TemporaryStub? folder)
    {
        Stub = stub;
        Folder = folder;
    }

    /// <summary>The full path without an extension.</summary>
    public string Stub { get; }

    /// <summary>The private folder of temporary files, where there is no old file to keep whole; null for files that stay.</summary>
    public TemporaryStub? Folder { get; }

    public static StubFiles Kept(string stub) => new(stub, null);

    /// <summary>Files in TMPDIR, which go when this is disposed of.</summary>
    public static StubFiles Temporary(SessionHost host)
    {
        TemporaryStub folder = new(host);
        return new(folder.Stub, folder);
    }

    public void Write(string extension, Action<Stream> write) => Guard("write", extension, () =>
    {
        if (Folder is not null)
        {
            using FileStream stream = new(Stub + extension, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            OverlappedStream.Run(stream, write);
        }
        else
        {
            AtomicFile.Write(Stub + extension, stream => OverlappedStream.Run(stream, write));
        }
    });

    public void WriteText(string extension, Action<TextWriter> write) => Write(extension, stream =>
    {
        using StreamWriter writer = new(stream, bufferSize: 1 << 16, leaveOpen: true);
        write(writer);
    });

    public void Delete(string extension)
    {
        if (File.Exists(Stub + extension))
        {
            Guard("remove the old", extension, () => File.Delete(Stub + extension));
        }
    }

    public void Dispose() => Folder?.Dispose();

    private void Guard(string verb, string extension, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw new AmplException($"Cannot {verb} \"{Stub}{extension}\": {FileErrors.Cause(error)}.")
                .WithHint(Folder is not null ? "option TMPDIR can send temporary files to a directory with more room" : null);
        }
    }
}
