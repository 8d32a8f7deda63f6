using System.Runtime.InteropServices;

namespace Hosting;

/// <summary>
/// A standard stream, by its descriptor. The console's own streams hide a closed pipe, and a file stream keeps an offset of its own,
/// which would overwrite what a solver has written to the same file.
/// </summary>
internal sealed partial class StandardStream(int descriptor) : Stream
{
    /// <summary>What a shell reports for a program whose reader went away.</summary>
    public const int BrokenPipeStatus = 141;

    private const int InterruptedCall = 4;
    private const int BadDescriptor = 9;
    private const int BrokenPipe = 32;
    private const int GetFlags = 1;

    // No descriptor that closes on exec was inherited: the stream was closed, and the runtime has taken its number.
    private readonly bool _isClosed = Control(descriptor, GetFlags) != 0;
    private int _error;

    /// <summary>Called when a write first fails. All later ones are dropped.</summary>
    public Action<StandardStream>? OnFailure { get; init; }

    /// <summary>Why a write failed, if one did.</summary>
    public string? Failure => _error == 0 ? null : _error == BadDescriptor ? "it is closed" : FileErrors.Cause(_error);

    /// <summary>Whether the reader has merely gone away, as <c>head</c> does, which calls for no message.</summary>
    public bool IsBrokenPipe => _error == BrokenPipe;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static bool IsTerminal(int descriptor) => IsTty(descriptor) == 1;

    /// <summary>Fills the place of each closed stream with one that fails alike, lest the next file that is opened get its text.</summary>
    public static void PlugClosed()
    {
        for (int stream = 0; stream <= 2; stream++)
        {
            if (Control(stream, GetFlags) < 0)
            {
                _ = Open("/dev/null", flags: 0);
            }
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (!_isClosed)
        {
            nint read = ReadBytes(descriptor, buffer.AsSpan(offset, count), count);
            if (read >= 0 || !AwaitRetry(events: 1))
            {
                return (int)Math.Max(read, 0);
            }
        }

        return 0;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty && _error == 0)
        {
            nint written = _isClosed ? -1 : WriteBytes(descriptor, buffer, buffer.Length);
            int error = _isClosed ? BadDescriptor : Marshal.GetLastPInvokeError();
            buffer = buffer[(int)Math.Max(written, 0)..];
            if (written < 0 && (_isClosed || !AwaitRetry(events: 4)))
            {
                _error = error;
                OnFailure?.Invoke(this);
            }
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsTty(int descriptor);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadBytes(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteBytes(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    /// <summary>After a failed call, waits if it was only interrupted or would have blocked, and says whether to try again.</summary>
    private bool AwaitRetry(short events)
    {
        int error = Marshal.GetLastPInvokeError();
        if (error != InterruptedCall && error != (OperatingSystem.IsLinux() ? 11 : 35))
        {
            return false;
        }

        PollRequest request = new(descriptor, events);
        _ = Poll(ref request, 1, -1);
        return true;
    }

    private record struct PollRequest(int Descriptor, short Events, short Returned = 0);
}
