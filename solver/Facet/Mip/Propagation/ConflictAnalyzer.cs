using System.Runtime.InteropServices;
using Facet.Mip.Modeling;

namespace Facet.Mip.Propagation;

/// <summary>
/// Turns an infeasible subproblem into a nogood. It finds few bound changes that suffice for the infeasibility, then replaces
/// the latest by its reasons until one change of the deepest level remains: the first unique implication point
/// (Achterberg, Conflict analysis in mixed integer programming, 2007).
/// </summary>
internal sealed class ConflictAnalyzer(SearchModel model, Domain domain)
{
    private readonly Trail _trail = domain.Trail;
    private readonly PriorityQueue<int, int> _frontier = new();
    private readonly List<(double Gain, int Position, double Weight)> _candidates = [];
    private readonly List<int> _marked = [];
    private readonly List<Bound> _nogood = [];
    private bool[] _isMarked = [];

    public long Work { get; private set; }

    /// <summary>The most bounds that a nogood may have.</summary>
    public int SizeLimit { get; init; } = Math.Min(60, 10 + (model.IntegerColumns.Length / 10));

    /// <summary>The positions on the trail that the last analysis met.</summary>
    public ReadOnlySpan<int> Causes => CollectionsMarshal.AsSpan(_marked);

    /// <summary>The nogood behind the domain's own infeasibility, or null if there is no short one.</summary>
    public Bound[]? AnalyzePropagation()
    {
        if (domain.ViolatedInequality >= 0)
        {
            return Analyze(model.Inequalities.Terms(domain.ViolatedInequality), domain.Activities.Limit(domain.ViolatedInequality));
        }

        Reset();
        Mark(_trail.LastChangeBefore(domain.CrossedSide, _trail.Count));
        Mark(_trail.LastChangeBefore(domain.CrossedSide ^ 1, _trail.Count));
        return Resolve();
    }

    /// <summary>The nogood behind a globally valid inequality that the bounds violate, or null if there is no short one.</summary>
    public Bound[]? Analyze(ReadOnlySpan<Term> terms, double limit)
    {
        Reset();
        Explain(terms, -1, _trail.Count, limit);
        return Resolve();
    }

    private void Reset()
    {
        foreach (int position in _marked)
        {
            _isMarked[position] = false;
        }

        if (_isMarked.Length < _trail.Count)
        {
            _isMarked = new bool[2 * _trail.Count];
        }

        _marked.Clear();
        _frontier.Clear();
        _nogood.Clear();
    }

    private void Mark(int position)
    {
        if (position >= _trail.GlobalCount && !_isMarked[position])
        {
            _isMarked[position] = true;
            _marked.Add(position);
            _frontier.Enqueue(position, -position);
            Work += 30;
        }
    }

    private Bound[]? Resolve()
    {
        int levelStart = _frontier.TryPeek(out int deepest, out _) ? _trail.LevelStartOf(deepest) : 0;
        while (_frontier.TryDequeue(out int position, out _))
        {
            if (_frontier.Count > 10 * SizeLimit || _nogood.Count >= SizeLimit)
            {
                return null;
            }

            ref readonly TrailEntry entry = ref _trail[position];
            if (ShouldReplace(entry, position, levelStart))
            {
                MarkReasons(entry, position);
            }
            else if (!HasSide(entry.Side))
            {
                _nogood.Add(new Bound(entry.Side, entry.Value));
            }
        }

        return [.. _nogood];
    }

    private bool ShouldReplace(in TrailEntry entry, int position, int levelStart)
    {
        if (entry.Kind == ReasonKind.Decision)
        {
            return false;
        }

        // A single cause never lengthens the nogood, and the denial of a continuous bound is too weak to keep.
        if (entry.Kind == ReasonKind.Implication || !model.IsIntegral[entry.Side >> 1])
        {
            return true;
        }

        bool hasCompany = _frontier.TryPeek(out int next, out _) && next >= levelStart;
        return (position >= levelStart && hasCompany) || _frontier.Count + _nogood.Count >= SizeLimit;
    }

    private bool HasSide(int side)
    {
        foreach (Bound bound in _nogood)
        {
            if (bound.Side == side)
            {
                return true;
            }
        }

        return false;
    }

    private void MarkReasons(in TrailEntry entry, int position)
    {
        int deniedSide = entry.Side ^ 1;
        if (entry.Kind == ReasonKind.Implication)
        {
            Mark(entry.Reason);
        }
        else if (entry.Kind == ReasonKind.Inequality)
        {
            Explain(model.Inequalities.Terms(entry.Reason), deniedSide, position, domain.Activities.Limit(entry.Reason));
        }
        else
        {
            foreach (Bound bound in domain.Nogoods[entry.Reason])
            {
                if (bound.Side != deniedSide)
                {
                    Mark(_trail.FirstChangeImplying(bound));
                }
            }
        }
    }

    /// <summary>
    /// Marks changes before <paramref name="position"/> that push the activity above the limit, when the denied side, if any,
    /// takes the least value that the entry at that position rules out.
    /// </summary>
    private void Explain(ReadOnlySpan<Term> terms, int deniedSide, int position, double limit)
    {
        double activity = 0;
        double magnitude = 0;
        int globalCount = _trail.GlobalCount;
        _candidates.Clear();
        foreach (ref readonly Term term in terms)
        {
            double value = _trail.GlobalBounds[term.Side];
            if (term.Side == deniedSide)
            {
                value = (model.IsIntegral[deniedSide >> 1] ? 1 : 0) - _trail[position].Value;
            }
            else if (_trail.Bounds[term.Side] > value && _trail.LastChangeBefore(term.Side, position) is int last && last >= globalCount)
            {
                if (!_isMarked[last])
                {
                    _candidates.Add((term.Weight * (_trail[last].Value - value), last, term.Weight));
                }

                value = _trail[last].Value;
            }

            activity += term.Weight * value;
            magnitude += Math.Abs(term.Weight * value);
        }

        Work += (4 * terms.Length) + (20 * _candidates.Count);
        MarkNeeded(activity - limit - Tolerances.ForSum(magnitude));
    }

    /// <summary>Spends the surplus on dropping the smallest changes, and then on weakening the others.</summary>
    private void MarkNeeded(double surplus)
    {
        Span<(double Gain, int Position, double Weight)> candidates = CollectionsMarshal.AsSpan(_candidates);
        if (surplus > 0)
        {
            candidates.Sort(static (x, y) => x.Gain == y.Gain ? y.Position - x.Position : x.Gain.CompareTo(y.Gain));
        }

        foreach ((double gain, int last, double weight) in candidates)
        {
            if (gain < surplus)
            {
                surplus -= gain;
                continue;
            }

            int position = last;
            while (position >= _trail.GlobalCount && weight * (_trail[position].Value - _trail[position].OldValue) < surplus)
            {
                surplus -= weight * (_trail[position].Value - _trail[position].OldValue);
                position = _trail[position].OldPosition;
            }

            Mark(position);
        }
    }
}
