namespace Facet.Mip.NodeSolving;

/// <summary>How much of the way from an LP's objective to the cutoff some kind of step has lately gone, in the mean.</summary>
internal sealed class GainRecord
{
    private const double Memory = 0.99;

    private double _sum;
    private double _weight;

    public long Count { get; private set; }

    public double Mean => _sum / Math.Max(_weight, 1);

    public double Latest { get; private set; }

    /// <summary>The objective after the step is infinite if the step closed the node.</summary>
    public void Note(double before, double after, double cutoff)
    {
        double way = double.IsFinite(cutoff) ? cutoff - before : 1 + Math.Abs(before);
        Latest = Math.Clamp((after - before) / Math.Max(way, 1e-9), 0, 1);
        _sum = (Memory * _sum) + Latest;
        _weight = (Memory * _weight) + 1;
        Count++;
    }
}
