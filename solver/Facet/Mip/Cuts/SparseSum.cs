using System.Runtime.CompilerServices;
using Facet.LinearAlgebra;

namespace Facet.Mip.Cuts;

/// <summary>A linear form under construction. A coefficient that cancels to within rounding becomes exactly zero.</summary>
internal sealed class SparseSum
{
    private double[] _values = [];
    private bool[] _isListed = [];
    private int[] _indices = [];
    private int _count;

    /// <summary>The indices that have been added to; their coefficients may be zero.</summary>
    public ReadOnlySpan<int> Indices => _indices.AsSpan(0, _count);

    public double this[int index] { get => _values[index]; set => _values[index] = value; }

    /// <summary>Empties the form, and makes room for indices below <paramref name="dimension"/>.</summary>
    public void Reset(int dimension)
    {
        foreach (int index in Indices)
        {
            (_values.At(index), _isListed.At(index)) = (0, false);
        }

        _count = 0;
        if (_values.Length < dimension)
        {
            dimension += dimension >> 2;
            _values = new double[dimension];
            _isListed = new bool[dimension];
            _indices = new int[dimension + 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        double sum = _values[index] + value;
        _values.At(index) = Math.Abs(sum) > 1e-13 * Math.Abs(value) ? sum : 0;
        _indices.At(_count) = index;
        _count += _isListed.At(index) ? 0 : 1;
        _isListed.At(index) = true;
    }

    public void Add(ReadOnlySpan<int> indices, ReadOnlySpan<double> values, double factor)
    {
        for (int k = 0; k < indices.Length; k++)
        {
            Add(indices[k], factor * values[k]);
        }
    }

    public double LargestMagnitude()
    {
        double largest = 0;
        foreach (int index in Indices)
        {
            largest = double.MaxNative(largest, Math.Abs(_values.At(index)));
        }

        return largest;
    }
}
