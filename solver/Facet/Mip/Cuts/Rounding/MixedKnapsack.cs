using System.Runtime.InteropServices;

namespace Facet.Mip.Cuts.Rounding;

/// <summary>An integer variable x, measured from a bound as t = Sign × (x - Origin), with 0 ≤ t ≤ Range.</summary>
internal struct IntegerTerm
{
    public int Variable;
    public int Sign;
    public double Origin;
    public double Range;

    /// <summary>The value of t at the point.</summary>
    public double Value;

    public double Weight;

    /// <summary>The coefficient of t in the inequality being derived.</summary>
    public double Trial;

    /// <summary>The coefficient of x in the best inequality so far.</summary>
    public double Best;
}

/// <summary>A continuous variable x, measured as t = Sign × (x - Bound) ≥ 0, with a negative weight.</summary>
internal readonly record struct ContinuousTerm(int Variable, int Sign, AffineBound Bound, double Weight);

/// <summary>
/// An equation relaxed to Σ w t ≤ Capacity + s over nonnegative integers t and one continuous s ≥ 0, by measuring each variable
/// from its nearest simple or variable bound (Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs").
/// It keeps the most efficacious of the inequalities Σ g t ≤ r + μ s proposed for it, and carries that one back to the columns.
/// </summary>
internal sealed class MixedKnapsack(SeparationPoint point, VariableBounds bounds)
{
    private const double Noise = 1e-12;

    private readonly List<IntegerTerm> _integers = [];
    private readonly List<ContinuousTerm> _continuous = [];
    private readonly SparseSum _integerPart = new();
    private double _bestRightSide;
    private double _bestMultiplier;

    public Span<IntegerTerm> Integers => CollectionsMarshal.AsSpan(_integers);

    public double Capacity { get; private set; }

    /// <summary>The sum of the magnitudes that went into the capacity, by which its rounding error is judged.</summary>
    public double Magnitude { get; private set; }

    /// <summary>The value of s at the point.</summary>
    public double Overflow { get; private set; }

    /// <summary>The sum of the squared weights within s.</summary>
    public double OverflowSquares { get; private set; }

    public bool HasOverflow => _continuous.Count > 0;

    public bool UsesVariableBounds { get; private set; }

    /// <summary>The places of integers without any bound. They are measured from zero, and may be negative.</summary>
    public List<int> FreePlaces { get; } = [];

    public double BestEfficacy { get; private set; }

    public CutKind? BestKind { get; private set; }

    /// <summary>Reads factor × equation ≤ 0; false if no inequality derived from it can remove the point.</summary>
    public bool Load(SparseSum equation, double factor)
    {
        _integers.Clear();
        _continuous.Clear();
        FreePlaces.Clear();
        _integerPart.Reset(point.VariableCount);
        Capacity = 0;
        Magnitude = 0;
        Overflow = 0;
        OverflowSquares = 0;
        UsesVariableBounds = false;
        BestEfficacy = CutPool.LeastEfficacy;
        BestKind = null;
        point.Work += 10 * equation.Indices.Length;
        double noise = Noise * Math.Abs(factor) * equation.LargestMagnitude();
        foreach (int variable in equation.Indices)
        {
            double weight = factor * equation[variable];
            if (weight != 0 && !Read(variable, weight, noise))
            {
                return false;
            }
        }

        bool isFractional = false;
        foreach (int variable in _integerPart.Indices)
        {
            if (_integerPart[variable] != 0)
            {
                AddInteger(variable, _integerPart[variable]);
                isFractional |= point.Fractionality(variable) > SeparationPoint.Tolerance;
            }
        }

        return isFractional;
    }

    /// <summary>Measures an integer from its other bound, which must be finite.</summary>
    public void Complement(ref IntegerTerm term)
    {
        MoveConstant(term.Weight * term.Range);
        term.Origin += term.Sign * term.Range;
        term.Sign = -term.Sign;
        term.Weight = -term.Weight;
        term.Value = term.Range - term.Value;
    }

    /// <summary>Makes every weight positive; false if a bound is missing for that.</summary>
    public bool MakeWeightsPositive()
    {
        foreach (ref IntegerTerm term in Integers)
        {
            if (term.Weight < 0)
            {
                if (term.Range > 1e6)
                {
                    return false;
                }

                Complement(ref term);
            }
        }

        return FreePlaces.Count == 0;
    }

