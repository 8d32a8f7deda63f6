namespace Facet.Mip.Cuts.Rounding;

/// <summary>
/// Complemented mixed-integer rounding. With f the fractional part of Capacity / δ, the knapsack implies
/// Σ (⌊w/δ⌋ + (frac(w/δ) - f)⁺ / (1 - f)) t ≤ ⌊Capacity/δ⌋ + s / (δ (1 - f)). The divisor δ and the bounds from which the
/// integers are measured are chosen greedily. On a tableau row, δ = 1 gives Gomory's mixed-integer cut.
/// </summary>
internal sealed class ComplementedRounding(SeparationPoint point, MixedKnapsack knapsack)
{
    private const double LeastFraction = 0.005;
    private const int MostDivisors = 8;
    private const int MostComplements = 20;

    // The places of the terms that are off their bounds, and of those that may count in the norm without being so.
    private readonly List<int> _inside = [];
    private readonly List<int> _negative = [];
    private readonly List<double> _divisors = [];

    public void Propose(CutKind kind)
    {
        Survey();
        double best = 0;
        double divisor = 0;
        foreach (double candidate in _divisors)
        {
            TryDivisor(candidate, ref best, ref divisor);
        }

        if (divisor == 0)
        {
            return;
        }

        double found = divisor;
        for (int halvings = 1; halvings <= 3; halvings++)
        {
            TryDivisor(Math.ScaleB(found, -halvings), ref best, ref divisor);
        }

        for (int k = 0; k < Math.Min(_inside.Count, MostComplements); k++)
        {
            TryComplement(ref knapsack.Integers[_inside[k]], ref best, divisor);
        }

        double capacity = knapsack.Capacity / divisor;
        double fraction = capacity - Math.Floor(capacity);
        foreach (ref IntegerTerm term in knapsack.Integers)
        {
            term.Trial = Round(term.Weight / divisor, fraction, 1 / (1 - fraction));
        }

        knapsack.Propose(Math.Floor(capacity), 1 / (divisor * (1 - fraction)), kind);
    }

    private static double Round(double weight, double fraction, double slope)
    {
        double floor = Math.Floor(weight);
        return floor + (double.MaxNative(0, weight - floor - fraction) * slope);
    }

    private void Survey()
    {
        _inside.Clear();
        _negative.Clear();
        _divisors.Clear();
        _divisors.Add(1);
        Span<IntegerTerm> terms = knapsack.Integers;
        double largest = 0;
        for (int place = 0; place < terms.Length; place++)
        {
            double size = Math.Abs(terms[place].Weight);
            if (Math.Abs(terms[place].Value) > SeparationPoint.Tolerance)
            {
                _inside.Add(place);
                largest = Math.Max(largest, size);
                if (_divisors.Count < MostDivisors && size > 1e-6 && !HasDivisor(size))
                {
                    _divisors.Add(size);
                }
            }
            else if (terms[place].Weight < 0)
            {
                _negative.Add(place);
            }
        }

        _divisors.Add(largest + 1);
    }

    private bool HasDivisor(double size)
    {
        foreach (double divisor in _divisors)
        {
            if (Math.Abs(divisor - size) <= 1e-7 * size)
            {
                return true;
            }
        }

        return false;
    }

    private void TryDivisor(double candidate, ref double best, ref double divisor)
    {
        double efficacy = Efficacy(candidate, best);
        if (efficacy > best * (1 + 1e-6))
        {
            (best, divisor) = (efficacy, candidate);
        }
    }

    private void TryComplement(ref IntegerTerm term, ref double best, double divisor)
    {
        if (term.Range * Math.Abs(term.Weight) > 1e5 * divisor)
        {
            return;
        }

        knapsack.Complement(ref term);
        double efficacy = Efficacy(divisor, best);
        if (efficacy > best * (1 + 1e-6))
        {
            best = efficacy;
        }
        else
        {
            knapsack.Complement(ref term);
        }
    }

    /// <summary>The efficacy of the rounding for a divisor; 0 if it is unsafe, or sure to fall short of <paramref name="toBeat"/>.</summary>
    private double Efficacy(double divisor, double toBeat)
    {
        double scale = 1 / divisor;
        double capacity = knapsack.Capacity * scale;
        double fraction = capacity - Math.Floor(capacity);
        if (fraction is < LeastFraction or > 1 - LeastFraction || knapsack.Magnitude * scale > 1e8 || !KeepsFreeTermsWhole(scale))
        {
            return 0;
        }

        double slope = 1 / (1 - fraction);
        double violation = -Math.Floor(capacity) - (scale * slope * knapsack.Overflow);
        double squares = scale * slope * scale * slope * knapsack.OverflowSquares;
        Span<IntegerTerm> terms = knapsack.Integers;
        point.Work += 10 + (3 * _inside.Count);
        foreach (int place in _inside)
        {
            double coefficient = Round(terms[place].Weight * scale, fraction, slope);
            violation += coefficient * terms[place].Value;
            squares += coefficient * coefficient;
        }

        if (violation <= Math.Max(toBeat * Math.Sqrt(squares), 1e-4))
        {
            return 0;
        }

        point.Work += 3 * _negative.Count;
        foreach (int place in _negative)
        {
            double coefficient = Round(terms[place].Weight * scale, fraction, slope);
            squares += coefficient * coefficient;
        }

        return violation / Math.Sqrt(squares);
    }

    /// <summary>Rounding a coefficient down is valid only for a variable that cannot be negative.</summary>
    private bool KeepsFreeTermsWhole(double scale)
    {
        foreach (int place in knapsack.FreePlaces)
        {
            if (!Presolve.Integers.IsWhole(knapsack.Integers[place].Weight * scale))
            {
                return false;
            }
        }

        return true;
    }
}
