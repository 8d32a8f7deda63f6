using System.Diagnostics;
using Ampl.Options;

namespace Ampl.Host;

/// <summary>Tells where the work stands: to the status line, and in the lines of options times and gentimes.</summary>
internal sealed class Progress(OptionTable options, SessionOutput session)
{
    private volatile string? _activity;
    private long _startedAt = Stopwatch.GetTimestamp();
    private long _allocatedBefore;
    private bool _hasHeading;
    private int _entities;
    private double _entitySeconds;

    /// <summary>What is being done now ("generating Balance"), for a status line drawn by another thread; null when idle.</summary>
    public string? Activity
    {
        get => _activity;
        set => _activity = value;
    }

    /// <summary>Where options times and gentimes write.</summary>
    public TextWriter TimesOutput => options[Option.TimesFile] is { Length: > 0 } file ? session.Redirect(file, append: true) : session.Error;

    public void StartPhase()
    {
        _allocatedBefore = GC.GetTotalAllocatedBytes(precise: true);
        _startedAt = Stopwatch.GetTimestamp();
    }

    /// <summary>Under option times, reports the seconds and the bytes spent since the last phase ended, and the bytes now held.</summary>
    public void EndPhase(string name)
    {
        if (!options[Option.Times])
        {
            return;
        }

        TextWriter output = TimesOutput;
        double seconds = Stopwatch.GetElapsedTime(_startedAt).TotalSeconds;
        long allocated = GC.GetTotalAllocatedBytes(precise: true) - _allocatedBefore;
        if (!_hasHeading)
        {
            output.Write($"#{"incremental",36}{"total",14}\n#phase{"seconds",17}{"memory",14}{"memory",14}\n");
            _hasHeading = true;
        }

        output.Write($"#{name,-10}{seconds,12:F6}{allocated,14}{GC.GetTotalMemory(forceFullCollection: false),14}\n");
        StartPhase();
    }

    /// <summary>A line of option gentimes: what the generation of one entity took.</summary>
    public void EndEntity(string name, double seconds, long allocated)
    {
        TextWriter output = TimesOutput;
        if (_entities++ == 0)
        {
            output.Write($"##genmod times:\n##seq{"seconds",12}{"cum. sec.",12}{"mem. inc.",14}  name\n");
        }

        _entitySeconds += seconds;
        output.Write($"##{_entities,3}{seconds,12:F6}{_entitySeconds,12:F6}{allocated,14}  {name}\n");
    }
}
