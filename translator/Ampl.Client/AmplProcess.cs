using System.ComponentModel;
using System.Diagnostics;
using System.Threading.Channels;
using Ampl.Protocol.Wire;

namespace AmplToolchain;

/// <summary>A running <c>ampl</c>, and the frames that pass to it and from it.</summary>
internal sealed class AmplProcess : IDisposable
{
    private const int BufferSize = 1 << 16;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Process _process;
    private readonly Stream _input;
    private readonly FrameWriter _frames;
    private readonly Channel<Message> _messages = Channel.CreateBounded<Message>(new BoundedChannelOptions(64) { SingleReader = true, SingleWriter = true });
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string _end = "";

    public AmplProcess(AmplOptions options)
    {
        string program = options.ExecutablePath ?? Packaged() ?? "ampl";
        ProcessStartInfo start = new(program, ["--protocol=1"]) { RedirectStandardInput = true, RedirectStandardOutput = true, WorkingDirectory = options.WorkingDirectory };
        foreach ((string name, string value) in options.Environment)
        {
            start.Environment[name] = value;
        }

        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new AmplException($"ampl cannot be started. {failure.Message}");
        }

        _input = _process.StandardInput.BaseStream;
        _frames = new(new BufferedStream(_input, BufferSize));
        new Thread(() => Listen(program)) { IsBackground = true, Name = "ampl" }.Start();
    }

    /// <summary>A failure is left for <see cref="ReceiveAsync"/> to report, which knows how <c>ampl</c> ended.</summary>
    public void Send(Message message)
    {
        try
        {
            _frames.Write(message);
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
        }
    }

    public async ValueTask<Message> ReceiveAsync()
    {
        while (await _messages.Reader.WaitToReadAsync().ConfigureAwait(false))
        {
            if (_messages.Reader.TryRead(out Message? message))
            {
                return message;
            }
        }

        throw new AmplException(_end);
    }

    /// <summary><c>ampl</c> takes the end of its input for the end of its client, and stops any solver.</summary>
    public async Task CloseAsync()
    {
        _input.Dispose();
        try
        {
            await _ended.Task.WaitAsync(Patience).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            _process.Kill(entireProcessTree: true);
        }
    }

    public void Dispose() => CloseAsync().GetAwaiter().GetResult();

    /// <summary>A zip file or a copy may have dropped the permission to run.</summary>
    private static string? Packaged()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "ampltoolchain");
        if (OperatingSystem.IsWindows() || !File.Exists(Path.Combine(folder, "ampl")))
        {
            return null;
        }

        foreach (string file in Directory.EnumerateFiles(folder))
        {
            try
            {
                if (File.GetUnixFileMode(file) is UnixFileMode mode && !mode.HasFlag(UnixFileMode.UserExecute))
                {
                    File.SetUnixFileMode(file, mode | UnixFileMode.UserExecute);
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // Starting the program then says what is wrong.
            }
        }

        return Path.Combine(folder, "ampl");
    }

    private void Listen(string program)
    {
        using BufferedStream output = new(_process.StandardOutput.BaseStream, BufferSize);
        bool hasGreeted = false;
        try
        {
            byte[] greeting = new byte[FrameWriter.Greeting.Length];
            output.ReadExactly(greeting);
            hasGreeted = FrameWriter.Greeting.SequenceEqual(greeting);
            FrameReader frames = new(output);
            while (hasGreeted && frames.Read() is { } message)
            {
                // A full queue holds ampl back until the program has taken its output.
                _messages.Writer.WriteAsync(message).AsTask().Wait();
            }
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException or OutOfMemoryException)
        {
        }

        _input.Dispose();
        if (!_process.WaitForExit(Patience))
        {
            _process.Kill(entireProcessTree: true);
            _process.WaitForExit();
        }

        string ending = _process.ExitCode > 128 ? $"was ended by signal {_process.ExitCode - 128}" : $"ended with status {_process.ExitCode}";
        _end = hasGreeted ? $"ampl {ending}, and its model is lost. Start a new session." : $"{program} does not answer as the ampl of AmplToolchain does. It {ending}.";
        _messages.Writer.Complete();
        _ended.SetResult();
    }
}
