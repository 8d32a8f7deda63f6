using Ampl.Generation.Instances;
using Ampl.Graphs;
using Ampl.Options;
using Ampl.Presolve;
using Ampl.Problems.Preparation;
using Ampl.Solving.Checking;
using Formats.Sol;

namespace Ampl.Solving.Exchange;

/// <summary>A solver's values carried back through presolve and substitution, for every column and row of the instance.</summary>
internal sealed class RecoveredSolution
{
    /// <param name="problem">What was solved.</param>
    /// <param name="solution">The solver's values.</param>
    /// <param name="current">The values of all columns before the solve, which this takes over.</param>
    /// <param name="options">For rounding and tolerances.</param>
    public RecoveredSolution(PreparedProblem problem, Solution solution, double[] current, OptionTable options)
    {
        SolverView view = problem.View;
        Objective = solution.Objective >= 0 && solution.Objective < view.Objectives.Length ? view.Objectives[solution.Objective] : -1;
        Primals = current;
        Duals = new double[problem.Instance.Rows.Count];
        HasPrimals = solution.Primals.Length == view.Columns.Length;
        HasDuals = solution.Duals.Length > 0 || HasPrimals;
        for (int position = 0; position < solution.Duals.Length; position++)
        {
            Duals[view.Rows[position]] = solution.Duals[position];
        }

        if (HasPrimals)
        {
            RecoverPrimals(problem, solution.Primals);
        }

        // With no duals from the solver, or no optimum, those of the removed rows would mean nothing.
        bool isDualKnown = solution.Duals.Length > 0 || (view.Rows.Length == 0 && solution.ResultCode < 200);
        if (HasPrimals && isDualKnown && Objective >= 0)
        {
            DualRecovery.Recover(problem.Presolved, Objective, new(Primals), Duals, (options[Option.AbsBoundTolerance], options[Option.RelBoundTolerance]));
            if (problem.Instance.Substitutions.Count > 0)
            {
                ReducedCosts.CompleteDuals(problem, Objective, new(Primals), Duals);
            }
        }

        // The rounding that the user asks for is not the solver's fault.
        Warning = HasPrimals ? SolutionCheck.WarningAbout(problem.Generated, solution, Primals, options) : null;
        Round(options[Option.SolutionRound], options[Option.SolutionPrecision], view);
    }

    /// <summary>The instance's objective that the solver optimized, or -1.</summary>
    public int Objective { get; }

    public bool HasPrimals { get; }

    public bool HasDuals { get; }

    /// <summary>What is wrong with a point that the solver calls a solution.</summary>
    public string? Warning { get; }

    public double[] Primals { get; }

    public double[] Duals { get; }

    private void RecoverPrimals(PreparedProblem problem, double[] values)
    {
        (PresolveResult presolved, int[] positions) = (problem.Presolved, problem.View.Positions);
        for (int column = 0; column < Primals.Length; column++)
        {
            Primals[column] = positions[column] >= 0 ? values[positions[column]]
                : problem.Instance.Has(column, ColumnTraits.Outside | ColumnTraits.Defined) ? Primals[column]
                : presolved.NearestAllowed(column, Primals[column]);
        }

        Point point = new(Primals);
        foreach (Substitution substitution in problem.Instance.Substitutions)
        {
            Primals[substitution.Column] = point.ValueOf(substitution.Value);
        }

        if (problem.Instance.Substitutions.Count > 0)
        {
            ReducedCosts.EvaluateDefinitions(problem.Generated, Primals);
        }
    }

    private void Round(int? places, int? digits, SolverView view)
    {
        if (places is null && digits is not > 0)
        {
            return;
        }

        Func<double, double> round = places is { } decimals ? value => Rounding.Round(value, decimals) : value => Rounding.Precision(value, digits ?? 0);
        foreach (int column in view.Columns)
        {
            Primals[column] = round(Primals[column]);
        }

        for (int row = 0; row < Duals.Length; row++)
        {
            Duals[row] = round(Duals[row]);
        }
    }
}
