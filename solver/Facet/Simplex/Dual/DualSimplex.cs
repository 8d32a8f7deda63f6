using Facet.LinearAlgebra;
using Facet.Model;
using Facet.Simplex.State;

namespace Facet.Simplex.Dual;

/// <summary>
/// The bounded dual simplex method, after Koberstein, "The dual simplex method" (2005). It keeps the reduced costs feasible,
/// by shifting costs where it must, and ends at a primal feasible basis or with a checked proof that there is none.
/// </summary>
internal sealed class DualSimplex(SimplexState state, SimplexMonitor monitor)
{
    private const double SmallPivot = 1e-6;
    private const int MostPostponements = 5;
    private const int MostSetbacks = 20;
    private const double SlightViolation = 1e-3;

    private readonly DualPricing _pricing = new(state, (DualPricingRule)monitor.Settings.DualGradient);
    private readonly DualRatioTest _ratioTest = new(state);
    private readonly IndexedVector _flipShift = new(state.RowCount);
    private SolveStyle _style;
    private double _objective;
    private int _stall;
    private int _perturbations;
    private int _postponements;

    /// <summary>After an infeasible outcome, this times the state's row of B⁻¹ is the proof.</summary>
    public double ProofSign { get; private set; }

    /// <summary>Runs both phases. The costs may be left shifted; the bounds are the program's own.</summary>
    public LpStatus Solve(SolveStyle style)
    {
        (_style, _stall, _perturbations, _postponements) = (style, 0, 0, 0);
        RefreshReducedCosts();
        Violations violations = DualFeasibility.Flip(state);
        if (style == SolveStyle.Cold || (monitor.Settings.PerturbAtOutset && style is not (SolveStyle.Probe or SolveStyle.CleanUp)))
        {
            Perturb();
        }

        if (violations.Sum > SlightViolation && style != SolveStyle.CleanUp)
        {
            monitor.InPhaseOne = true;
            DualFeasibility.UsePhaseOneBounds(state);
            LpStatus status = Iterate(double.PositiveInfinity);
            bool hasRay = status == LpStatus.Optimal && state.Objective(state.Costs) < -SlightViolation;
            state.RestoreBounds();
            if (status is LpStatus.IterationLimit or LpStatus.TimeLimit or LpStatus.Interrupted)
            {
                return status;
            }

            // No prices are feasible, so the program is unbounded or infeasible, which the primal method tells apart.
            monitor.InPhaseOne = false;
            if (hasRay && style is SolveStyle.Cold or SolveStyle.Warm)
            {
                return LpStatus.Failed;
            }
        }

        if (violations.Count > 0)
        {
            Rebuild();
        }

        return Iterate(state.Program.ScaleObjective(monitor.Limits.Cutoff));
    }

    private LpStatus Iterate(double cutoff)
    {
        if (monitor.InPhaseOne)
        {
            Rebuild();
        }

        state.Refresh();
        _pricing.Start();
        _objective = double.IsFinite(cutoff) ? state.Objective(state.Costs) : 0;
        (long nextCutoffTest, int cutoffTests, int setbacks, double rebuilt) = (0, 0, 0, double.NegativeInfinity);
        while (true)
        {
            if (!state.HasFactors || (_style == SolveStyle.Probe ? state.Factors.IsFull : monitor.ShouldRefactor(state)))
            {
                state.Factor();
                Rebuild();
                monitor.LogIteration(state, isDual: true);

                // The objective falls only through rounding error, which can make the method cycle among ill-conditioned bases.
                setbacks += _objective < rebuilt - (1e-4 * (1 + Math.Abs(rebuilt))) ? 1 : 0;
                rebuilt = _objective;
                if (setbacks > MostSetbacks)
                {
                    return LpStatus.Failed;
                }
            }

            if (_objective > cutoff && monitor.Iterations >= nextCutoffTest && state.Drift <= _style.TrustedDrift())
            {
                if (IsProvedAbove(cutoff))
                {
                    return LpStatus.ObjectiveLimit;
                }

                nextCutoffTest = monitor.Iterations + (1L << Math.Min(cutoffTests++, 8));
            }

            int position = _pricing.Choose();
            if (position < 0 && state.Drift <= _style.TrustedDrift())
            {
                return LpStatus.Optimal;
            }

            if (position < 0)
            {
                state.HasFactors = false;
            }
            else if ((monitor.StopStatus(state) ?? Step(position)) is LpStatus status)
            {
                return status;
            }
            else if (_objective > cutoff && cutoffTests == 0 && state.Drift > _style.TrustedDrift())
            {
                state.HasFactors = false;
            }
        }
    }

