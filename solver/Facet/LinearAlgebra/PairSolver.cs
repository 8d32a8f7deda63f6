using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Facet.LinearAlgebra;

/// <summary>
/// Solves B z = v for two right sides in one sweep of the factors, with a lane of a vector for each. Where the results are not very
/// sparse, the branches and indices of a sweep cost more than its arithmetic, so the second solve is nearly free.
/// </summary>
internal sealed class PairSolver(int capacity)
{
    private const double Tiny = MarkowitzKernel.DropTolerance;
    private const int SlotsPerMask = 32;
    private const ulong FirstLanes = 0x5555_5555_5555_5555;

    private readonly Vector128<double>[] _values = new Vector128<double>[capacity + SlotsPerMask];

    public long Work { get; private set; }

    /// <param name="factors">The factors of B.</param>
    /// <param name="column">The first right side, by row, which becomes its result, by position.</param>
    /// <param name="other">The second right side.</param>
    /// <param name="result">Its result, all of which is overwritten.</param>
    /// <param name="spike">Takes the first side's spike.</param>
    /// <returns>The nonzeros of the second result.</returns>
    public int Solve(LuFactors factors, IndexedVector column, IndexedVector other, double[] result, PackedVectors spike)
    {
        Load(factors.SlotOfRow, other, column);
        Work += (2 * other.Count) + factors.SlotCount + SolveLower(factors);
        ApplyRowEtas(factors);
        PackFirst(factors.SlotCount, spike);
        Work += SolveUpper(factors);
        int count = Unload(factors, column, result);
        Array.Clear(_values, 0, factors.SlotCount);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Significant(Vector128<double> pair) => Vector128.GreaterThan(Vector128.Abs(pair), Vector128.Create(Tiny));

    /// <summary>Two bits for each of <see cref="SlotsPerMask"/> slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SignificantLanes(ref Vector128<double> pairs)
    {
        ref double lanes = ref Unsafe.As<Vector128<double>, double>(ref pairs);
        Vector256<double> tiny = Vector256.Create(Tiny);
        ulong bits = 0;
        for (int lane = 0; lane < 2 * SlotsPerMask; lane += 4)
        {
            bits |= (ulong)Vector256.GreaterThan(Vector256.Abs(Vector256.LoadUnsafe(ref lanes, (nuint)lane)), tiny).ExtractMostSignificantBits() << lane;
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Subtract(int[] starts, int[] indices, double[] entries, int vector, Vector128<double> multiple, Vector128<double>[] x)
    {
        int start = starts.At(vector);
        int end = starts.At(vector + 1);
        ref int index = ref indices.At(start);
        ref double entry = ref entries.At(start);
        multiple = -multiple;
        for (nint k = 0, count = end - start; k < count; k++)
        {
            ref Vector128<double> target = ref x.At(Unsafe.Add(ref index, k));
            target = Vector128.MultiplyAddEstimate(multiple, Vector128.Create(Unsafe.Add(ref entry, k)), target);
        }

        return end - start + 5;
    }

    private void Load(int[] slotOfRow, IndexedVector other, IndexedVector column)
    {
        Vector128<double>[] x = _values;
        foreach (int row in other.Nonzeros)
        {
            x.At(slotOfRow.At(row)) = Vector128.Create(0, other.Values.At(row));
        }

        foreach (int row in column.Nonzeros)
        {
            x.At(slotOfRow.At(row)) += Vector128.CreateScalar(column.Values.At(row));
        }
    }

    private int SolveLower(LuFactors factors)
    {
        (Vector128<double>[] x, PackedVectors lower) = (_values, factors.LowerColumns);
        (int[] starts, int[] indices, double[] entries) = (lower.Starts, lower.Indices, lower.Values);
        int work = 0;
        for (int slot = factors.FirstLowerSlot, end = factors.Dimension; slot < end; slot++)
        {
            Vector128<double> keep = Significant(x.At(slot));
            if (keep.ExtractMostSignificantBits() != 0)
            {
                work += Subtract(starts, indices, entries, slot, x.At(slot) & keep, x);
            }
        }

        return work;
    }

    private void ApplyRowEtas(LuFactors factors)
    {
        (Vector128<double>[] x, PackedVectors etas, int[] retired) = (_values, factors.RowEtas, factors.RetiredSlots);
        (int[] starts, int[] indices, double[] entries) = (etas.Starts, etas.Indices, etas.Values);
        for (int update = 0; update < etas.VectorCount; update++)
        {
            Vector128<double> even = x.At(retired.At(update));
            Vector128<double> odd = Vector128<double>.Zero;
            int k = starts.At(update);
            int last = starts.At(update + 1) - 1;
            for (; k < last; k += 2)
            {
                even += x.At(indices.At(k)) * entries.At(k);
                odd += x.At(indices.At(k + 1)) * entries.At(k + 1);
            }

            Vector128<double> sum = k == last ? even + odd + (x.At(indices.At(k)) * entries.At(k)) : even + odd;
            x.At(retired.At(update)) = Vector128<double>.Zero;
            x.At(factors.Dimension + update) = sum & Significant(sum);
        }

        Work += (2 * etas.VectorCount) + (etas.EntryCount >> 1);
    }

    private void PackFirst(int slotCount, PackedVectors target)
    {
        target.Reserve(slotCount + 1);
        (Vector128<double>[] x, int[] indices, double[] entries) = (_values, target.Indices, target.Values);
        int count = target.EntryCount;
        for (int first = 0; first < slotCount; first += SlotsPerMask)
        {
            for (ulong bits = SignificantLanes(ref x.At(first)) & FirstLanes; bits != 0; bits &= bits - 1)
            {
                int slot = first + (BitOperations.TrailingZeroCount(bits) >> 1);
                indices.At(count) = slot;
                entries.At(count++) = x.At(slot).ToScalar();
            }
        }

        target.EntryCount = count;
    }

    /// <summary>Leaves each slot undivided by its pivot.</summary>
    private int SolveUpper(LuFactors factors)
    {
        (Vector128<double>[] x, PackedVectors upper, double[] inversePivots) = (_values, factors.UpperColumns, factors.InversePivots);
        (int[] starts, int[] indices, double[] entries) = (upper.Starts, upper.Indices, upper.Values);
        int work = 0;
        for (int slot = factors.SlotCount - 1, logicals = factors.LogicalCount; slot >= logicals; slot--)
        {
            Vector128<double> value = x.At(slot) * inversePivots.At(slot);
            Vector128<double> keep = Significant(value);
            if (keep.ExtractMostSignificantBits() != 0)
            {
                work += Subtract(starts, indices, entries, slot, value & keep, x);
            }
        }

        return work;
    }

    private int Unload(LuFactors factors, IndexedVector column, double[] result)
    {
        (Vector128<double>[] x, int[] slots, double[] inversePivots) = (_values, factors.SlotOfPosition, factors.InversePivots);
        (int[] indices, double[] values) = (column.Indices, column.Values);
        int count = 0;
        uint others = 0;
        for (int position = 0; position < slots.Length; position++)
        {
            int slot = slots[position];
            Vector128<double> value = x.At(slot) * inversePivots.At(slot);
            Vector128<double> keep = Significant(value);
            uint lanes = keep.ExtractMostSignificantBits();
            value &= keep;
            values.At(position) = value.ToScalar();
            result.At(position) = value.GetElement(1);
            indices.At(count) = position;
            count += (int)(lanes & 1);
            others += lanes >> 1;
        }

        column.Count = count;
        return (int)others;
    }
}
