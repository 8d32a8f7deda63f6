using Facet.Mip.Nodes;

namespace Facet.Mip.Root;

/// <summary>The bound and the cost of each round of cuts. The solves that follow the rounds tell what the cuts will cost a node.</summary>
internal sealed class RoundLog(Workspace workspace)
{
    private const int Window = 4;

    /// <summary>The totals before the first round and after each. Work between the rounds does not count.</summary>
    private readonly List<Reading> _totals = [];
    private Reading? _start;

    public bool IsEmpty => _totals.Count == 0;

    public int Rounds => _totals.Count - 1;

    public double FirstBound => _totals[0].Bound;

    public double Bound => _totals[^1].Bound;

    public double Gain => Bound - FirstBound;

    /// <summary>The mean work of solving the LP again after a round, which stands for that of a node.</summary>
    public double SolveWork => (double)_totals[^1].LpWork / Math.Max(1, Rounds);

    /// <summary>How many times as costly the latest rounds have left a node as the first ones did.</summary>
    public double Burden => Rounds < 2 * Window ? 1 : NodeCostAfter(Rounds) / NodeCostAfter(Window);

    private Reading Present => new(workspace.Lp.Objective, workspace.Lp.RowCount, workspace.Now, workspace.Lp.Work, workspace.Lp.Iterations);

    public double GainOfLast(int rounds) => Bound - _totals[^(rounds + 1)].Bound;

    public long WorkOfLast(int rounds) => _totals[^1].Work - _totals[^(rounds + 1)].Work;

    public void StartRound() => _start = Present;

    /// <summary>Notes the LP's optimum, which ends the round if one is open.</summary>
    public void NoteOptimum()
    {
        Reading present = Present;
        if (IsEmpty)
        {
            _totals.Add(present with { Work = 0, LpWork = 0, Iterations = 0 });
        }
        else if (_start is { } start)
        {
            Reading before = _totals[^1];
            _totals.Add(present with
            {
                Work = before.Work + present.Work - start.Work,
                LpWork = before.LpWork + present.LpWork - start.LpWork,
                Iterations = before.Iterations + present.Iterations - start.Iterations,
            });
        }

        _start = null;
    }

    /// <summary>Cuts make an iteration dearer, and a node needs iterations roughly in proportion to the rows.</summary>
    private double NodeCostAfter(int round)
    {
        Reading first = _totals[round - Window];
        Reading last = _totals[round];
        return (last.LpWork - first.LpWork + 1.0) / (last.Iterations - first.Iterations + 1) * (first.Rows + last.Rows + 1);
    }

    private readonly record struct Reading(double Bound, int Rows, long Work, long LpWork, long Iterations);
}
