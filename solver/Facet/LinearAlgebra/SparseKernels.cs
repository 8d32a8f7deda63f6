using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Facet.Model;

namespace Facet.LinearAlgebra;

/// <summary>The innermost loops of the simplex and barrier methods.</summary>
internal static class SparseKernels
{
    /// <summary>Adds a multiple of the packed entries from <paramref name="start"/> up to <paramref name="end"/> to a dense array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(int[] indices, double[] entries, int start, int end, double multiple, double[] dense)
    {
        ref int index = ref MemoryMarshal.GetArrayDataReference(indices);
        ref double entry = ref MemoryMarshal.GetArrayDataReference(entries);
        nint k = start;
        for (nint last = end - 3; k < last; k += 4)
        {
            ref double first = ref dense.At(Unsafe.Add(ref index, k));
            ref double second = ref dense.At(Unsafe.Add(ref index, k + 1));
            ref double third = ref dense.At(Unsafe.Add(ref index, k + 2));
            ref double fourth = ref dense.At(Unsafe.Add(ref index, k + 3));
            first = double.MultiplyAddEstimate(multiple, Unsafe.Add(ref entry, k), first);
            second = double.MultiplyAddEstimate(multiple, Unsafe.Add(ref entry, k + 1), second);
            third = double.MultiplyAddEstimate(multiple, Unsafe.Add(ref entry, k + 2), third);
            fourth = double.MultiplyAddEstimate(multiple, Unsafe.Add(ref entry, k + 3), fourth);
        }

        for (; k < end; k++)
        {
            ref double target = ref dense.At(Unsafe.Add(ref index, k));
            target = double.MultiplyAddEstimate(multiple, Unsafe.Add(ref entry, k), target);
        }
    }

    /// <summary>For a range of columns, sets the result to an addend, or to zero, plus a multiple of the column times a vector.</summary>
    public static void AddDots(SparseMatrix matrix, int start, int end, double multiple, double[] vector, double[]? addends, double[] result)
    {
        (int[] starts, int[] indices, double[] entries) = (matrix.Starts, matrix.Indices, matrix.Values);
        for (int column = start, k = starts[start]; column < end; column++)
        {
            double sum = 0;
            for (int last = starts.At(column + 1); k < last; k++)
            {
                sum += entries.At(k) * vector.At(indices.At(k));
            }

            result.At(column) = addends is null ? multiple * sum : addends.At(column) + (multiple * sum);
        }
    }

    /// <summary>The inner product of two arrays whose length is a whole number of vectors.</summary>
    public static double Dot(double[] left, double[] right)
    {
        Vector<double> sum = Vector<double>.Zero;
        for (int first = 0; first < left.Length; first += Vector<double>.Count)
        {
            sum += left.VectorAt(first) * right.VectorAt(first);
        }

        return Vector.Sum(sum);
    }

    /// <summary>A bit for each lane of the result of a comparison.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Lanes(Vector<long> mask) => Vector<long>.Count switch
    {
        2 => mask.AsVector128().ExtractMostSignificantBits(),
        4 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
    };
}
