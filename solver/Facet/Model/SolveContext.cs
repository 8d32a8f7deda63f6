using System.Diagnostics;
using Facet.Directives;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Facet.Model;

/// <summary>What every method needs besides its problem: the directives, the log, and the reasons to stop early.</summary>
internal sealed record SolveContext(Settings Settings)
{
    private const long LargeHeap = 32 << 20;

    public ILogger Logger { get; init; } = NullLogger.Instance;

    public CancellationToken Interrupt { get; init; }

    /// <summary>The <see cref="Stopwatch"/> timestamp from which <c>time</c> is measured.</summary>
    public long StartTimestamp { get; init; } = Stopwatch.GetTimestamp();

    /// <summary>Called now and then on the solving thread.</summary>
    public Action<SolveProgress>? Progress { get; init; }

    /// <summary>Present only while methods race; each then has its own.</summary>
    public WorkMeter? Meter { get; init; }

    /// <summary>While methods race, how many of the threads this one may use at the moment.</summary>
    public Func<int>? FreeThreads { get; init; }

    /// <summary>Whether this is the one solve of the process, which may then collect garbage between its stages.</summary>
    public bool OwnsHeap { get; init; }

    public double ElapsedSeconds => Stopwatch.GetElapsedTime(StartTimestamp).TotalSeconds;

    public bool ShouldStop => StopStatus is not null;

    /// <summary>Why the solve must end now, or null to go on. A method that has lost a race counts as interrupted.</summary>
    public LpStatus? StopStatus
    {
        get
        {
            if (Interrupt.IsCancellationRequested || Meter is { IsExhausted: true })
            {
                return LpStatus.Interrupted;
            }

            return ElapsedSeconds >= Settings.TimeLimit ? LpStatus.TimeLimit : null;
        }
    }

    /// <summary>Reports counted work, in the units of <see cref="WorkMeter"/>.</summary>
    public void AddWork(long units) => Meter?.Add(units);

    /// <summary>Lets the next stage of a large solve reuse the memory of the last, which the collector would leave for later.</summary>
    public void EndStage()
    {
        if (OwnsHeap && GC.GetTotalMemory(forceFullCollection: false) > LargeHeap)
        {
            GC.Collect();
        }
    }

    /// <summary>Writes one line to the screen and the log file.</summary>
    public void Log(string line) => Logger.Log(LogLevel.Information, default, line, null, static (text, _) => text);
}
