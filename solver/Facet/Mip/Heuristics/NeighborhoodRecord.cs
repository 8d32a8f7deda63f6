namespace Facet.Mip.Heuristics;

/// <summary>Which integer columns a neighborhood leaves free. All but <see cref="Rens"/> fix the others at the incumbent's values.</summary>
internal enum NeighborhoodKind
{
    /// <summary>Those that the LP leaves fractional (Berthold, RENS, 2014).</summary>
    Rens,

    /// <summary>Those on which the LP and the incumbent disagree (Danna, Rothberg and Le Pape, RINS, 2005).</summary>
    Rins,

    /// <summary>Those that few rows separate from one column, such as the hours around one hour.</summary>
    Region,

    /// <summary>Some that are nonzero in the incumbent, and the cheapest that could take their place (Shaw, 1998).</summary>
    Ruin,

    /// <summary>Those that short rows join to a few columns, such as the whole schedules of some machines.</summary>
    Strands,
}

/// <summary>
/// Adapts one kind of neighborhood to a problem (Hendel, Adaptive large neighborhood search, 2022). It grows when it was searched to its
/// end, and shrinks when it proved too hard, by steps that shorten with each change of direction.
/// </summary>
internal sealed class NeighborhoodRecord(NeighborhoodKind kind)
{
    private const double LeastStep = 0.2;

    private double _step = 0.6;
    private double _reward = kind is NeighborhoodKind.Rins or NeighborhoodKind.Rens ? 0.3 : 0.1;
    private int _lastDirection;
    private int _failures;

    public NeighborhoodKind Kind => kind;

    /// <summary>How many columns are free for each that the kind would free by itself.</summary>
    public double Growth { get; private set; } = kind == NeighborhoodKind.Rens ? 1.5 : 1;

    /// <summary>The factor on the work of one search. It starts low, as a poor incumbent is improved most cheaply in many small steps.</summary>
    public double Effort { get; private set; } = 1;

    /// <summary>The work done, in which that of lean times weighs more. The kind with the least goes next.</summary>
    public double Charge { get; private set; }

    public void Record(long work, double reward)
    {
        _failures = reward > 0 ? 0 : _failures + 1;
        _reward += 0.4 * (reward - _reward);
        Charge += work * (1 + (0.1 * _failures)) / ((kind == NeighborhoodKind.Rins ? 0.1 : kind == NeighborhoodKind.Rens ? 0.05 : 0.03) + _reward);
    }

    public void Resize(int direction, double greatestGrowth)
    {
        _step = direction * _lastDirection < 0 ? Math.Max(LeastStep, 0.7 * _step) : _step;
        _lastDirection = direction == 0 ? _lastDirection : direction;
        Effort *= direction < 0 ? 1.5 : 1;
        Growth = Math.Min(Growth, greatestGrowth) * Math.Exp(direction * _step);
    }
}
