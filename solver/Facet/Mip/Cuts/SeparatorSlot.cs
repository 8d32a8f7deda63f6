using Facet.Mip.Cuts.Separators;

namespace Facet.Mip.Cuts;

/// <summary>
/// A separator with its record: how many of its cuts the next LP held tight, and for how much work. One that does better than the
/// others gets more work, one that does worse gets less, and one that gives nothing sits out ever more rounds.
/// </summary>
internal sealed class SeparatorSlot(ISeparator separator, bool isForced, int share)
{
    private const double Memory = 0.6;
    private const double GreatestBoost = 8;
    private const double LeastBoost = 0.25;

    private double _boost = 1;
    private bool _hasRun;
    private bool _wasCutShort;
    private double _newHits;
    private int _failures;
    private int _roundsToSkip;

    /// <summary>The tight cuts of recent rounds.</summary>
    public double Hits { get; private set; }

    public double Work { get; private set; }

    public void NoteHit(double weight) => _newHits += weight;

    /// <summary>Closes the record of the last round.</summary>
    public void Settle(bool isRoot)
    {
        Hits += _newHits;
        if (_hasRun)
        {
            _failures = _newHits > 0 ? 0 : _failures + 1;
            _roundsToSkip = isRoot ? Math.Min(_failures / 2, 4) : (1 << Math.Min(_failures, 5)) - 1;
        }

        _newHits = 0;
    }

    /// <summary>Adapts the allowance to how the separator compares with the hits for each unit of work of all together.</summary>
    public void Compare(double meanYield)
    {
        if (_hasRun && _wasCutShort && Hits > 0.7 * meanYield * Work)
        {
            _boost = Math.Min(2 * _boost, GreatestBoost);
        }
        else if (_hasRun && Hits < 0.25 * meanYield * Work)
        {
            _boost = Math.Max(_boost / 2, LeastBoost);
        }
    }

    public void Run(SeparationPoint point, ICutRelaxation relaxation, long allowance, bool isRoot)
    {
        _hasRun = isForced || _roundsToSkip-- <= 0;
        if (!_hasRun)
        {
            return;
        }

        long start = point.Work;
        long limit = start + (long)((isRoot ? _boost : Math.Min(_boost, 2)) * share * allowance);
        separator.Separate(relaxation, limit);
        _wasCutShort = point.Work >= limit;
        Hits *= Memory;
        Work = (Memory * Work) + point.Work - start;
    }
}