    private void RefreshReducedCosts()
    {
        if (!state.HasFactors)
        {
            state.Factor();
        }

        if (!state.HasReducedCosts)
        {
            state.ComputeReducedCosts();
        }
    }

    /// <summary>Recomputes what is stale and mends the dual violations that come to light.</summary>
    private void Rebuild()
    {
        RefreshReducedCosts();
        if (DualFeasibility.Flip(state).Count > 0)
        {
            DualFeasibility.Shift(state, monitor.Iterations);
        }

        state.Refresh();
        _pricing.Start();
        _objective = state.Objective(state.Costs);
    }

    private void Perturb()
    {
        if (_style != SolveStyle.Cold || _perturbations > 0 || monitor.Settings.PerturbAtOutset)
        {
            monitor.Note("Perturbation started.");
        }

        DualFeasibility.Perturb(state, monitor.Settings.Perturbation, monitor.Iterations);
        (_stall, _perturbations) = (0, _perturbations + 1);
    }

    private bool IsProvedAbove(double cutoff)
    {
        _objective = state.Objective(state.Costs);
        if (_objective <= cutoff || !state.AreCostsChanged || _style == SolveStyle.Probe)
        {
            return _objective > cutoff;
        }

        // The bound must hold for the true costs, so the working ones step aside for the test.
        Span<double> costs = state.Costs;
        double[] working = System.Buffers.ArrayPool<double>.Shared.Rent(costs.Length);
        costs.CopyTo(working);
        state.RestoreCosts();
        state.ComputeReducedCosts();
        bool isProved = Proofs.LowerBound(state) > cutoff;
        if (!isProved)
        {
            working.AsSpan(0, costs.Length).CopyTo(costs);
            state.AreCostsChanged = true;
            state.ComputeReducedCosts();
        }

        System.Buffers.ArrayPool<double>.Shared.Return(working);
        return isProved;
    }

    /// <summary>Tries to make the variable at a position leave. Returns null unless the solve is over.</summary>
    private LpStatus? Step(int position)
    {
        BasisFactorization factors = state.Factors;
        factors.BtranForUpdate(position, state.InverseRow);
        if (!_pricing.Confirm(position))
        {
            return null;
        }

        bool isAbove = state.BasicValues[position] > state.BasicUpper[position];
        double bound = isAbove ? state.BasicUpper[position] : state.BasicLower[position];
        double violation = Math.Abs(state.BasicValues[position] - bound);
        state.PivotRow.Compute(state.InverseRow);
        double pivotTolerance = factors.UpdateCount < 10 ? 1e-9 : 1e-7;
        int entering = _ratioTest.Choose(isAbove ? 1 : -1, violation, state.BasicTolerances[position], pivotTolerance);
        if (entering < 0)
        {
            return ConcludeInfeasible(position, isAbove ? 1 : -1, violation);
        }

        double rowPivot = state.PivotRow.Values[entering];
        if (Math.Abs(rowPivot) < SmallPivot && _postponements < MostPostponements)
        {
            return Postpone(position);
        }

        _pricing.SolveColumn(entering);
        double pivot = state.Column.Values[position];
        double error = Math.Abs(pivot - rowPivot) / Math.Abs(rowPivot);
        if (!(error < 1e-7) && factors.UpdateCount > 0)
        {
            factors.Threshold = factors.UpdateCount < 5 ? Math.Max(factors.Threshold, Math.Min(2 * factors.Threshold, 0.5)) : factors.Threshold;
            state.HasFactors = false;
            return null;
        }

        if (!(error < 1e-2))
        {
            return _postponements < 4 * MostPostponements ? Postpone(position) : LpStatus.Failed;
        }

        Pivot(entering, position, bound, isAbove);
        return null;
    }