    /// <summary>Proposes Σ Trial × t ≤ rightSide + multiplier × s, to be kept if it is the most efficacious so far.</summary>
    public void Propose(double rightSide, double multiplier, CutKind kind, double preference = 1)
    {
        double violation = -rightSide - (multiplier * Overflow);
        double squares = multiplier * multiplier * OverflowSquares;
        foreach (ref readonly IntegerTerm term in Integers)
        {
            violation += term.Trial * term.Value;
            squares += CanMove(term, term.Trial) ? term.Trial * term.Trial : 0;
        }

        point.Work += 4 * _integers.Count;
        double efficacy = preference * violation / Math.Sqrt(squares);
        if (efficacy > BestEfficacy)
        {
            (BestEfficacy, BestKind, _bestMultiplier) = (efficacy, kind, multiplier);
            _bestRightSide = rightSide + (1e-14 * multiplier * Magnitude);
            foreach (ref IntegerTerm term in Integers)
            {
                term.Best = term.Sign * term.Trial;
                _bestRightSide += term.Best * term.Origin;
            }
        }
    }

    /// <summary>Whether a term could lower the left side from where it is. Only such terms count in the efficacy.</summary>
    public static bool CanMove(in IntegerTerm term, double coefficient) =>
        (coefficient > 0 ? term.Value : term.Range - term.Value) > SeparationPoint.Tolerance;

    /// <summary>Adds the best inequality's left side, in terms of the columns, and returns its right side.</summary>
    public double WriteBest(SparseSum terms)
    {
        double rightSide = _bestRightSide;
        foreach (ref readonly IntegerTerm term in Integers)
        {
            point.AddVariable(terms, term.Variable, term.Best);
        }

        foreach (ContinuousTerm term in CollectionsMarshal.AsSpan(_continuous))
        {
            double coefficient = _bestMultiplier * term.Weight * term.Sign;
            point.AddVariable(terms, term.Variable, coefficient);
            point.AddVariable(terms, term.Bound.Partner, -coefficient * term.Bound.Slope);
            rightSide += coefficient * term.Bound.Constant;
        }

        return rightSide;
    }

    private void MoveConstant(double constant)
    {
        Capacity -= constant;
        Magnitude += Math.Abs(constant);
    }

    private bool Read(int variable, double weight, double noise)
    {
        (double lower, double upper) = (point.Lower[variable], point.Upper[variable]);
        if (lower == upper || Math.Abs(weight) <= noise)
        {
            double least = weight * (weight > 0 ? lower : upper);
            MoveConstant(double.IsFinite(least) ? least : 0);
            return true;
        }

        bool isIntegral = point.IsIntegral[variable];
        if (isIntegral && (upper - lower == 1 || variable >= point.ColumnCount))
        {
            _integerPart.Add(variable, weight);
            return true;
        }

        (AffineBound bound, int sign) = ChooseBound(variable, weight);
        if (isIntegral
            && (
                bound.Partner < 0
                || (
                    point.Program.IsInteger(variable)
                    && (bound.Distance > SeparationPoint.Tolerance || point.Distance(variable) <= SeparationPoint.Tolerance))))
        {
            _integerPart.Add(variable, weight);
            return true;
        }

        MoveConstant(weight * bound.Constant);
        if (bound.Partner >= 0)
        {
            _integerPart.Add(bound.Partner, weight * bound.Slope);
            UsesVariableBounds = true;
        }

        if (sign * weight < 0)
        {
            _continuous.Add(new ContinuousTerm(variable, sign, bound, sign * weight));
            Overflow += Math.Abs(weight) * bound.Distance;
            OverflowSquares += weight * weight;
        }

        return double.IsFinite(bound.Constant);
    }

    /// <summary>The nearer bound. A tie goes to the one that drops the term and keeps the cut sparse, or in some rounds to a variable one.</summary>
    private (AffineBound Bound, int Sign) ChooseBound(int variable, double weight)
    {
        (AffineBound lower, AffineBound upper) = (bounds.Nearest(variable, -1), bounds.Nearest(variable, 1));
        bool isTie = Math.Abs(lower.Distance - upper.Distance) <= SeparationPoint.Tolerance;
        bool favorsPartner = point.Serial % 3 == 0 && lower.Partner < 0 != upper.Partner < 0;
        bool takesLower = !isTie ? lower.Distance < upper.Distance : favorsPartner ? lower.Partner >= 0 : weight > 0;
        return takesLower ? (lower, 1) : (upper, -1);
    }

    private void AddInteger(int variable, double weight)
    {
        (double lower, double upper, double value) = (point.Lower[variable], point.Upper[variable], point.Values[variable]);
        (int sign, double origin) = value - lower <= upper - value ? (1, lower) : (-1, upper);
        if (double.IsInfinity(origin))
        {
            FreePlaces.Add(_integers.Count);
            origin = 0;
        }

        MoveConstant(weight * origin);
        _integers.Add(
            new IntegerTerm
            {
                Variable = variable,
                Sign = sign,
                Origin = origin,
                Range = upper - lower,
                Value = sign * (value - origin),
                Weight = sign * weight,
            });
    }
}
