using Facet.Implications;
using Facet.Mip.Modeling;

namespace Facet.Mip.Symmetry;

/// <summary>
/// The classes of columns that a group maps onto each other. A bound that every improving solution meets holds for its column's
/// whole class, since the image of a solution is as good. It never changes, so threads share it.
/// </summary>
internal sealed class Orbits
{
    private readonly int[] _leaders;
    private readonly Groups<int> _members;

    public Orbits(List<Permutation> generators, int columnCount)
    {
        _leaders = [.. Enumerable.Range(0, columnCount)];
        foreach (Permutation generator in generators)
        {
            for (int k = 0; k < generator.Moved.Length; k++)
            {
                _leaders[FindLeader(generator.Moved[k])] = FindLeader(generator.Images[k]);
            }
        }

        List<(int, int)> members = new(columnCount);
        for (int column = 0; column < columnCount; column++)
        {
            _leaders[column] = FindLeader(column);
            members.Add((_leaders[column], column));
        }

        _members = new Groups<int>(columnCount, members);
    }

    /// <summary>Some bounds and all their images, each once.</summary>
    public List<Bound> Spread(IEnumerable<Bound> bounds)
    {
        List<Bound> images = [];
        foreach (Bound bound in bounds.Select(bound => MoveTo(bound, _leaders[bound.Column])).Distinct())
        {
            foreach (int column in _members[bound.Column])
            {
                images.Add(MoveTo(bound, column));
            }
        }

        return images;
    }

    private static Bound MoveTo(Bound bound, int column) => bound with { Side = (2 * column) + (bound.Side & 1) };

    private int FindLeader(int column)
    {
        while (_leaders[column] != column)
        {
            column = _leaders[column] = _leaders[_leaders[column]];
        }

        return column;
    }
}
