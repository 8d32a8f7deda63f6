using System.Runtime.InteropServices;

namespace Facet.Mip.Cuts.Rounding;

/// <summary>
/// Cover inequalities of a binary knapsack, lifted exactly and in sequence (Gu, Nemhauser and Savelsbergh, "Lifted cover
/// inequalities for 0-1 integer programs: computation"). Cover members at 1 are held there at first. The fractional terms are
/// lifted up, then the held ones down, then the rest up. A table gives the least weight that reaches each left side.
/// </summary>
internal sealed class LiftedCover(SeparationPoint point, MixedKnapsack knapsack, CoverFinder finder)
{
    private const int LongestTable = 400;

    private readonly List<double> _leastWeights = [];
    private readonly List<int> _held = [];
    private readonly List<int> _waiting = [];
    private readonly List<double> _keys = [];
    private double _capacity;
    private int _rightSide;

    public void Propose(bool perWeight)
    {
        if (!finder.Find(perWeight))
        {
            return;
        }

        finder.MakeMinimal();
        if (!Seed())
        {
            return;
        }

        Span<IntegerTerm> terms = knapsack.Integers;
        foreach (int place in _waiting)
        {
            // A term that does not fit beside the held ones waits until they are free.
            if (terms[place].Value > SeparationPoint.Tolerance && terms[place].Weight <= _capacity)
            {
                LiftUp(ref terms[place]);
            }
        }

        foreach (int place in _held)
        {
            if (!LiftDown(ref terms[place]))
            {
                return;
            }
        }

        double violation = -_rightSide;
        foreach (ref readonly IntegerTerm term in terms)
        {
            violation += term.Trial > 0 ? term.Trial * term.Value : 0;
        }

        foreach (int place in _waiting)
        {
            if (terms[place].Value <= SeparationPoint.Tolerance && violation < 1e-4)
            {
                return;
            }

            if (terms[place].Trial < 0)
            {
                LiftUp(ref terms[place]);
                violation += terms[place].Trial * terms[place].Value;
            }
        }

        knapsack.Propose(_rightSide, 0, CutKind.Cover, preference: 1.1);
    }

    /// <summary>Starts from the cover's fractional members. Binary terms yet to be lifted get a negative coefficient.</summary>
    private bool Seed()
    {
        Span<IntegerTerm> terms = knapsack.Integers;
        foreach (ref IntegerTerm term in terms)
        {
            term.Trial = term.Range == 1 ? -1 : 0;
        }

        _held.Clear();
        _leastWeights.Clear();
        _leastWeights.Add(0);
        _capacity = knapsack.Capacity + finder.Margin;
        _rightSide = -1;
        foreach (int place in finder.Cover)
        {
            if (terms[place].Value >= 1 - SeparationPoint.Tolerance)
            {
                _held.Add(place);
                _capacity -= terms[place].Weight;
                terms[place].Trial = 0;
            }
            else if (++_rightSide < LongestTable)
            {
                Include(ref terms[place], 1);
            }
        }

        _waiting.Clear();
        _keys.Clear();
        for (int place = 0; place < terms.Length; place++)
        {
            if (terms[place].Trial < 0)
            {
                _waiting.Add(place);
                _keys.Add(terms[place].Value > SeparationPoint.Tolerance ? -terms[place].Value : 1 / terms[place].Weight);
            }
        }

        CollectionsMarshal.AsSpan(_keys).Sort(CollectionsMarshal.AsSpan(_waiting));
        point.Work += 20 * _waiting.Count;
        return _rightSide is >= 0 and < LongestTable && _capacity >= 0;
    }

    private void LiftUp(ref IntegerTerm term)
    {
        int reached = GreatestLeftSide(_capacity - term.Weight);
        Include(ref term, _rightSide - Math.Max(0, reached));
    }

    private bool LiftDown(ref IntegerTerm term)
    {
        _capacity += term.Weight;
        int reached = Math.Max(_rightSide, GreatestLeftSide(_capacity));
        if (_leastWeights.Count + reached - _rightSide > 4 * LongestTable)
        {
            return false;
        }

        Include(ref term, reached - _rightSide);
        _rightSide = reached;
        return true;
    }

    /// <summary>The greatest left side within a weight, or -1 if the weight is negative.</summary>
    private int GreatestLeftSide(double weight)
    {
        (int low, int high) = (-1, _leastWeights.Count - 1);
        while (low < high)
        {
            int middle = (low + high + 1) >> 1;
            (low, high) = _leastWeights[middle] <= weight ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private void Include(ref IntegerTerm term, int coefficient)
    {
        term.Trial = coefficient;
        if (coefficient == 0)
        {
            return;
        }

        for (int k = 0; k < coefficient; k++)
        {
            _leastWeights.Add(double.PositiveInfinity);
        }

        Span<double> table = CollectionsMarshal.AsSpan(_leastWeights);
        point.Work += table.Length;
        for (int value = table.Length - 1; value > 0; value--)
        {
            table[value] = double.MinNative(table[value], table[Math.Max(0, value - coefficient)] + term.Weight);
        }

        // Left sides beyond the whole knapsack's capacity are never asked for.
        CollectionsMarshal.SetCount(_leastWeights, Math.Max(0, GreatestLeftSide(knapsack.Capacity + (2 * finder.Margin))) + 1);
    }
}
