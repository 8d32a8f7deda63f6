using Facet.Barrier.Normal;
using Facet.Barrier.Vertex;
using Facet.LinearAlgebra.Cholesky;
using Facet.LinearAlgebra;
using Facet.Directives;
using Facet.Model;
using Facet.Simplex;

namespace Facet.Barrier;

/// <summary>
/// The barrier method with its crossover. An optimal result has a basis, from which the simplex method verifies it and removes
/// any rounding error; only under <c>crossover=0</c> is it an interior point. Infeasible, Unbounded and Failed are suspicions
/// that the simplex method has to settle.
/// </summary>
internal sealed class BarrierMethod
{
    private const int TypicalIterations = 25;

    // A dual simplex solve that takes longer than so many iterations seldom wins a race by much.
    private const int IterationsBeforeLead = 6;

    // Iterates that have converged, and yet miss the tolerances of the unscaled problem, get no further than this.
    private const int MostForAccuracy = 300;
    private const double NoVariableUpper = 1e20;

    private readonly LinearProgram _problem;
    private readonly LinearProgram _scaled;
    private readonly Scaling _scaling;
    private readonly StandardForm _form;
    private readonly Action<bool>? _leads;

    private BarrierMethod(LinearProgram problem, Settings settings, Action<bool>? leads)
    {
        _leads = leads;
        _problem = problem;
        _scaling = Scaling.Of(problem.Matrix, settings.Scale);
        _scaled = _scaling.Apply(problem);
        _form = new StandardForm(Capped(settings.BarrierVariableUpper));
    }

    /// <summary>Solves a program that has at least one row.</summary>
    /// <param name="problem">The program.</param>
    /// <param name="context">The directives, the log and the limits.</param>
    /// <param name="isWanted">Told the likely work of the iterations before their memory is taken; false calls them off.</param>
    /// <param name="leads">Told true once iterations that are large enough to share among threads are well under way, and false after them.</param>
    public static LpResult Solve(LinearProgram problem, SolveContext context, Func<double, bool>? isWanted = null, Action<bool>? leads = null)
    {
        double start = context.ElapsedSeconds;
        BarrierMethod method = new(problem, context.Settings, leads);
        SparseMatrix matrix = method._form.Matrix;
        context.AddWork((30L * matrix.NonzeroCount) + (50L * matrix.ColumnCount));
        NormalPattern? pattern = NormalPattern.Choose(matrix, method._form.ByRows, context);
        context.EndStage();
        return pattern is null || isWanted?.Invoke(TypicalIterations * method.IterationWork(pattern)) == false || context.ShouldStop
            ? new LpResult(context.StopStatus ?? LpStatus.Interrupted) { InPhaseOne = true }
            : method.Solve(pattern, context, start);
    }

    private LpResult Solve(NormalPattern pattern, SolveContext context, double start)
    {
        BarrierLog log = new(context, _problem.ObjectiveSign);
        long nonzeros = pattern.Ordering.Tree.Nonzeros;
        if (nonzeros > Math.Min(Array.MaxLength / 2, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (2 * sizeof(double))))
        {
            log.Line($"A Cholesky factor of {nonzeros} nonzeros does not fit in memory.");
            return new LpResult(LpStatus.Failed);
        }

        (BarrierEnding ending, LpSolution? point, int iterations) = Iterate(pattern, context, log, context.ElapsedSeconds - start);
        _leads?.Invoke(false);
        if (point is null)
        {
            return new LpResult(LpStatus.Interrupted);
        }

        context.EndStage();
        log.Ending(ending, context.ElapsedSeconds - start);
        IterationCounts counts = new() { Barrier = iterations };
        LpStatus status = ending switch
        {
            BarrierEnding.PrimalDiverges => LpStatus.Unbounded,
            BarrierEnding.DualDiverges => LpStatus.Infeasible,
            BarrierEnding.Lost => LpStatus.Failed,
            BarrierEnding.IterationLimit => LpStatus.IterationLimit,
            BarrierEnding.Stopped => context.StopStatus ?? LpStatus.Interrupted,
            _ => LpStatus.Optimal,
        };
        if (status == LpStatus.Optimal && (context.Settings.Crossover || ending != BarrierEnding.Converged))
        {
            LpResult basic = Crossover.Run(_problem, _scaled, _scaling, point, context);
            return basic with { Iterations = basic.Iterations + counts };
        }

        LpSolution solution = point.Unscaled(_problem, _scaling);
        return new LpResult(status) { Solution = solution, Objective = _problem.ObjectiveAt(solution.Values), Iterations = counts };
    }

