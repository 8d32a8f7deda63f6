using System.Runtime.InteropServices;

namespace Hosting;

/// <summary>
/// Tells a program that its processor time is about to run out. A soft limit sends SIGXCPU, but <c>ulimit -t</c> sets the hard one
/// too, which kills without notice; so a timer on the same clock rings a little earlier.
/// </summary>
internal sealed partial class ProcessorTimeWarning : IDisposable
{
    /// <summary>What a shell reports for a program that SIGXCPU ended.</summary>
    public const int ExitStatus = 128 + (int)LimitSignal;

    private const PosixSignal LimitSignal = (PosixSignal)24;
    private const PosixSignal TimerSignal = (PosixSignal)27;
    private const int ProcessorTimer = 2;
    private const double MarginShare = 0.02;
    private const double LeastMargin = 0.3;
    private const double MostMargin = 30;

    private readonly PosixSignalRegistration[] _registrations = [];
    private int _warnings;

    /// <param name="warn">Called once, on another thread, with a phrase that names the limit.</param>
    public ProcessorTimeWarning(Action<string> warn)
    {
        long limit = ProcessLimits.ProcessorSeconds;
        if (limit == ProcessLimits.None)
        {
            return;
        }

        void Handle(PosixSignalContext context)
        {
            context.Cancel = true;
            if (Interlocked.Increment(ref _warnings) == 1)
            {
                warn($"out of processor time: the limit is {limit} s (ulimit -t)");
            }
        }

        _registrations = [PosixSignalRegistration.Create(LimitSignal, Handle), PosixSignalRegistration.Create(TimerSignal, Handle)];
        double margin = Math.Clamp(MarginShare * limit, LeastMargin, MostMargin);
        double left = Math.Max(limit - margin - Environment.CpuUsage.TotalTime.TotalSeconds, 0.01);
        _ = SetTimer(ProcessorTimer, new(0, 0, (long)left, (long)(left % 1 * 1e6)), 0);
    }

    /// <summary>The handlers stay until the process ends, lest a late signal spoil the exit status of a finished run.</summary>
    public void Dispose()
    {
        Interlocked.Increment(ref _warnings);
        GC.KeepAlive(_registrations);
    }

    [LibraryImport("libc", EntryPoint = "setitimer")]
    private static partial int SetTimer(int clock, in Interval interval, nint previous);

    private readonly record struct Interval(long PeriodSeconds, long PeriodMicroseconds, long Seconds, long Microseconds);
}
