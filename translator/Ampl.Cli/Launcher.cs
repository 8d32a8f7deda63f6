using System.Collections;
using System.Runtime.InteropServices;
using System.Text;
using Ampl.Cli.Terminal;
using Ampl.Commands;
using Ampl.Commands.Help;
using Ampl.Host;
using Ampl.MathProg;
using Ampl.Options;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Cli;

/// <summary>Connects a session to this process: its arguments, environment, standard streams and signals.</summary>
internal sealed partial class Launcher : IDisposable
{
    private const int UsageStatus = 2;
    private const int BufferSize = 1 << 14;

    private readonly bool _hasCursorControl = Environment.GetEnvironmentVariable("TERM") is not (null or "" or "dumb");
    private readonly StatusLine? _status;
    private readonly StreamWriter _output;
    private readonly StreamWriter _error;
    private Session? _session;

    private Launcher()
    {
        _status = _hasCursorControl && StandardStream.IsTerminal(2) ? new(new StandardStream(2), () => _session?.Host.Progress.Activity) : null;
        (_output, _error) = (Writer(1), Writer(2));
    }

    public static int Run(string[] arguments)
    {
        using Launcher launcher = new();
        try
        {
            int status = launcher.Run(Invocation.Parse(arguments));
            launcher._output.Flush();
            return status;
        }
        catch (StreamClosedException closed) when (closed.IsBrokenPipe)
        {
            return StandardStream.BrokenPipeStatus;
        }
        catch (Exception failure)
            when (failure is StreamClosedException or IOException or UnauthorizedAccessException or AmplException && !ProcessSetup.IsShortage(failure))
        {
            launcher._error.WriteLine($"ampl: {failure.Message}");
            return 1;
        }
    }

    public void Dispose() => _status?.Dispose();

    private static IEnumerable<KeyValuePair<string, string>> Variables()
    {
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            yield return new((string)variable.Key, (string?)variable.Value ?? "");
        }
    }

    [LibraryImport("libc", EntryPoint = "setpgid")]
    private static partial int SetProcessGroup(int process, int group);

    private int Run(Invocation invocation)
    {
        if (invocation.Mistake is { } mistake)
        {
            _error.Write($"ampl: {mistake}\n\"ampl --help\" lists the switches.\n");
            return UsageStatus;
        }

        if (invocation.Answer is { } answer)
        {
            _output.Write(answer);
            return 0;
        }

        // A client passes on Ctrl-C itself, and only while it waits for a reply.
        if (invocation.HasOwnGroup || invocation.SpeaksProtocol)
        {
            // This fails only for the leader of a session, who has a group of its own already.
            _ = SetProcessGroup(0, 0);
        }

        WorkingDirectory directory = new(Environment.CurrentDirectory, invocation.IsRestricted);
        OptionTable options = new(Variables());
        if (invocation.SpeaksProtocol)
        {
            return ProtocolMode.Run(invocation, options, directory);
        }

        using SessionHost host = new(options, _output, _error, directory)
        {
            OwnsConsole = true,
            BeforeChild = _status is null ? null : _status.Hide,
        };
        using Session session = _session = new(host, Lines(host, invocation.InputMode)) { Switches = invocation.Settings, ForgivesErrors = invocation.ForgivesErrors };
        using SignalHandlers signals = new(session);
        using TimeLimits limits = new(session, invocation.Seconds, _status?.Guard(new StandardStream(2)) ?? new StandardStream(2));
        int status = invocation.IsMathProg
            ? session.Run(() => new MathProgRunner(session).Run(invocation.Files[0], [.. invocation.Files.Skip(1)]))
            : session.Run(invocation.Files);
        return signals.Status ?? limits.Status ?? status;
    }

    private ILineSource Lines(SessionHost host, InputMode mode)
    {
        PipedLines plain = new(new StandardStream(0));
        bool isTerminal = StandardStream.IsTerminal(0);
        if (!isTerminal && mode != InputMode.Prompted)
        {
            return plain;
        }

        bool edits = isTerminal && mode != InputMode.Unedited && _hasCursorControl && StandardStream.IsTerminal(1);
        return new PromptedLines(edits ? new LineEditor(new StandardStream(1), new Completer(host, () => _session!.Workspace.Names)) : plain, _output, _status);
    }

    private StreamWriter Writer(int descriptor)
    {
        bool isTerminal = StandardStream.IsTerminal(descriptor);

        // The first failure of standard output ends the session. There is nowhere to report one of standard error.
        Stream stream = new StandardStream(descriptor)
        {
            OnFailure = descriptor == 2 ? null : failed => throw new StreamClosedException($"cannot write to standard output: {failed.Failure}", failed.IsBrokenPipe),
        };
        return new(isTerminal ? _status?.Guard(stream) ?? stream : stream, new UTF8Encoding(false), BufferSize)
        {
            AutoFlush = isTerminal || descriptor == 2,
            NewLine = "\n",
        };
    }
}
