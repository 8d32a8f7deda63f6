using Facet.Mip.Modeling;
using Facet.Mip.Nodes;

namespace Facet.Mip.Threading;

/// <summary>What one thread has learnt that is of use to the others.</summary>
internal sealed class News
{
    public List<Observation> Observations { get; } = [];

    /// <summary>Bounds that every improving solution satisfies.</summary>
    public List<Bound> Bounds { get; } = [];

    /// <summary>The receiver must copy each, since pools reorder theirs.</summary>
    public List<Bound[]> Nogoods { get; } = [];

    public void Append(News other)
    {
        Observations.AddRange(other.Observations);
        Bounds.AddRange(other.Bounds);
        Nogoods.AddRange(other.Nogoods);
    }

    public void Clear()
    {
        Observations.Clear();
        Bounds.Clear();
        Nogoods.Clear();
    }
}
