using System.Runtime.InteropServices;
using Facet.Mip.Modeling;

namespace Facet.Mip.Symmetry;

/// <summary>A permutation of the integer columns, given by those that it moves, in ascending order, and their images.</summary>
internal sealed class Permutation
{
    private readonly int[] _images;

    /// <summary>Takes over the arrays, which may be in any order.</summary>
    public Permutation(int[] moved, int[] images)
    {
        Array.Sort(moved, images);
        Moved = moved;
        _images = images;
    }

    public int[] Moved { get; }

    public ReadOnlySpan<int> Images => _images;

    public ulong Hash => Hashing.Of(MemoryMarshal.AsBytes(Images), Hashing.Of(MemoryMarshal.AsBytes(Moved.AsSpan())));

    public int this[int column] => Moved.AsSpan().BinarySearch(column) is int place and >= 0 ? _images[place] : column;

    public Bound this[Bound bound] => bound with { Side = (2 * this[bound.Column]) + (bound.Side & 1) };

    /// <summary>This permutation, followed by another.</summary>
    public Permutation Then(Permutation other)
    {
        int[] moved = [.. Moved.Union(other.Moved).Where(column => other[this[column]] != column)];
        return new Permutation(moved, Array.ConvertAll(moved, column => other[this[column]]));
    }

    /// <summary>What this permutation becomes if another renames the columns.</summary>
    public Permutation ConjugatedBy(Permutation other) =>
        new(Array.ConvertAll(Moved, column => other[column]), Array.ConvertAll(_images, column => other[column]));
}
