using Facet.Directives;
using Facet.LinearAlgebra;

namespace Facet.Barrier;

/// <summary>Why the barrier iterations end.</summary>
internal enum BarrierEnding
{
    Converged,

    /// <summary>No more progress, near enough to an optimum for the crossover.</summary>
    Stalled,

    /// <summary>The variables grow while the objective does not.</summary>
    UnboundedFace,

    PrimalDiverges,
    DualDiverges,

    /// <summary>No more progress, far from an optimum.</summary>
    Lost,

    IterationLimit,
    Stopped,
}

/// <summary>Watches the iterates for convergence, divergence and stalling, and remembers the best of them.</summary>
/// <param name="form">The problem.</param>
/// <param name="settings">The directives.</param>
/// <param name="sharpens">Whether to go on past convergence while that leaves the crossover much less to round away.</param>
internal sealed class StoppingRule(StandardForm form, Settings settings, bool sharpens)
{
    private const double FeasibilityTolerance = 1e-8;
    private const double NearlyOptimal = 1e-3;
    private const double AllButOptimal = 1e-6;
    private const double RayTolerance = 1e-8;
    private const double HarmlessRounding = 1e-4;
    private const int SharpeningPatience = 2;

    private readonly Iterate _best = new(form);
    private readonly double _costNorm = Vectors.Norm(form.Costs);
    private readonly double _rightHandSideNorm = Vectors.Norm(form.RightHandSide);
    private double _bestError = double.PositiveInfinity;
    private double _leastRounding = double.PositiveInfinity;
    private double _referenceSize = Vectors.LargestMagnitude(form.Upper);
    private (double Complementarity, double Primal, double Dual) _marks = (double.MaxValue, double.MaxValue, double.MaxValue);
    private int _lastProgress;
    private int _bestIteration;
    private int _lastSharpening;
    private bool _hasConverged;

    /// <summary>The point to report: the last, or an earlier one that was better.</summary>
    public Iterate PointFor(BarrierEnding ending, Iterate last) =>
        ending is BarrierEnding.Stalled or BarrierEnding.Lost || (ending == BarrierEnding.Converged && sharpens) ? _best : last;

    public BarrierEnding? Judge(int iteration, Iterate point, Residuals residuals)
    {
        Remember(iteration, point, residuals);
        double tolerance = Math.Max(FeasibilityTolerance, settings.ComplementarityTolerance);
        bool converges = residuals.Complementarity < settings.ComplementarityTolerance && residuals.Error < tolerance;
        _hasConverged = converges || (_hasConverged && sharpens);
        bool isAtLimit = iteration >= settings.NamedBarrierIterationLimit;
        if (_hasConverged)
        {
            return sharpens && !isAtLimit && _leastRounding > HarmlessRounding && iteration - _lastSharpening < SharpeningPatience ? null : BarrierEnding.Converged;
        }

        BarrierEnding stuck = _bestError < NearlyOptimal ? BarrierEnding.Stalled : BarrierEnding.Lost;
        return !double.IsFinite(residuals.Error) ? stuck
            : Divergence(iteration, point, residuals) is BarrierEnding ending ? ending
            : HasStalled(iteration, residuals) ? stuck
            : isAtLimit ? BarrierEnding.IterationLimit : null;
    }

    /// <summary>What the crossover would have to ignore: the residuals, and the smaller member of each complementary pair.</summary>
    private static double Rounding(Iterate point, Residuals residuals)
    {
        double sum = Vectors.SumOfMagnitudes(residuals.Primal) + Vectors.SumOfMagnitudes(residuals.Dual);
        for (int side = 0; side < Iterate.Sides; side++)
        {
            (double[] values, double[] prices) = point[side];
            for (int i = 0; i < prices.Length; i++)
            {
                sum += double.MinNative(values[i], prices[i]);
            }
        }

        return sum;
    }

    private void Remember(int iteration, Iterate point, Residuals residuals)
    {
        double rounding = sharpens && residuals.Error < AllButOptimal ? Rounding(point, residuals) : double.PositiveInfinity;
        if (double.IsFinite(_leastRounding) ? rounding < _leastRounding : residuals.Error < _bestError)
        {
            _bestError = Math.Min(_bestError, residuals.Error);
            _lastSharpening = rounding < 0.8 * _leastRounding ? iteration : _lastSharpening;
            _leastRounding = rounding;
            _bestIteration = iteration;
            if (iteration == 0 || _bestError < NearlyOptimal)
            {
                _best.CopyFrom(point);
            }
        }
    }

    private BarrierEnding? Divergence(int iteration, Iterate point, Residuals residuals)
    {
        double size = Vectors.LargestMagnitude(point.X);
        if (iteration == 0 || residuals.Complementarity >= 1)
        {
            _referenceSize = Math.Max(_referenceSize, 1 + size);
        }

        bool heedsGrowth = settings.NamedGrowth is not null || iteration - _lastProgress > 3;
        return iteration == 0 ? null
            : residuals.PrimalObjective < -settings.BarrierObjectiveRange || IsPrimalRay(point, residuals) ? BarrierEnding.PrimalDiverges
            : residuals.DualObjective > settings.BarrierObjectiveRange || IsDualRay(point, residuals) ? BarrierEnding.DualDiverges
            : size > settings.Growth * _referenceSize && residuals.Complementarity < 1 && heedsGrowth ? BarrierEnding.UnboundedFace
            : null;
    }

    private bool HasStalled(int iteration, Residuals residuals)
    {
        static bool Falls(ref double mark, double value, double floor)
        {
            bool falls = value < 0.8 * mark && mark > floor;
            mark = falls ? value : mark;
            return falls;
        }

        if ((Falls(ref _marks.Complementarity, residuals.Mu, 0) && residuals.Complementarity > 0.01 * settings.ComplementarityTolerance)
            | Falls(ref _marks.Primal, residuals.PrimalError, FeasibilityTolerance)
            | Falls(ref _marks.Dual, residuals.DualError, FeasibilityTolerance))
        {
            _lastProgress = iteration;
        }

        return _bestError < AllButOptimal ? iteration - _bestIteration >= 3 || iteration - _lastProgress >= 4 : iteration - _lastProgress >= 12;
    }

    /// <summary>Whether x has grown so far that, beside the fall of the objective, it all but solves Ax = 0.</summary>
    private bool IsPrimalRay(Iterate point, Residuals residuals)
    {
        double fall = form.Offset - residuals.PrimalObjective;
        return residuals.DualError > FeasibilityTolerance && fall > 0
            && (1 + _rightHandSideNorm + Vectors.Norm(residuals.Primal) + Vectors.Norm(point.X.AsSpan(0, form.BoxedCount))) * (1 + _costNorm) < RayTolerance * fall;
    }

    /// <summary>The same for the dual point and A'y + z - v = 0, which is Farkas's proof of infeasibility.</summary>
    private bool IsDualRay(Iterate point, Residuals residuals)
    {
        double rise = residuals.DualObjective - form.Offset;
        return residuals.PrimalError > FeasibilityTolerance && rise > 0
            && (1 + _costNorm + Vectors.Norm(residuals.Dual)) * (1 + Vectors.Norm(point.X)) < 1e4 * RayTolerance * rise;
    }
}
