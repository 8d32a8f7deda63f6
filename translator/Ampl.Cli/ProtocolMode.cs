using System.Runtime.InteropServices;
using Ampl.Commands;
using Ampl.Host;
using Ampl.Options;
using Ampl.Processes;
using Ampl.Protocol;
using Hosting;
using Microsoft.Win32.SafeHandles;

namespace Ampl.Cli;

/// <summary><c>ampl --protocol=1</c>: gives the standard streams to a client's frames, and ties this process and its solver to the client's life.</summary>
internal static partial class ProtocolMode
{
    private const int BufferSize = 1 << 16;

    public static int Run(Invocation invocation, OptionTable options, WorkingDirectory directory)
    {
        using Outbox outbox = new(TakeOver(1, FileAccess.Write, replacement: 2));
        Stream input = TakeOver(0, FileAccess.Read, replacement: Open("/dev/null", 0));
        using SessionHost host = new(options, outbox.Output, outbox.Warnings, directory);
        Inbox inbox = new(input, host.Interrupt, () => Posix.Signal(-Environment.ProcessId, Posix.Terminate));
        using Session session = new(host, new TextLineSource(TextReader.Null)) { Switches = invocation.Settings, IsIdle = () => inbox.IsIdle };
        using SignalHandlers signals = new(session);
        using TimeLimits limits = new(session, invocation.Seconds, new StandardStream(2));
        Server server = new(session, inbox, outbox);
        outbox.Greet();
        int status = session.Run(server.Run);
        return signals.Status ?? limits.Status ?? status;
    }

    /// <summary>Moves a standard stream where no child inherits it and no file name reaches it, so that nothing else can touch the frames.</summary>
    private static BufferedStream TakeOver(int descriptor, FileAccess access, int replacement)
    {
        int duplicateUnshared = OperatingSystem.IsLinux() ? 1030 : 67;
        int own = Control(descriptor, duplicateUnshared, 3);
        return own >= 0 && Duplicate(replacement, descriptor) >= 0
            ? new(new FileStream(new SafeFileHandle(own, ownsHandle: false), access, bufferSize: 0), BufferSize)
            : throw new IOException($"cannot take over the standard streams: {FileErrors.Cause(Marshal.GetLastPInvokeError())}");
    }

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Control(int descriptor, int command, int least);

    [LibraryImport("libc", EntryPoint = "dup2", SetLastError = true)]
    private static partial int Duplicate(int from, int to);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);
}
