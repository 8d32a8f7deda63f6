using System.Numerics;

namespace Facet.LinearAlgebra;

/// <summary>Arithmetic on dense vectors. The first argument gives the length.</summary>
internal static unsafe class Vectors
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        fixed (double* x = left, y = right[..left.Length])
        {
            return VectorKernels.Dot(x, y, left.Length);
        }
    }

    public static void AddMultiple(Span<double> target, double multiple, ReadOnlySpan<double> source)
    {
        fixed (double* y = target, x = source[..target.Length])
        {
            VectorKernels.AddMultiple(y, multiple, x, target.Length);
        }
    }

    public static void Scale(Span<double> target, double multiple)
    {
        fixed (double* x = target)
        {
            VectorKernels.Scale(x, multiple, target.Length);
        }
    }

    public static double Norm(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    public static double LargestMagnitude(ReadOnlySpan<double> vector)
    {
        Vector<double> lanes = default;
        for (; vector.Length >= Vector<double>.Count; vector = vector[Vector<double>.Count..])
        {
            lanes = Vector.MaxNative(lanes, Vector.Abs(new Vector<double>(vector)));
        }

        double largest = LargestLane(lanes);
        foreach (double value in vector)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    public static double SumOfMagnitudes(ReadOnlySpan<double> vector)
    {
        Vector<double> lanes = default;
        for (; vector.Length >= Vector<double>.Count; vector = vector[Vector<double>.Count..])
        {
            lanes += Vector.Abs(new Vector<double>(vector));
        }

        double sum = Vector.Sum(lanes);
        foreach (double value in vector)
        {
            sum += Math.Abs(value);
        }

        return sum;
    }

    /// <summary>The sum of the square roots of the magnitudes.</summary>
    public static double SumOfRoots(ReadOnlySpan<double> vector)
    {
        Vector<double> lanes = default;
        for (; vector.Length >= Vector<double>.Count; vector = vector[Vector<double>.Count..])
        {
            lanes += Vector.SquareRoot(Vector.Abs(new Vector<double>(vector)));
        }

        double sum = Vector.Sum(lanes);
        foreach (double value in vector)
        {
            sum += Math.Sqrt(Math.Abs(value));
        }

        return sum;
    }

    /// <summary>Sets each entry to a multiple of the product of two others.</summary>
    public static void Multiply(Span<double> target, ReadOnlySpan<double> left, ReadOnlySpan<double> right, double multiple = 1)
    {
        fixed (double* z = target, x = left[..target.Length], y = right[..target.Length])
        {
            int i = 0;
            for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                (Vector.Load(x + i) * Vector.Load(y + i) * multiple).Store(z + i);
            }

            for (; i < target.Length; i++)
            {
                z[i] = x[i] * y[i] * multiple;
            }
        }
    }

    public static void AddQuotients(Span<double> target, double multiple, ReadOnlySpan<double> numerators, ReadOnlySpan<double> denominators)
    {
        fixed (double* z = target, x = numerators[..target.Length], y = denominators[..target.Length])
        {
            int i = 0;
            for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                (Vector.Load(z + i) + (Vector.Load(x + i) * multiple / Vector.Load(y + i))).Store(z + i);
            }

            for (; i < target.Length; i++)
            {
                z[i] += x[i] * multiple / y[i];
            }
        }
    }

    /// <summary>The longest step along a direction that keeps positive values nonnegative; it may be infinite.</summary>
    public static double LongestStep(ReadOnlySpan<double> values, ReadOnlySpan<double> direction)
    {
        Vector<double> lanes = default;
        int i = 0;
        fixed (double* x = values, dx = direction[..values.Length])
        {
            for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                lanes = Vector.MaxNative(lanes, -Vector.Load(dx + i) / Vector.Load(x + i));
            }
        }

        double fastest = LargestLane(lanes);
        for (; i < values.Length; i++)
        {
            fastest = Math.Max(fastest, -direction[i] / values[i]);
        }

        return 1 / fastest;
    }

    private static double LargestLane(Vector<double> lanes)
    {
        double largest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        return largest;
    }
}
