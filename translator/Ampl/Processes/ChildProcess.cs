using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;
using Ampl.Host;
using Hosting;

namespace Ampl.Processes;

/// <summary>What to run, and where its streams lead.</summary>
internal sealed record Launch(string Path, string[] Arguments, Dictionary<string, string> Environment, string Directory)
{
    /// <summary>Where its standard output is copied; null lets it write straight to ours.</summary>
    public TextWriter? Output { get; init; }

    public bool CopiesErrors { get; init; }

    /// <summary>The descriptor to read: 0 for ours, or null for none.</summary>
    public int? Input { get; init; }
}

/// <summary>A program started directly, with no shell to interpret its arguments.</summary>
internal sealed unsafe class ChildProcess : IDisposable
{
    private const int PollMilliseconds = 100;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TextWriter? _output;
    private readonly AnonymousPipeServerStream? _pipe;
    private readonly int _id;
    private volatile ProcessExit? _exit;
    private volatile bool _wasKilled;

    public ChildProcess(Launch launch)
    {
        _output = launch.Output;
        _pipe = _output is null ? null : new(PipeDirection.In);
        int error = Spawn(launch, (int?)_pipe?.ClientSafePipeHandle.DangerousGetHandle(), out _id);
        _pipe?.DisposeLocalCopyOfClientHandle();
        if (error != 0)
        {
            _pipe?.Dispose();
            string limit = error == Posix.TryAgain && Shortage.ProcessLimit is { } reached ? $"; {reached}" : "";
            throw new CannotStartException($"Cannot invoke {launch.Arguments[0]}: {Marshal.GetPInvokeErrorMessage(error)}{limit}.", error);
        }
    }

    public int Id => _id;

    /// <summary>May be called from any thread.</summary>
    public void Signal(int signal)
    {
        if (_exit is null)
        {
            _wasKilled |= signal == Posix.Kill;
            Posix.Signal(_id, signal);
        }
    }

    /// <summary>Copies the program's output until it ends.</summary>
    public ProcessExit Wait()
    {
        if (_pipe is not null && _output is not null)
        {
            CopyOutput(_pipe, _output);
        }

        while (_exit is null)
        {
            Reap(0);
        }

        return _exit;
    }

    /// <summary>Kills the program if it still runs.</summary>
    public void Dispose()
    {
        Signal(Posix.Kill);
        while (_exit is null)
        {
            Reap(0);
        }

        _pipe?.Dispose();
    }

    private static int Spawn(Launch launch, int? output, out int id)
    {
        byte* actions = stackalloc byte[Posix.OpaqueSize];
        byte* attributes = stackalloc byte[Posix.OpaqueSize];
        byte* signals = stackalloc byte[Posix.OpaqueSize];
        Posix.InitializeActions(actions);
        Posix.AddChangeDirectory(actions, launch.Directory);
        if (launch.Input is null)
        {
            Posix.AddOpen(actions, 0, "/dev/null", 0, 0);
        }
        else if (launch.Input > 0)
        {
            Posix.AddDuplicate(actions, launch.Input.Value, 0);
        }

        for (int stream = 1; output is not null && stream <= (launch.CopiesErrors ? 2 : 1); stream++)
        {
            Posix.AddDuplicate(actions, output.Value, stream);
        }

        // The runtime ignores SIGPIPE, and a child would inherit that.
        Posix.InitializeAttributes(attributes);
        Posix.ClearSignals(signals);
        Posix.AddSignal(signals, Posix.BrokenPipe);
        Posix.SetDefaultSignals(attributes, signals);
        Posix.SetFlags(attributes, Posix.SetSignalDefaults);
        string?[] environment = [.. launch.Environment.Select(variable => $"{variable.Key}={variable.Value}"), null];
        int error = Posix.Spawn(out id, launch.Path, actions, attributes, [.. launch.Arguments, null], environment);
        Posix.DestroyActions(actions);
        Posix.DestroyAttributes(attributes);
        return error;
    }

    // The pipe's end is no sure sign: a background job that the program left may keep it open.
    private void CopyOutput(AnonymousPipeServerStream pipe, TextWriter output)
    {
        byte[] bytes = new byte[4096];
        char[] letters = new char[bytes.Length + 4];
        Decoder decoder = Encoding.UTF8.GetDecoder();
        Posix.PollRequest request = new((int)pipe.SafePipeHandle.DangerousGetHandle());
        while (true)
        {
            bool hadEnded = _exit is not null;
            if (Posix.Poll(ref request, 1, hadEnded ? 0 : PollMilliseconds) <= 0)
            {
                if (hadEnded)
                {
                    return;
                }

                Reap(Posix.NoHang);
                continue;
            }

            int count = pipe.Read(bytes);
            if (count == 0)
            {
                return;
            }

            output.Write(letters, 0, decoder.GetChars(bytes, 0, count, letters, 0));
            output.Flush();
        }
    }

    private void Reap(int options)
    {
        long* usage = stackalloc long[Posix.OpaqueSize / sizeof(long)];
        int found = Posix.Wait(_id, out int status, options, usage);
        if (found == 0 || (found < 0 && Marshal.GetLastPInvokeError() == Posix.InterruptedCall))
        {
            return;
        }

        // When our parent left SIGCHLD ignored, the status is lost, and only the .sol file can tell.
        status = found < 0 ? 0 : status;
        int signal = status & 0x7F;
        TimeSpent time = new(Stopwatch.GetElapsedTime(_started).TotalSeconds, usage[0] + ((int)usage[1] / 1e6), usage[2] + ((int)usage[3] / 1e6));
        _exit = new(signal == 0 ? (status >> 8) & 0xFF : 128 + signal, signal, time) { WasKilledFromOutside = signal == Posix.Kill && !_wasKilled };
    }
}
