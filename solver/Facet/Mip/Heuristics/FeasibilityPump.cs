using Facet.Directives;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Propagation;
using Facet.Model;

namespace Facet.Mip.Heuristics;

/// <summary>
/// Rounds a point of the LP, seeks the LP's nearest point to that, and so on until the two meet (Fischetti, Glover and Lodi, 2005).
/// The rounding propagates (Fischetti and Salvagnin, 2009), and the objective fades out (Achterberg and Berthold, 2007). A column
/// whose target lies inside its range is kept on one side of it, which makes its distance linear.
/// </summary>
internal sealed class FeasibilityPump(Workspace workspace, Sandbox sandbox)
{
    private const int MostRounds = 200;
    private const int MostStalls = 30;
    private const double Fading = 0.7;

    private readonly SearchModel _model = workspace.Model;
    private readonly double[] _targets = new double[workspace.Model.ColumnCount];
    private readonly bool[] _isBelow = new bool[workspace.Model.ColumnCount];
    private readonly HashSet<ulong> _seen = [];
    private double[] _point = [];

    /// <summary>Pumps from the workspace's optimum, and returns the least fractional point that it met.</summary>
    public double[] Run(long workLimit)
    {
        long deadline = workspace.Now + workLimit;
        _point = [.. workspace.Lp.Values];
        _seen.Clear();
        double[] best = _point;
        if (!sandbox.Reset())
        {
            return best;
        }

        sandbox.Lp.RestoreBasis(workspace.Lp.CaptureBasis());
        double weight = 1;
        for (int round = 0, stalls = 0; round < MostRounds && stalls++ < MostStalls && Fractionality(best) > 0; round++)
        {
            weight *= Fading;
            Round(deadline);
            if (workspace.Now > deadline || workspace.ShouldStop() || !Project(weight, deadline - workspace.Now))
            {
                break;
            }

            if (Fractionality(_point) < Fractionality(best))
            {
                stalls = Fractionality(_point) < 0.9 * Fractionality(best) ? 0 : stalls;
                best = _point;
            }
        }

        sandbox.Domain.Backtrack(0);
        sandbox.Lp.SetCosts(_model.Program.Costs, _model.Program.Offset);
        sandbox.Lp.DropCuts(_ => true);
        if (Fractionality(best) == 0)
        {
            workspace.Submit(best);
        }

        return best;
    }

    private static double Fraction(double value) => Math.Abs(value - Math.Round(value)) is var distance && distance > Tolerances.Feasibility ? distance : 0;

    private double Fractionality(double[] point) => _model.IntegerColumns.Sum(column => Fraction(point[column]));

    /// <summary>Rounds the surest columns first, each within what the others have left of its range, until they contradict each other.</summary>
    private void Round(long deadline)
    {
        Domain domain = sandbox.Domain;
        domain.Backtrack(0);
        int[] order = [.. _model.IntegerColumns];
        Array.Sort(Array.ConvertAll(order, column => _model.IsBinary[column] ? -_point[column] : Fraction(_point[column]) - 1), order);
        double threshold = 0.3 + (0.4 * workspace.Random.NextDouble());
        bool propagates = true;
        foreach (int column in order)
        {
            int level = domain.Level;
            _targets[column] = Math.Clamp(Math.Floor(_point[column] + threshold), domain.Lower(column), domain.Upper(column));
            if (propagates && !domain.IsFixed(column) && !domain.Fix(column, _targets[column]))
            {
                domain.Backtrack(level);
                propagates = false;
            }

            sandbox.Charge();
            propagates &= workspace.Now < deadline;
        }

        domain.Backtrack(0);
        workspace.AddWork(200L * order.Length);
        if (!_seen.Add(order.Order().Aggregate(0UL, (hash, column) => Hashing.Mix(hash, _targets[column]))))
        {
            Flip(order);
        }
    }

    /// <summary>Leaves a cycle, by turning round the targets that the LP is furthest from.</summary>
    private void Flip(int[] columns)
    {
        Array.Sort(Array.ConvertAll(columns, column => -Math.Abs(_point[column] - _targets[column]) * (0.5 + workspace.Random.NextDouble())), columns);
        foreach (int column in columns.Take(workspace.Random.Next(10, 30)))
        {
            double miss = _point[column] - _targets[column];
            _targets[column] += Math.Abs(miss) > Tolerances.Feasibility ? Math.Sign(miss) : 0;
        }
    }

    private bool Project(double weight, long workLimit)
    {
        Domain domain = sandbox.Domain;
        double norm = Math.Sqrt(_model.Program.Costs.Sum(cost => cost * cost));
        double scale = norm == 0 ? 0 : weight * Math.Sqrt(_model.IntegerColumns.Length) / norm;
        double[] costs = Array.ConvertAll(_model.Program.Costs, cost => scale * cost);
        domain.OpenLevel();
        foreach (int column in _model.IntegerColumns)
        {
            double target = _targets[column];
            double miss = _point[column] - target;
            _isBelow[column] = target > domain.Lower(column)
                && (target >= domain.Upper(column) || (Math.Abs(miss) > Tolerances.Feasibility ? miss < 0 : _isBelow[column]));
            costs[column] += _isBelow[column] ? weight - 1 : 1 - weight;
            domain.Tighten(_isBelow[column] ? Bound.AtMost(column, target) : Bound.AtLeast(column, target));
        }

        sandbox.Lp.SetCosts(costs, 0);
        if (sandbox.SolveLp(LpMethod.Primal, double.PositiveInfinity, workLimit) != LpStatus.Optimal)
        {
            return false;
        }

        _point = [.. sandbox.Lp.Values];
        return true;
    }
}
