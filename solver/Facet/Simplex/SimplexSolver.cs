using Facet.Directives;
using Facet.Model;

namespace Facet.Simplex;

/// <summary>
/// Solves a program once by the simplex method, under the limits of the directives. An optimum is checked against the unscaled
/// program; if it falls short, or the method fails, the solve goes on from its last basis with other scaling and safer pivots.
/// </summary>
internal static class SimplexSolver
{
    // An optimum that is further out than this many tolerances, whatever was tried, is a failure.
    private const double WorstReportable = 1e3;

    // A basis that is all but singular can wander for hours, so a retry from a reportable optimum gets only so much work.
    private const long LeastPolishingWork = 1_000_000_000;
    private const long PolishingWorkPerNonzero = 2000;

    /// <summary>The shares of their size by which the rows' bounds give way, when nothing else has helped.</summary>
    private static ReadOnlySpan<double> Widenings => [1e-15, 1e-14, 1e-13];

    public static LpResult Solve(
        LinearProgram program,
        SolveContext context,
        LpMethod method = LpMethod.Automatic,
        Basis? start = null,
        IterationCounts spent = default)
    {
        Settings settings = context.Settings;
        LpResult result = Attempt(program, context, method, start, spent);
        result = result is { Status: LpStatus.Unbounded, PrimalRay: { } ray } && SolutionCheck.MeetsBound(program, ray) ? Recheck(program, result, context) : result;
        double violation = Violation(program, result, settings);

        // A basis that has been repaired again and again is no place to go on from.
        for (int attempt = result.Repairs > settings.SingularLimit ? 2 : 0; attempt < 3 && violation > 1 && !IsOutOfRepairs(result, settings); attempt++)
        {
            Settings safer = settings with
            {
                Scale = attempt == 0 ? -1 : attempt == 1 ? 1 : settings.Scale,
                Markowitz = Math.Max(settings.Markowitz, 0.3),
                PerturbAtOutset = false,
            };
            bool restarts = attempt == 2 && violation > WorstReportable;
            LpMethod next = restarts
                ? (method == LpMethod.Primal || (method == LpMethod.Automatic && start is not null) ? LpMethod.Dual : LpMethod.Primal)
                : LpMethod.Automatic;
            WorkMeter meter = new(context.Meter);
            meter.LimitTo(violation > WorstReportable ? long.MaxValue : LeastPolishingWork + (PolishingWorkPerNonzero * program.Matrix.NonzeroCount));
            LpResult retry = Attempt(program, context with { Settings = safer, Meter = meter }, next, restarts ? null : result.Solution?.Basis, result.Iterations);

            // A point that is nearly optimal outweighs the verdict of a worse scaled attempt.
            double retryViolation = Violation(program, retry, settings);
            bool isBetter = retryViolation < violation && (retry.Status == LpStatus.Optimal || violation > WorstReportable);
            (result, violation) = isBetter ? (retry, retryViolation) : (result with { Iterations = retry.Iterations }, violation);
        }

        for (int step = 0; step < Widenings.Length && violation > WorstReportable && !IsOutOfRepairs(result, settings); step++)
        {
            LpResult retry = Attempt(Widened(program, Widenings[step]), context, method, null, result.Iterations);
            double retryViolation = retry.Status == LpStatus.Optimal ? Violation(program, retry, settings) : double.PositiveInfinity;
            (result, violation) = retryViolation < violation ? (retry, retryViolation) : (result with { Iterations = retry.Iterations }, violation);
        }

        return violation > WorstReportable ? result with { Status = LpStatus.Failed } : result with { HasUnscaledInfeasibilities = violation > 1 };
    }

    /// <summary>The limits that <c>iterations</c>, <c>lowerobj</c> and <c>upperobj</c> set, in minimization form.</summary>
    public static SimplexLimits LimitsOf(LinearProgram program, Settings settings)
    {
        double lower = settings.LowerObjective <= -1e75 ? double.NegativeInfinity : settings.LowerObjective;
        double upper = settings.UpperObjective >= 1e75 ? double.PositiveInfinity : settings.UpperObjective;
        (double below, double above) = program.ObjectiveSign < 0 ? (-upper, -lower) : (lower, upper);
        return new SimplexLimits { Iterations = settings.IterationLimit, StopBelow = below, StopAbove = above, Cutoff = above };
    }

    /// <summary>Whether <c>singular</c> was named and exceeded, so that nothing more may be tried.</summary>
    public static bool IsOutOfRepairs(LpResult result, Settings settings) => result.Repairs > settings.NamedSingularLimit;

    /// <summary>A rate that was too small for a pivot may still end a ray. Under other scaling it can be large enough.</summary>
    private static LpResult Recheck(LinearProgram program, LpResult unbounded, SolveContext context)
    {
        Settings rescaled = context.Settings with { Scale = context.Settings.Scale == 1 ? 0 : 1 };
        LpResult retry = Attempt(program, context with { Settings = rescaled }, LpMethod.Primal, unbounded.Solution?.Basis, unbounded.Iterations);
        return retry.Status == LpStatus.Optimal && Violation(program, retry, rescaled) <= 1 ? retry : unbounded with { Iterations = retry.Iterations };
    }

    /// <summary>Rounding the data to doubles can take away a program's only feasible point, and yet leave no proof that it has none.</summary>
    private static LinearProgram Widened(LinearProgram program, double share) => program with
    {
        RowLower = Array.ConvertAll(program.RowLower, bound => bound - (share * Math.Abs(bound))),
        RowUpper = Array.ConvertAll(program.RowUpper, bound => bound + (share * Math.Abs(bound))),
    };

    private static double Violation(LinearProgram program, LpResult result, Settings settings) => result.Status switch
    {
        LpStatus.Optimal => SolutionCheck.Violation(program, result.Solution!, settings),
        LpStatus.Failed => double.PositiveInfinity,
        _ => 0,
    };

    private static LpResult Attempt(LinearProgram program, SolveContext context, LpMethod method, Basis? start, IterationCounts spent)
    {
        SimplexEngine engine = new(program, context);
        if (start is not null)
        {
            engine.SetBasis(start);
        }

        SimplexLimits limits = LimitsOf(program, context.Settings);
        LpStatus status = engine.Solve(method, limits with { Iterations = Math.Max(limits.Iterations - spent.Simplex - spent.Network, 0) });
        LpResult result = engine.ToResult(status);
        if (status == LpStatus.Optimal && SolutionCheck.Violation(program, result.Solution!, context.Settings) > 1e-3)
        {
            engine.Refine();
            result = engine.ToResult(status);
        }

        return result with { Iterations = spent + result.Iterations };
    }
}
