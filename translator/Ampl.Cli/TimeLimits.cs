using System.Text;
using Ampl.Commands;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Cli;

/// <summary>Ends the session in good order when its time is up: on the clock (<c>-x</c>), or on the processor (<c>ulimit -t</c>).</summary>
internal sealed class TimeLimits : IDisposable
{
    // The status that timeout(1) gives.
    private const int ClockStatus = 124;

    private readonly Session _session;
    private readonly Stream _error;
    private readonly ProcessorTimeWarning _warning;
    private readonly Alarm? _alarm;
    private volatile int _status;

    /// <param name="session">The session.</param>
    /// <param name="seconds">On the clock; 0 sets no limit.</param>
    /// <param name="error">Unbuffered, since it is written from another thread.</param>
    public TimeLimits(Session session, double seconds, Stream error)
    {
        _session = session;
        _error = error;
        session.Host.Interrupt.SessionSeconds = seconds;
        _warning = new(limit => End(limit, ProcessorTimeWarning.ExitStatus));
        _alarm = seconds == 0 ? null : new(TimeSpan.FromSeconds(seconds), () => End($"out of time: the limit is {seconds} s (-x)", ClockStatus));
        if (_alarm is { IsSet: false })
        {
            throw new AmplException($"cannot keep the time for -x, {Shortage.Describe()}.");
        }
    }

    /// <summary>The exit status, if a limit ended the session.</summary>
    public int? Status => _status == 0 ? null : _status;

    public void Dispose()
    {
        _alarm?.Dispose();
        _warning.Dispose();
    }

    private void End(string reason, int status)
    {
        _status = status;
        _error.Write(Encoding.UTF8.GetBytes($"{(_session.IsWaiting ? "\n" : "")}ampl: stopping, {reason}.\n"));
        SignalHandlers.Close(_session);
        Environment.Exit(status);
    }
}
