using Facet.Mip.Modeling;
using Facet.Mip.Nodes;

namespace Facet.Mip.Heuristics;

/// <summary>The open integer columns in the order in which a neighborhood fixes them, with their values. The LP must be optimal.</summary>
internal sealed class FixingOrder
{
    /// <summary>The share of the columns that a kind frees at first, if it has no size of its own.</summary>
    private const double FirstShare = 0.1;
    private const double MostFreeShare = 0.8;
    private const double Decisive = 1e30;

    private readonly Workspace _workspace;
    private readonly double[] _relaxed;
    private readonly double[] _center;
    private readonly int[] _disputed;

    public FixingOrder(Workspace workspace, NeighborhoodRecord record, double[] relaxed, Nearness nearness)
    {
        _workspace = workspace;
        _relaxed = relaxed;
        _center = record.Kind == NeighborhoodKind.Rens ? _relaxed : workspace.IncumbentValues!;
        Columns = Array.FindAll(workspace.Model.IntegerColumns, column => !workspace.Domain.IsGloballyFixed(column));
        _disputed = Array.FindAll(Columns, column => Disagreement(column) > Tolerances.Feasibility);
        double firstSize = Math.Min(FirstShare * Columns.Length, 200 + (0.02 * Columns.Length));
        double size = Math.Max(5, record.Kind is NeighborhoodKind.Rens or NeighborhoodKind.Rins ? _disputed.Length : firstSize);
        GreatestGrowth = MostFreeShare * Columns.Length / size;
        FreeCount = (int)(size * Math.Min(record.Growth, GreatestGrowth));
        double[] looseness = Columns.Length == 0 ? [] : record.Kind switch
        {
            NeighborhoodKind.Rens or NeighborhoodKind.Rins => Array.ConvertAll(Columns, ByAgreement),
            NeighborhoodKind.Region => ByDistance(nearness.From(Seeds(1), 8 * FreeCount, prefersShortRows: false)),
            NeighborhoodKind.Strands => ByDistance(nearness.From(Seeds(2 + workspace.Random.Next(6)), 8 * FreeCount, prefersShortRows: true)),
            _ => ByRuin(nearness),
        };
        Array.Sort(looseness, Columns);
        workspace.AddWork(100L * Columns.Length);
    }

    public int[] Columns { get; }

    /// <summary>How many columns are to stay free.</summary>
    public int FreeCount { get; }

    public double GreatestGrowth { get; }

    /// <summary>The value to fix at, within the global bounds, which the incumbent need not meet.</summary>
    public double Target(int column) =>
        Math.Max(_workspace.Domain.GlobalLower(column), Math.Min(Math.Round(_center[column]), _workspace.Domain.GlobalUpper(column)));

    /// <summary>The values between the column's target and its relaxed value, and so many more on each side.</summary>
    public Bound[] Range(int column, double slack) =>
    [
        Bound.AtLeast(column, Math.Min(Target(column), Math.Floor(_relaxed[column])) - slack),
        Bound.AtMost(column, Math.Max(Target(column), Math.Ceiling(_relaxed[column])) + slack),
    ];

    private double Disagreement(int column) => Math.Abs(_relaxed[column] - Target(column));

    private double ByAgreement(int column)
    {
        double distance = Disagreement(column);
        double looseness = distance > Tolerances.Feasibility ? distance : -Math.Abs(_workspace.Lp.ReducedCosts[column]) - 1e-7;
        return looseness * (1 + (0.5 * _workspace.Random.NextDouble()));
    }

    private double[] ByDistance(double[] distances) =>
        Array.ConvertAll(Columns, column => (1e-3 * _workspace.Random.NextDouble()) - Math.Min(distances[column], 1e9));

    /// <summary>Freeing a share p of the pairs of an assignment frees p² of its columns, hence the root.</summary>
    private double[] ByRuin(Nearness nearness)
    {
        double[] looseness = Array.ConvertAll(Columns, ByAgreement);
        int[] used = [.. Enumerable.Range(0, Columns.Length).Where(place => Target(Columns[place]) != _workspace.Model.Program.ColumnLower[Columns[place]])];
        double[]? distances = _workspace.Random.Next(2) == 0 ? nearness.From(Seeds(1), Columns.Length, prefersShortRows: false) : null;
        Array.Sort(Array.ConvertAll(used, place => (1e-3 * _workspace.Random.NextDouble()) + Math.Min(distances?[Columns[place]] ?? 0, 1e9)), used);
        double ruined = used.Length * Math.Sqrt((double)FreeCount / Columns.Length);
        for (int rank = 0; rank < used.Length; rank++)
        {
            looseness[used[rank]] = rank < ruined ? Decisive : -Decisive * rank;
        }

        return looseness;
    }

    /// <summary>Where the LP disagrees with the incumbent, there is most to gain.</summary>
    private int[] Seeds(int count) => _workspace.Random.GetItems(_disputed.Length > 0 ? _disputed : Columns, count);
}
