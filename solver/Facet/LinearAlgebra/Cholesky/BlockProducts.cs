using System.Numerics;
using System.Runtime.CompilerServices;
using static Facet.LinearAlgebra.VectorKernels;

namespace Facet.LinearAlgebra.Cholesky;

/// <summary>The lower rows of a panel's first <see cref="Depth"/> columns, and the signs of their pivots.</summary>
internal readonly unsafe struct Block(double* top, nint stride, int rows, int depth, double* signs)
{
    public readonly double* Top = top;
    public readonly nint Stride = stride;
    public readonly int Rows = rows;
    public readonly int Depth = depth;
    public readonly double* Signs = signs;
}

/// <summary>A panel, and the place in it of each row of a block.</summary>
internal readonly unsafe struct Target(double* top, nint height, int* places)
{
    public readonly int* Places = places;

    public double* Column(nint row) => top + (Places[row] * height);
}

/// <summary>
/// Subtracts the leading columns of B S B' from a panel, with a kernel for each shape of the block B. Kernels read past the last
/// row and write above the diagonal: the one is discarded, and the other lands in unused places.
/// </summary>
internal sealed unsafe class BlockProducts
{
    private readonly double[] _packedColumns = new double[PanelStructure.WidestPanel * PanelStructure.WidestPanel];
    private readonly double[] _packedRows = new double[PanelStructure.WidestPanel * TileRows];
    private readonly double[] _tile = new double[TileRows * TileColumns];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Subtract(in Block from, int columns, in Target target)
    {
        if (from.Depth == 1)
        {
            SubtractRankOne(from, columns, target);
        }
        else if (from.Depth == 2 && from.Rows < TileRows)
        {
            SubtractRankTwo(from, columns, target);
        }
        else if (columns == 1)
        {
            SubtractOneColumn(from, target);
        }
        else
        {
            SubtractTiles(from, columns, target);
        }
    }

    /// <summary>Updates the few columns that follow a block in its own panel.</summary>
    public void SubtractWithin(in Block from, int columns)
    {
        double* target = from.Top + (from.Depth * from.Stride);
        nint stride = from.Stride;
        fixed (double* b = _packedColumns, tile = _tile)
        {
            PackColumns(from.Top, stride, from.Depth, from.Signs, b);
            int i = 0;
            for (; i + TileRows <= from.Rows; i += TileRows)
            {
                double* top = target + i;
                SubtractTile(
                    from.Top + i, stride, b, from.Depth, top,
                    columns > 1 ? top + stride : tile, columns > 2 ? top + (2 * stride) : tile, columns > 3 ? top + (3 * stride) : tile);
            }

            if (i < from.Rows)
            {
                MultiplyTile(from.Top + i, stride, b, from.Depth, from.Rows - i, tile);
                for (int c = 0; c < columns; c++)
                {
                    AddMultiple(target + (c * stride) + i, -1, tile + (c * TileRows), from.Rows - i);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractRankOne(in Block from, int columns, in Target target)
    {
        double* source = from.Top;
        int* places = target.Places;
        nint rows = from.Rows;
        for (nint j = 0; j < columns; j++)
        {
            double* column = target.Column(j);
            double multiple = *from.Signs * source[j];
            for (nint i = j; i < rows; i++)
            {
                column[places[i]] -= multiple * source[i];
            }
        }
    }

    private static void SubtractRankTwo(in Block from, int columns, in Target target)
    {
        double* first = from.Top;
        double* second = first + from.Stride;
        int* places = target.Places;
        nint rows = from.Rows;
        for (nint j = 0; j < columns; j++)
        {
            double* column = target.Column(j);
            double firstMultiple = from.Signs[0] * first[j];
            double secondMultiple = from.Signs[1] * second[j];
            for (nint i = j; i < rows; i++)
            {
                column[places[i]] -= (firstMultiple * first[i]) + (secondMultiple * second[i]);
            }
        }
    }

    private void SubtractOneColumn(in Block from, in Target target)
    {
        double* column = target.Column(0);
        fixed (double* multiples = _packedColumns, tile = _tile)
        {
            for (int k = 0; k < from.Depth; k++)
            {
                multiples[k] = from.Signs[k] * from.Top[k * from.Stride];
            }

            for (int i = 0; i < from.Rows; i += TileRows)
            {
                MultiplyStrip(from.Top + i, from.Stride, multiples, from.Depth, tile);
                Scatter(tile, target.Places + i, Math.Min(TileRows, from.Rows - i), column);
            }
        }
    }

    private void SubtractTiles(in Block from, int columns, in Target target)
    {
        int depth = from.Depth;
        int* places = target.Places;
        fixed (double* packedColumns = _packedColumns, packedRows = _packedRows, tile = _tile)
        {
            for (int j = 0; j < columns; j += TileColumns)
            {
                PackColumns(from.Top + j, from.Stride, depth, from.Signs, packedColumns + (j * depth));
            }

            bool packs = columns > 3 * TileColumns && depth > 16;
            for (int i = 0; i < from.Rows; i += TileRows)
            {
                if (packs)
                {
                    PackRows(from.Top + i, from.Stride, depth, packedRows);
                }

                double* a = packs ? packedRows : from.Top + i;
                nint aStride = packs ? TileRows : from.Stride;
                int rows = Math.Min(TileRows, from.Rows - i);
                bool isRun = rows == TileRows && places[i + rows - 1] - places[i] == rows - 1;
                for (int j = 0, end = Math.Min(columns, i + rows); j < end; j += TileColumns)
                {
                    double* b = packedColumns + (j * depth);
                    int used = Math.Min(TileColumns, end - j);
                    if (isRun)
                    {
                        SubtractTile(
                            a, aStride, b, depth, target.Column(j) + places[i],
                            used > 1 ? target.Column(j + 1) + places[i] : tile,
                            used > 2 ? target.Column(j + 2) + places[i] : tile,
                            used > 3 ? target.Column(j + 3) + places[i] : tile);
                        continue;
                    }

                    MultiplyTile(a, aStride, b, depth, rows, tile);
                    ScatterTile(tile, places + i, rows, target, j, used);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScatterTile(double* tile, int* places, int rows, in Target target, int firstColumn, int columns)
    {
        if (columns < TileColumns)
        {
            for (int c = 0; c < columns; c++)
            {
                Scatter(tile + (c * TileRows), places, rows, target.Column(firstColumn + c));
            }

            return;
        }

        double* c0 = target.Column(firstColumn), c1 = target.Column(firstColumn + 1);
        double* c2 = target.Column(firstColumn + 2), c3 = target.Column(firstColumn + 3);
        int lanes = Vector<double>.Count;
        for (nint i = 0; i < rows;)
        {
            nint place = places[i];
            if (i + lanes <= rows && places[i + lanes - 1] - place == lanes - 1)
            {
                (Vector.Load(c0 + place) - Vector.Load(tile + i)).Store(c0 + place);
                (Vector.Load(c1 + place) - Vector.Load(tile + TileRows + i)).Store(c1 + place);
                (Vector.Load(c2 + place) - Vector.Load(tile + (2 * TileRows) + i)).Store(c2 + place);
                (Vector.Load(c3 + place) - Vector.Load(tile + (3 * TileRows) + i)).Store(c3 + place);
                i += lanes;
                continue;
            }

            c0[place] -= tile[i];
            c1[place] -= tile[TileRows + i];
            c2[place] -= tile[(2 * TileRows) + i];
            c3[place] -= tile[(3 * TileRows) + i];
            i++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(double* source, int* places, int count, double* target)
    {
        for (nint i = 0; i < count; i++)
        {
            target[places[i]] -= source[i];
        }
    }
}