    private LpStatus? Postpone(int position)
    {
        _postponements++;
        _pricing.Postpone(position);
        return null;
    }

    private void Pivot(int entering, int position, double bound, bool isAbove)
    {
        double[] reducedCosts = state.ReducedCosts;
        int leaving = state.Basic[position];
        ApplyFlips();
        double dualStep = reducedCosts[entering] / state.PivotRow.Values[entering];
        if (dualStep * (isAbove ? 1 : -1) < 0)
        {
            // Harris' test chose a reduced cost just on the wrong side, and a step backward could lose feasibility elsewhere.
            if (Math.Abs(reducedCosts[entering]) > 1e-12)
            {
                DualFeasibility.ShiftCost(state, entering, -reducedCosts[entering]);
            }

            dualStep = 0;
        }

        double primalStep = (state.BasicValues[position] - bound) / state.Column.Values[position];
        _objective += reducedCosts[entering] * primalStep;
        _stall = Math.Abs(reducedCosts[entering]) < 1e-10 ? _stall + 1 : Math.Max(_stall - 1, 0);
        if (dualStep != 0)
        {
            state.PivotRow.SubtractFrom(reducedCosts, dualStep);
        }

        reducedCosts[leaving] = -dualStep;
        state.MoveBasicValues(state.Column, primalStep);
        _pricing.Update(position);
        state.Exchange(entering, position, state.Values[entering] + primalStep, isAbove);
        _postponements = 0;
        monitor.CountIteration(state, isDual: true);
        if (_stall > (_perturbations == 0 ? 20 : 200) && _style != SolveStyle.Probe)
        {
            Perturb();
            _objective = state.Objective(state.Costs);
        }
    }

    private void ApplyFlips()
    {
        if (_ratioTest.Flips.IsEmpty)
        {
            return;
        }

        _flipShift.Clear();
        foreach (ref readonly DualRatioTest.Breakpoint flip in _ratioTest.Flips)
        {
            int variable = flip.Variable;
            double move = state.Moves[variable] * (state.Upper[variable] - state.Lower[variable]);
            _objective += state.ReducedCosts[variable] * move;
            state.PlaceAtBound(variable, move > 0);
            state.Factors.AddColumn(variable, move, _flipShift);
            state.Drift += Math.Abs(move) > 1e7 ? 1000 : 0;
        }

        state.OwnWork += 20L * _ratioTest.Flips.Length;
        state.Factors.Ftran(_flipShift);
        state.MoveBasicValues(_flipShift, 1);
        _pricing.Touch(_flipShift);
    }

    /// <summary>Deals with a row whose violation no entering variable can remove.</summary>
    private LpStatus? ConcludeInfeasible(int position, double sign, double violation)
    {
        int variable = state.Basic[position];
        double loosest = state.Program.LoosestTolerance(variable);
        ProofSign = sign;
        double margin = monitor.InPhaseOne ? 0 : Proofs.InfeasibilityMargin(state, state.InverseRow, ProofSign);
        if (margin > loosest)
        {
            return LpStatus.Infeasible;
        }

        if (state.Drift > 0)
        {
            state.HasFactors = false;
            return null;
        }

        if (violation <= loosest)
        {
            state.BasicTolerances[position] = state.Program.PrimalTolerances[variable] = loosest;
            _pricing.Touch(position);
            return null;
        }

        if (_postponements < MostPostponements)
        {
            return Postpone(position);
        }

        // Flips would leave a violation that the directive allows.
        if (Math.Abs(margin) <= loosest && state.BasicTolerances[position] < 1.5 * loosest && !monitor.InPhaseOne)
        {
            state.BasicTolerances[position] = state.Program.PrimalTolerances[variable] = 1.5 * loosest;
            _pricing.Touch(position);
            return null;
        }

        return LpStatus.Failed;
    }
}
