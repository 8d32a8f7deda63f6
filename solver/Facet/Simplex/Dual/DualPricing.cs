using System.Numerics;
using System.Runtime.CompilerServices;
using Facet.LinearAlgebra;
using Facet.Simplex.State;

namespace Facet.Simplex.Dual;

/// <summary>
/// Chooses the leaving variable by its squared violation over an edge weight. Steepest edge takes as weight the squared norm of
/// the row of B⁻¹ (slack space) or of the whole tableau row, and updates it by the recurrence of Forrest and Goldfarb,
/// Mathematical Programming 57 (1992). The chosen row's weight is always computed afresh, so that errors do not last.
/// </summary>
internal sealed class DualPricing(SimplexState state, DualPricingRule rule)
{
    private const double SmallestWeight = 1e-4;
    private const long MostStartingWork = 200_000_000;

    private readonly Tournament _tournament = new(state.RowCount);
    private readonly IndexedVector _products = new(state.RowCount);
    private double _leavingWeight;
    private bool _hasProducts;

    public int Choose() => _tournament.Best(
        new Scorer(state.BasicValues, state.BasicLower, state.BasicUpper, state.BasicTolerances, state.RowWeights), ref state.OwnWork);

    public void Touch(IndexedVector positions) => _tournament.Touch(positions.Nonzeros);

    public void Touch(int position) => _tournament.Touch(position);

    public void Start()
    {
        _tournament.TouchAll();
        if (state.HasRowWeights)
        {
            return;
        }

        state.HasRowWeights = true;
        Array.Fill(state.RowWeights, 1);
        bool isSlack = rule != DualPricingRule.FullSpace && !state.Basic.AsSpan().ContainsAnyInRange(0, Math.Max(state.ColumnCount - 1, 0));
        if (isSlack || rule is DualPricingRule.Dantzig or DualPricingRule.UnitInitialNorms)
        {
            return;
        }

        // A start that is nearly optimal is not worth exact weights.
        bool isAutomatic = rule == DualPricingRule.Automatic;
        long limit = isAutomatic ? state.Work + Math.Min(Violations.Primal(state).Count * (2000L + (2L * state.RowCount)), MostStartingWork) : long.MaxValue;
        for (int position = 0; position < state.RowCount && state.Work < limit; position++)
        {
            state.Factors.BtranForUpdate(position, state.InverseRow);
            state.RowWeights[position] = ExactWeight();
        }
    }

    /// <summary>Corrects a row's weight from its row of B⁻¹, and says whether the row still deserves to have been chosen.</summary>
    public bool Confirm(int position)
    {
        if (rule == DualPricingRule.Dantzig)
        {
            return true;
        }

        double estimate = state.RowWeights[position];
        state.RowWeights[position] = _leavingWeight = ExactWeight();
        _tournament.Touch(position);
        return !(estimate < 0.25 * _leavingWeight);
    }

    /// <summary>Makes a row much less attractive until it is next chosen.</summary>
    public void Postpone(int position)
    {
        state.RowWeights[position] *= 1e6;
        _tournament.Touch(position);
    }

    /// <summary>Solves for the entering column, and on the way for the products that <see cref="Update"/> needs, if that is cheaper.</summary>
    public void SolveColumn(int entering)
    {
        state.Factors.LoadColumn(entering, state.Column);
        _hasProducts = rule is not (DualPricingRule.Dantzig or DualPricingRule.FullSpace)
            && state.Factors.TryFtranPair(state.Column, state.InverseRow, _products);
        if (!_hasProducts)
        {
            state.Factors.FtranForUpdate(state.Column);
        }
    }

    /// <summary>Updates the weights for a pivot, before the factors change.</summary>
    public void Update(int leavingPosition)
    {
        IndexedVector column = state.Column;
        (double[] weights, double[] entries, double[] products) = (state.RowWeights, column.Values, _products.Values);
        _tournament.Touch(column.Nonzeros);
        if (rule == DualPricingRule.Dantzig)
        {
            weights[leavingPosition] = 1;
            return;
        }

        if (!_hasProducts)
        {
            ComputeProducts();
        }

        double pivot = entries[leavingPosition];
        (double square, double linear) = (_leavingWeight / (pivot * pivot), -2 / pivot);
        foreach (int position in column.Nonzeros)
        {
            double entry = entries.At(position);
            double weight = weights.At(position) + (entry * ((square * entry) + (linear * products.At(position))));
            weights.At(position) = double.MaxNative(weight, SmallestWeight);
        }

        weights[leavingPosition] = Math.Max(square, SmallestWeight);
        state.OwnWork += 2 * column.Count;
    }

    /// <summary>The inner product of each row with the leaving one.</summary>
    private void ComputeProducts()
    {
        if (rule != DualPricingRule.FullSpace)
        {
            state.Factors.Ftran(state.InverseRow, _products);
            return;
        }

        _products.Clear();
        foreach (int variable in state.PivotRow.Nonzeros)
        {
            if (state.Moves[variable] != 0)
            {
                state.Factors.AddColumn(variable, state.PivotRow.Values[variable], _products);
            }
        }

        state.OwnWork += 10L * state.PivotRow.Nonzeros.Length;
        state.Factors.Ftran(_products);
    }

    private double ExactWeight()
    {
        if (rule != DualPricingRule.FullSpace)
        {
            return Math.Max(state.InverseRow.SquaredNorm(), SmallestWeight);
        }

        state.PivotRow.Compute(state.InverseRow);
        double sum = 1;
        foreach (int variable in state.PivotRow.Nonzeros)
        {
            sum += state.Moves[variable] != 0 ? state.PivotRow.Values[variable] * state.PivotRow.Values[variable] : 0;
        }

        return sum;
    }

    private readonly struct Scorer(double[] values, double[] lower, double[] upper, double[] tolerances, double[] weights) : Tournament.IScorer
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Scores(int first)
        {
            Vector<double> value = values.VectorAt(first);
            Vector<double> violation = Vector.MaxNative(lower.VectorAt(first) - value, value - upper.VectorAt(first));
            Vector<double> isViolated = Vector.AsVectorDouble(Vector.GreaterThan(violation, tolerances.VectorAt(first)));
            return isViolated & (violation * violation / weights.VectorAt(first));
        }
    }
}

/// <summary>The numbers are those of <c>dgradient</c>.</summary>
internal enum DualPricingRule
{
    Automatic,
    Dantzig,
    FullSpace,
    SlackSpace,
    UnitInitialNorms,
}
