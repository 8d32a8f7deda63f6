using System.IO.Pipes;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Processes;

/// <summary>Ties a solver's life to ours: passes on an interrupt, and ends it and its files however this process ends.</summary>
internal sealed class SolverGuard : IDisposable
{
    // Nothing in this process survives SIGKILL, so a helper waits for its end of a pipe to close. The script is fixed.
    private const string WatchScript = """trap '' HUP INT QUIT TERM; read -r line; kill -9 "$1" 2>/dev/null; [ -z "$2" ] || rm -rf -- "$2" """;

    // Most solves in a loop end sooner, and so pay nothing for the helper.
    private const int WatchAfterMilliseconds = 100;
    private const int PatienceMilliseconds = 30_000;

    private readonly Lock _lock = new();
    private readonly List<IDisposable> _resources = [];
    private bool _isDisposed;

    public SolverGuard(ChildProcess solver, string? temporaryFolder, CancellationToken interrupt)
    {
        Hold(() => new BeforeTermination(() => solver.Signal(Posix.Kill)));
        After(WatchAfterMilliseconds, () => Watch(solver, temporaryFolder));
        Hold(() => interrupt.Register(() =>
        {
            // A terminal has told the solver already; the pause lets one that quits on a second signal finish first.
            After(WatchAfterMilliseconds, () => solver.Signal(Posix.Interrupt));
            After(PatienceMilliseconds, () => solver.Signal(Posix.Kill));
        }));
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
        }

        _resources.Reverse();
        _resources.ForEach(resource => resource.Dispose());
    }

    private void After(int milliseconds, Action action) => Hold(() => new Alarm(TimeSpan.FromMilliseconds(milliseconds), action));

    private void Hold(Func<IDisposable> create)
    {
        lock (_lock)
        {
            if (!_isDisposed)
            {
                _resources.Add(create());
            }
        }
    }

    private void Watch(ChildProcess solver, string? temporaryFolder)
    {
        AnonymousPipeServerStream? lifeline = null;
        try
        {
            Hold(() => lifeline = new(PipeDirection.Out));
            Hold(() =>
                new ChildProcess(
                    new("/bin/sh", ["sh", "-c", WatchScript, "sh", $"{solver.Id}", temporaryFolder ?? ""], new() { ["PATH"] = "/usr/bin:/bin" }, "/")
                    {
                        Input = (int?)lifeline?.ClientSafePipeHandle.DangerousGetHandle(),
                    }));
        }
        catch (Exception error) when (error is AmplException or IOException)
        {
            // Without a helper the solve still works; only SIGKILL goes unguarded.
        }
    }
}
