using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Facet.LinearAlgebra;

/// <summary>
/// The dense loops of the Cholesky factorization and of <see cref="Vectors"/>. They are written on <see cref="Vector{T}"/>, so they use fused multiply-add and the
/// widest vectors of the build, and plain arithmetic where there is neither.
/// </summary>
internal static unsafe class VectorKernels
{
    public const int TileColumns = 4;

    /// <summary>Three vectors by four columns fill twelve registers, and leave four for the operands.</summary>
    public static int TileRows => 3 * Vector<double>.Count;

    /// <summary>
    /// Subtracts A B' from a tile C, where A has <see cref="TileRows"/> rows and B, which is packed, has <see cref="TileColumns"/>.
    /// Each of the four pointers is the top of one column of the tile. Without a second one, the product is stored at the first.
    /// </summary>
    public static void SubtractTile(double* a, nint aStride, double* b, int depth, double* c0, double* c1, double* c2, double* c3)
    {
        int lanes = Vector<double>.Count;
        Vector<double> s00 = default, s10 = default, s20 = default, s01 = default, s11 = default, s21 = default;
        Vector<double> s02 = default, s12 = default, s22 = default, s03 = default, s13 = default, s23 = default;
        for (; depth > 0; depth--, a += aStride, b += TileColumns)
        {
            Vector<double> a0 = Vector.Load(a);
            Vector<double> a1 = Vector.Load(a + lanes);
            Vector<double> a2 = Vector.Load(a + (2 * lanes));
            Vector<double> factor = new(b[0]);
            s00 = Vector.MultiplyAddEstimate(a0, factor, s00);
            s10 = Vector.MultiplyAddEstimate(a1, factor, s10);
            s20 = Vector.MultiplyAddEstimate(a2, factor, s20);
            factor = new(b[1]);
            s01 = Vector.MultiplyAddEstimate(a0, factor, s01);
            s11 = Vector.MultiplyAddEstimate(a1, factor, s11);
            s21 = Vector.MultiplyAddEstimate(a2, factor, s21);
            factor = new(b[2]);
            s02 = Vector.MultiplyAddEstimate(a0, factor, s02);
            s12 = Vector.MultiplyAddEstimate(a1, factor, s12);
            s22 = Vector.MultiplyAddEstimate(a2, factor, s22);
            factor = new(b[3]);
            s03 = Vector.MultiplyAddEstimate(a0, factor, s03);
            s13 = Vector.MultiplyAddEstimate(a1, factor, s13);
            s23 = Vector.MultiplyAddEstimate(a2, factor, s23);
        }

        if (c1 == null)
        {
            Store(c0, s00, s10, s20);
            Store(c0 + TileRows, s01, s11, s21);
            Store(c0 + (2 * TileRows), s02, s12, s22);
            Store(c0 + (3 * TileRows), s03, s13, s23);
            return;
        }

        Subtract(c0, s00, s10, s20);
        Subtract(c1, s01, s11, s21);
        Subtract(c2, s02, s12, s22);
        Subtract(c3, s03, s13, s23);
    }

    /// <summary>Stores at least so many rows of A B' in a tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyTile(double* a, nint aStride, double* b, int depth, int rows, double* tile)
    {
        if (rows > Vector<double>.Count)
        {
            SubtractTile(a, aStride, b, depth, tile, null, null, null);
            return;
        }

        Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
        for (; depth > 0; depth--, a += aStride, b += TileColumns)
        {
            Vector<double> entries = Vector.Load(a);
            s0 = Vector.MultiplyAddEstimate(entries, new(b[0]), s0);
            s1 = Vector.MultiplyAddEstimate(entries, new(b[1]), s1);
            s2 = Vector.MultiplyAddEstimate(entries, new(b[2]), s2);
            s3 = Vector.MultiplyAddEstimate(entries, new(b[3]), s3);
        }

        s0.Store(tile);
        s1.Store(tile + TileRows);
        s2.Store(tile + (2 * TileRows));
        s3.Store(tile + (3 * TileRows));
    }

    /// <summary>Stores <see cref="TileRows"/> rows of A times a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyStrip(double* a, nint stride, double* vector, int depth, double* product)
    {
        int lanes = Vector<double>.Count;
        Vector<double> top = default, middle = default, bottom = default;
        for (; depth > 0; depth--, a += stride, vector++)
        {
            Vector<double> factor = new(*vector);
            top = Vector.MultiplyAddEstimate(Vector.Load(a), factor, top);
            middle = Vector.MultiplyAddEstimate(Vector.Load(a + lanes), factor, middle);
            bottom = Vector.MultiplyAddEstimate(Vector.Load(a + (2 * lanes)), factor, bottom);
        }

        Store(product, top, middle, bottom);
    }

    /// <summary>Copies <see cref="TileRows"/> rows of a block so that <see cref="SubtractTile"/> reads them in sequence.</summary>
    public static void PackRows(double* source, nint stride, int depth, double* packed)
    {
        int lanes = Vector<double>.Count;
        for (; depth > 0; depth--, source += stride, packed += TileRows)
        {
            if (Sse.IsSupported)
            {
                // The hardware cannot follow so many columns at once.
                Sse.Prefetch1(source + (2 * TileRows));
                Sse.Prefetch1(source + (2 * TileRows) + 8);
            }

            Vector.Load(source).Store(packed);
            Vector.Load(source + lanes).Store(packed + lanes);
            Vector.Load(source + (2 * lanes)).Store(packed + (2 * lanes));
        }
    }

    /// <summary>Copies <see cref="TileColumns"/> rows of a block, each column times its sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PackColumns(double* source, nint stride, int depth, double* signs, double* packed)
    {
        for (; depth > 0; depth--, source += stride, packed += TileColumns, signs++)
        {
            (Vector256.Load(source) * *signs).Store(packed);
        }
    }

    /// <summary>y += multiple · x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(double* y, double multiple, double* x, nint length)
    {
        nint i = 0;
        for (Vector<double> factor = new(multiple); i <= length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(Vector.Load(x + i), factor, Vector.Load(y + i)).Store(y + i);
        }

        for (; i < length; i++)
        {
            y[i] = double.MultiplyAddEstimate(x[i], multiple, y[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double* x, double* y, nint length)
    {
        Vector<double> sums = default;
        nint i = 0;
        for (; i <= length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums = Vector.MultiplyAddEstimate(Vector.Load(x + i), Vector.Load(y + i), sums);
        }

        double sum = Vector.Sum(sums);
        for (; i < length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(double* x, double multiple, nint length)
    {
        nint i = 0;
        for (; i <= length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (Vector.Load(x + i) * multiple).Store(x + i);
        }

        for (; i < length; i++)
        {
            x[i] *= multiple;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(double* column, Vector<double> top, Vector<double> middle, Vector<double> bottom)
    {
        int lanes = Vector<double>.Count;
        (Vector.Load(column) - top).Store(column);
        (Vector.Load(column + lanes) - middle).Store(column + lanes);
        (Vector.Load(column + (2 * lanes)) - bottom).Store(column + (2 * lanes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(double* column, Vector<double> top, Vector<double> middle, Vector<double> bottom)
    {
        top.Store(column);
        middle.Store(column + Vector<double>.Count);
        bottom.Store(column + (2 * Vector<double>.Count));
    }
}