    /// <summary>There is no point when a race is lost, since nobody would read it.</summary>
    private (BarrierEnding Ending, LpSolution? Point, int Iterations) Iterate(
        NormalPattern pattern,
        SolveContext context,
        BarrierLog log,
        double orderingSeconds)
    {
        PanelStructure structure = new(pattern.Graph, pattern.Ordering.Tree, _form.RowCount);
        log.Factor(pattern, structure, orderingSeconds);
        Crew crew = new(context, IterationWork(pattern));
        NormalEquations equations = new(_form, pattern, structure, crew, context);
        Iterate point = StartingPoint.Find(_form, equations, crew);
        Residuals residuals = new(_form, crew);
        PredictorCorrector stepper = new(_form, equations, point, residuals, crew);
        StoppingRule rule = new(_form, context.Settings, crew.Shares && context.Settings is { Crossover: true, NamedComplementarityTolerance: null });
        for (int iteration = 0; ; iteration++)
        {
            residuals.Measure(point);
            log.Iteration(iteration, residuals, stepper, equations);
            context.Progress?.Invoke(new SolveProgress("barrier", iteration, _problem.ObjectiveSign * residuals.PrimalObjective));
            BarrierEnding? ending = rule.Judge(iteration, point, residuals);
            if (ending == BarrierEnding.Converged && !context.Settings.Crossover && !IsAccurate(_form.Restore(point), context.Settings))
            {
                ending = residuals.Error < 1e-13 || iteration >= (context.Settings.NamedBarrierIterationLimit ?? MostForAccuracy) ? BarrierEnding.Stalled : null;
            }

            if (ending is BarrierEnding end)
            {
                return (end, _form.Restore(rule.PointFor(end, point)), iteration);
            }

            if (iteration == IterationsBeforeLead && crew.Shares)
            {
                _leads?.Invoke(true);
            }

            stepper.Prepare();
            if (context.ShouldStop)
            {
                return (BarrierEnding.Stopped, context.Meter is { IsExhausted: true } ? null : _form.Restore(point), iteration);
            }

            stepper.Step();
        }
    }

    private double IterationWork(NormalPattern pattern) =>
        pattern.Work + (12.0 * _form.Matrix.NonzeroCount) + (80.0 * (_form.RowCount + _form.ColumnCount));

    /// <summary>The scaled problem with <c>barvarup</c> in place of the infinite upper bounds.</summary>
    private LinearProgram Capped(double cap)
    {
        if (cap >= NoVariableUpper)
        {
            return _scaled;
        }

        double[] upper = [.. _scaled.ColumnUpper];
        for (int column = 0; column < upper.Length; column++)
        {
            if (double.IsInfinity(upper[column]) && _problem.ColumnLower[column] < cap)
            {
                upper[column] = cap / _scaling.Columns[column];
            }
        }

        return _scaled with { ColumnUpper = upper };
    }

    /// <summary>Whether an interior point meets the tolerances in the problem's own units and with its own bounds.</summary>
    private bool IsAccurate(LpSolution scaledPoint, Settings settings)
    {
        LpSolution point = scaledPoint.Unscaled(_problem, _scaling);
        double[] values = [.. point.Values, .. point.Activities];
        double[] prices = [.. point.ReducedCosts, .. point.Duals];
        for (int variable = 0; variable < values.Length; variable++)
        {
            (double lower, double upper) = _problem.BoundsOf(variable);
            bool isPriced = !double.IsInfinity(prices[variable] > 0 ? lower : upper) || Math.Abs(prices[variable]) <= settings.Optimality;
            if (!isPriced || Math.Max(lower - values[variable], values[variable] - upper) > settings.Feasibility)
            {
                return false;
            }
        }

        return true;
    }
}
