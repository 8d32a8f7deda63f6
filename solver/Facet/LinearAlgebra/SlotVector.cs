using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Facet.LinearAlgebra;

/// <summary>
/// The right-hand side of a triangular solve, indexed by slot. A bit for each slot marks the possible nonzeros, so a sweep
/// visits only those, in pivot order, with no symbolic pass: the hypersparse solve of Hall and McKinnon (2005) at the
/// price of reading one word for every 64 slots. A dense sweep marks every slot at the outset and none as it goes.
/// </summary>
internal sealed class SlotVector(int capacity)
{
    private const double Tiny = MarkowitzKernel.DropTolerance;

    // Sweeps pass over so many empty words of marks at once.
    private const int Stride = 8;

    private readonly double[] _values = new double[capacity];
    private readonly ulong[] _marks = new ulong[(capacity >> 6) + 1 + Stride];

    /// <summary>Whether a sweep maintains the marks.</summary>
    public interface IMode
    {
        static abstract bool IsSparse { get; }
    }

    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, double value)
    {
        _values.At(slot) = value;
        Mark(_marks, slot);
    }

    /// <summary>Takes a vector's entries, each to the slot given by <paramref name="slotOf"/>.</summary>
    public void Load(IndexedVector source, int[] slotOf)
    {
        double[] sourceValues = source.Values;
        foreach (int index in source.Nonzeros)
        {
            Set(slotOf.At(index), sourceValues.At(index));
        }

        Work += 30 + (2 * source.Count) + (_marks.Length >> 2);
    }

    public void MarkAll(int slotCount)
    {
        Array.Fill(_marks, ulong.MaxValue, 0, slotCount >> 6);
        _marks[slotCount >> 6] = (1UL << slotCount) - 1;
    }

    /// <summary>x := L⁻¹ x.</summary>
    public void SolveLower<TMode>(LuFactors factors)
        where TMode : struct, IMode
    {
        (double[] x, ulong[] marks, int[] starts) = (_values, _marks, factors.LowerColumns.Starts);
        (int[] indices, double[] entries) = (factors.LowerColumns.Indices, factors.LowerColumns.Values);
        int end = factors.Dimension;
        int work = 0;
        for (int slot = Next<TMode>(marks, factors.FirstLowerSlot, end); slot < end; slot = Next<TMode>(marks, slot + 1, end))
        {
            double value = x.At(slot);
            if (Math.Abs(value) > Tiny)
            {
                work += Subtract<TMode>(starts, indices, entries, slot, value, x, marks);
            }
        }

        Work += work;
    }

    /// <summary>x := R_k ... R_1 x.</summary>
    public void ApplyRowEtas(LuFactors factors)
    {
        (double[] x, PackedVectors etas, int[] retired) = (_values, factors.RowEtas, factors.RetiredSlots);
        for (int update = 0; update < etas.VectorCount; update++)
        {
            double value = x.At(retired.At(update)) + etas.Dot(update, x);
            x.At(retired.At(update)) = 0;
            if (Math.Abs(value) > Tiny)
            {
                Set(factors.Dimension + update, value);
            }
        }

        Work += (2 * etas.VectorCount) + (etas.EntryCount >> 1);
    }

    /// <summary>Moves U⁻¹ x into an empty vector, by position.</summary>
    public void SolveUpper<TMode>(LuFactors factors, IndexedVector result)
        where TMode : struct, IMode
    {
        (double[] x, ulong[] marks, int[] starts) = (_values, _marks, factors.UpperColumns.Starts);
        (int[] indices, double[] entries) = (factors.UpperColumns.Indices, factors.UpperColumns.Values);
        (double[] inversePivots, int[] positions, int logicals) = (factors.InversePivots, factors.PositionOfSlot, factors.LogicalCount);
        int count = 0;
        int work = 0;
        for (int slot = Previous<TMode>(marks, factors.SlotCount - 1); slot >= logicals; slot = Previous<TMode>(marks, slot - 1))
        {
            double value = x.At(slot) * inversePivots.At(slot);
            x.At(slot) = 0;
            if (Math.Abs(value) > Tiny)
            {
                result.Indices.At(count++) = positions.At(slot);
                result.Values.At(positions.At(slot)) = value;
                work += Subtract<TMode>(starts, indices, entries, slot, value, x, marks);
            }
        }

        result.Count = count;
        Drain(logicals, inversePivots, positions, result);
        Work += work + (2 * result.Count);
    }

    /// <summary>x' := x' U⁻¹. The spikes have no copy by rows, so each costs an inner product.</summary>
    public void SolveUpperTransposed<TMode>(LuFactors factors)
        where TMode : struct, IMode
    {
        (double[] x, ulong[] marks, int[] starts) = (_values, _marks, factors.UpperRows.Starts);
        (int[] indices, double[] entries, double[] inversePivots) = (factors.UpperRows.Indices, factors.UpperRows.Values, factors.InversePivots);
        int end = factors.Dimension;
        int work = 0;
        for (int slot = Next<TMode>(marks, 0, end); slot < end; slot = Next<TMode>(marks, slot + 1, end))
        {
            double value = x.At(slot) * inversePivots.At(slot);
            x.At(slot) = value;
            if (Math.Abs(value) > Tiny)
            {
                work += Subtract<TMode>(starts, indices, entries, slot, value, x, marks);
            }
        }

        PackedVectors spikes = factors.UpperColumns;
        for (int slot = end; slot < spikes.VectorCount; slot++)
        {
            if (inversePivots.At(slot) != 0)
            {
                double value = (x.At(slot) - spikes.Dot(slot, x)) * inversePivots.At(slot);
                x.At(slot) = 0;
                if (Math.Abs(value) > Tiny)
                {
                    Set(slot, value);
                }
            }
        }

        Work += work + (2 * factors.UpdateCount) + ((spikes.EntryCount - factors.UpperRows.EntryCount) >> 1);
    }

    /// <summary>x' := x' R_k ... R_1.</summary>
    public void ApplyRowEtasTransposed<TMode>(LuFactors factors)
        where TMode : struct, IMode
    {
        (double[] x, ulong[] marks, int[] starts) = (_values, _marks, factors.RowEtas.Starts);
        (int[] indices, double[] entries, int first) = (factors.RowEtas.Indices, factors.RowEtas.Values, factors.Dimension);
        int work = 0;
        for (int slot = Previous<TMode>(marks, factors.SlotCount - 1); slot >= first; slot = Previous<TMode>(marks, slot - 1))
        {
            double value = x.At(slot);
            x.At(slot) = 0;
            if (Math.Abs(value) > Tiny)
            {
                Set(factors.RetiredSlots.At(slot - first), value);
                work += Subtract<TMode>(starts, indices, entries, slot - first, -value, x, marks);
            }
        }

        Work += work;
    }

    /// <summary>Moves x' L⁻¹ into an empty vector, by row.</summary>
    public void SolveLowerTransposed<TMode>(LuFactors factors, IndexedVector result)
        where TMode : struct, IMode
    {
        (double[] x, ulong[] marks, int[] starts) = (_values, _marks, factors.LowerRows.Starts);
        (int[] indices, double[] entries, int first) = (factors.LowerRows.Indices, factors.LowerRows.Values, factors.FirstLowerSlot);
        int work = 0;
        for (int slot = Previous<TMode>(marks, factors.Dimension - 1); slot > first; slot = Previous<TMode>(marks, slot - 1))
        {
            double value = x.At(slot);
            if (Math.Abs(value) > Tiny)
            {
                work += Subtract<TMode>(starts, indices, entries, slot, value, x, marks);
            }
        }

        Drain(factors.Dimension, null, factors.RowOfSlot, result);
        Work += work + (2 * result.Count);
    }

    /// <summary>Appends the nonzeros to the open vector of <paramref name="target"/>, and may leave this vector empty.</summary>
    public void Pack(int slotCount, PackedVectors target, bool empties = false)
    {
        target.Reserve(slotCount);
        (double[] x, ulong[] marks, int[] indices, double[] entries) = (_values, _marks, target.Indices, target.Values);
        int count = target.EntryCount;
        for (int word = 0; word << 6 < slotCount; word = SkipForward(marks, word + 1, slotCount))
        {
            for (ulong bits = marks.At(word); bits != 0; bits &= bits - 1)
            {
                int slot = (word << 6) + BitOperations.TrailingZeroCount(bits);
                indices.At(count) = slot;
                entries.At(count) = x.At(slot);
                count += Math.Abs(x.At(slot)) > Tiny ? 1 : 0;
                if (empties)
                {
                    x.At(slot) = 0;
                }
            }
        }

        if (empties)
        {
            Array.Clear(marks);
            Work += (marks.Length >> 2) + (2 * (count - target.EntryCount));
        }

        target.EntryCount = count;
    }

    /// <summary>The inner product of two open packed vectors. This vector, which must be empty, is the workspace.</summary>
    public double Dot(PackedVectors left, PackedVectors right)
    {
        double[] x = _values;
        for (int k = 0; k < left.EntryCount; k++)
        {
            x.At(left.Indices.At(k)) = left.Values.At(k);
        }

        double sum = 0;
        for (int k = 0; k < right.EntryCount; k++)
        {
            sum += x.At(right.Indices.At(k)) * right.Values.At(k);
        }

        foreach (int slot in left.Indices.AsSpan(0, left.EntryCount))
        {
            x.At(slot) = 0;
        }

        return sum;
    }

    /// <summary>Moves the slots before <paramref name="end"/>, optionally scaled, into the result, and clears every mark.</summary>
    private void Drain(int end, double[]? scales, int[] indexOfSlot, IndexedVector result)
    {
        (double[] x, ulong[] marks, int[] indices, double[] values) = (_values, _marks, result.Indices, result.Values);
        marks[end >> 6] &= (1UL << end) - 1;
        int count = result.Count;
        for (int word = 0; word << 6 < end; word = SkipForward(marks, word + 1, end))
        {
            for (ulong bits = marks.At(word); bits != 0; bits &= bits - 1)
            {
                int slot = (word << 6) + BitOperations.TrailingZeroCount(bits);
                double value = scales is null ? x.At(slot) : x.At(slot) * scales.At(slot);
                x.At(slot) = 0;

                // Adding keeps a retired slot, which yields zero, from erasing the value of its successor.
                int keep = Math.Abs(value) > Tiny ? 1 : 0;
                int index = indexOfSlot.At(slot);
                values.At(index) += BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & -(long)keep);
                indices.At(count) = index;
                count += keep;
            }
        }

        result.Count = count;
        Array.Clear(marks);
    }

    /// <summary>Subtracts a multiple of a packed vector from x and returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Subtract<TMode>(int[] starts, int[] indices, double[] entries, int vector, double multiple, double[] x, ulong[] marks)
        where TMode : struct, IMode
    {
        int start = starts.At(vector);
        int end = starts.At(vector + 1);
        ref int index = ref indices.At(start);
        ref double entry = ref entries.At(start);
        for (nint k = 0, count = end - start; k < count; k++)
        {
            int slot = Unsafe.Add(ref index, k);
            x.At(slot) -= multiple * Unsafe.Add(ref entry, k);
            if (TMode.IsSparse)
            {
                Mark(marks, slot);
            }
        }

        return end - start + 5;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mark(ulong[] marks, int slot) => marks.At(slot >> 6) |= 1UL << slot;

    /// <summary>The first marked slot from <paramref name="slot"/> on, or one of at least <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Next<TMode>(ulong[] marks, int slot, int end)
        where TMode : struct, IMode
    {
        if (!TMode.IsSparse)
        {
            return slot;
        }

        int word = slot >> 6;
        ulong bits = marks.At(word) & (ulong.MaxValue << slot);
        while (bits == 0)
        {
            word = SkipForward(marks, word + 1, end);
            if (word << 6 >= end)
            {
                return end;
            }

            bits = marks.At(word);
        }

        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>The last marked slot up to <paramref name="slot"/>, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Previous<TMode>(ulong[] marks, int slot)
        where TMode : struct, IMode
    {
        if (!TMode.IsSparse || slot < 0)
        {
            return slot;
        }

        int word = slot >> 6;
        ulong bits = marks.At(word) & (ulong.MaxValue >> ~slot);
        while (bits == 0)
        {
            while ((word & (Stride - 1)) == 0 && word > 0 && AreEmpty(marks, word - Stride))
            {
                word -= Stride;
            }

            if (--word < 0)
            {
                return -1;
            }

            bits = marks.At(word);
        }

        return (word << 6) + 63 - BitOperations.LeadingZeroCount(bits);
    }

    /// <summary>A word from this one on, before which there is no mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipForward(ulong[] marks, int word, int endSlot)
    {
        while ((word & (Stride - 1)) == 0 && word << 6 < endSlot && AreEmpty(marks, word))
        {
            word += Stride;
        }

        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreEmpty(ulong[] marks, int word) =>
        (Vector256.LoadUnsafe(ref marks.At(word)) | Vector256.LoadUnsafe(ref marks.At(word + 4))) == Vector256<ulong>.Zero;

    public readonly struct Sparse : IMode
    {
        public static bool IsSparse => true;
    }

    public readonly struct Dense : IMode
    {
        public static bool IsSparse => false;
    }
}
