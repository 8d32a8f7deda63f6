using Facet.Barrier.Normal;
using Facet.LinearAlgebra;

namespace Facet.Barrier;

/// <summary>
/// One step of the primal-dual method of Mehrotra, SIAM J. Optimization 2 (1992), with the centrality correctors of Gondzio,
/// Computational Optimization and Applications 6 (1996). The predictor removes all three residuals. A corrector changes only the
/// complementary products, and one for centrality is added with the weights that allow the longest steps.
/// </summary>
internal sealed class PredictorCorrector(StandardForm form, NormalEquations equations, Iterate point, Residuals residuals, Crew crew)
{
    // Correctors move the products into this range of multiples of their target.
    private const double LeastProduct = 0.1;
    private const double GreatestProduct = 10;
    private const double GreatestCentering = 0.25;

    // Another corrector is tried only after one that lengthened the steps by this factor.
    private const double WorthwhileGain = 1.05;

    // Products that are small beside the residuals' part of the gap make the steps crawl, so the target may even rise above the first.
    private const double ShareOfInfeasibleGap = 0.7;
    private const double GreatestRise = 3;

    private readonly NewtonDirections _newton = new(form, equations, point, residuals, crew);
    private readonly StepLengths _lengths = new(point, crew);
    private readonly Iterate _direction = new(form, equations.DenseCount);
    private readonly Iterate _corrector = new(form, equations.DenseCount);
    private readonly int _correctorLimit = (int)Math.Clamp(Math.Log2(1 + equations.SolvesPerFactor) - 0.5, 1, 5);
    private double _firstMu;
    private bool _wasRough;

    private delegate void Aim(Pairs at, Pairs direction, double[] changes, int start, int end);

    public Steps Taken { get; private set; }

    public int Correctors { get; private set; }

    /// <summary>Factors the Newton equations at the point, whose residuals must be current.</summary>
    public void Prepare() => _newton.Factor();

    /// <summary>Moves the point.</summary>
    public void Step()
    {
        SetChanges(static (at, _, changes, start, end) => Vectors.Multiply(changes.AsSpan(start..end), at.Primal.AsSpan(start), at.Dual.AsSpan(start), -1));
        _newton.Find(_direction, removesResiduals: true);

        // Correctors are wasted on a predictor that the polish will change much.
        _wasRough = _wasRough && _newton.Polish(_direction, _corrector);
        Steps steps = _lengths.Along(_direction);
        double target = Target(steps);
        steps = AddSecondOrder(steps, target);
        for (Correctors = 0; Correctors < _correctorLimit && steps.Least < 0.9;)
        {
            Steps before = steps;
            steps = AddCentering(steps, target);
            Correctors += steps == before ? 0 : 1;
            if (!(steps.Product > WorthwhileGain * before.Product))
            {
                break;
            }
        }

        _wasRough |= _newton.Polish(_direction, _corrector);
        Taken = _lengths.Damped(_direction, residuals.Mu);
        point.Move(_direction, Taken, crew);
    }

    /// <summary>The product at which the correctors aim, given the steps along the predictor.</summary>
    private double Target(Steps steps)
    {
        double mu = residuals.Mu;
        _firstMu = _firstMu == 0 ? mu : _firstMu;
        double ratio = mu > 0 ? _lengths.MeanProduct(_direction, steps, mu) / mu : 0;
        double target = mu * Math.Clamp(ratio * ratio * ratio, 1e-8, GreatestCentering);
        return Math.Max(target, Math.Min(ShareOfInfeasibleGap * residuals.InfeasibleGap, GreatestRise * _firstMu));
    }

    private Steps AddSecondOrder(Steps steps, double target)
    {
        // After a short predictor the second-order term is far too large.
        double trust = Math.Min(1, 10 * Math.Sqrt(steps.Product));
        SetChanges((_, direction, changes, start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                changes.At(i) = target - (trust * direction.Primal.At(i) * direction.Dual.At(i));
            }
        });
        _newton.Find(_corrector, removesResiduals: false);
        _direction.Move(_corrector, Steps.Full, crew);
        return _lengths.Along(_direction);
    }

    /// <summary>Adds what would bring the products at longer steps into range, if that does lengthen the steps.</summary>
    private Steps AddCentering(Steps steps, double target)
    {
        Steps trial = new(Longer(steps.Primal), Longer(steps.Dual));
        SetChanges((at, direction, changes, start, end) => Center(at, direction, trial, target, changes.AsSpan(0, end), start));
        _newton.Find(_corrector, removesResiduals: false);
        (Steps weights, Steps longer) = _lengths.Weigh(_direction, _corrector, leastWeight: steps.Product);
        bool helpsPrimal = longer.Primal >= steps.Primal;
        bool helpsDual = longer.Dual >= steps.Dual;
        _direction.Move(_corrector, new Steps(helpsPrimal ? weights.Primal : 0, helpsDual ? weights.Dual : 0), crew);
        return new Steps(helpsPrimal ? longer.Primal : steps.Primal, helpsDual ? longer.Dual : steps.Dual);
    }

    private static double Longer(double step) => Math.Min(1, (1.5 * step) + 0.3);

    private static void Center(Pairs at, Pairs direction, Steps trial, double target, Span<double> changes, int start)
    {
        (double[] x, double[] z) = at;
        (double[] dx, double[] dz) = direction;
        double low = LeastProduct * target;
        double high = GreatestProduct * target;
        for (int i = start; i < changes.Length; i++)
        {
            double product = (x.At(i) + (trial.Primal * dx.At(i))) * (z.At(i) + (trial.Dual * dz.At(i)));
            changes[i] = double.MaxNative(double.MinNative(double.MaxNative(product, low), high) - product, -high);
        }
    }

    private void SetChanges(Aim aim) => crew.Sweep(form.BoundedCount, (start, end) =>
    {
        for (int side = 0; side < Iterate.Sides && start < _newton.Changes[side].Length; side++)
        {
            aim(point[side], _direction[side], _newton.Changes[side], start, Math.Min(end, _newton.Changes[side].Length));
        }
    });
}
