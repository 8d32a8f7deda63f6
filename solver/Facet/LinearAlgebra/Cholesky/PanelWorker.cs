using System.Numerics;
using static Facet.LinearAlgebra.VectorKernels;

namespace Facet.LinearAlgebra.Cholesky;

/// <summary>Supplies the matrix to be factored, a panel at a time, from any thread.</summary>
internal interface IColumnSource
{
    /// <summary>Adds the entries on and below the diagonal. That of row i goes to place <c>places[i]</c> of its column in the block.</summary>
    void AddColumns(in Panel panel, int[] places, Span<double> block);
}

/// <summary>One thread's share of a factorization: it loads, updates and factors panels, with scratch space of its own.</summary>
internal sealed unsafe class PanelWorker(PanelStructure structure, double[] values, double[] pivots, PivotRule rule)
{
    // Keeps the pivot of an empty row finite.
    private const double LeastPivot = 1e-100;

    private readonly int[] _places = new int[structure.Dimension];
    private readonly int[] _relative = new int[structure.TallestPanel];
    private readonly BlockProducts _products = new();
    private int _target = -1;

    /// <summary>The pivots that were lost to cancellation.</summary>
    public int LostPivots { get; set; }

    /// <summary>Sets a panel to the matrix's columns, and leaves the size of their diagonal in the place of the pivots.</summary>
    public void Load(int panel, IColumnSource source)
    {
        Aim(panel);
        ref readonly Panel shape = ref structure.Panels[panel];
        Span<double> block = values.AsSpan((int)shape.ValueStart, shape.Width * shape.Height);
        block.Clear();
        source.AddColumns(shape, _places, block);
        for (int column = 0; column < shape.Width; column++)
        {
            pivots[shape.First + column] = Math.Abs(block[column * (shape.Height + 1)]);
        }
    }

    /// <summary>Subtracts from a panel the contributions of earlier ones.</summary>
    public void Apply(int panel, ReadOnlySpan<PanelUpdate> updates)
    {
        Aim(panel);
        Panel[] panels = structure.Panels;
        ref readonly Panel shape = ref panels[panel];
        fixed (double* all = values, signs = structure.Signs)
        fixed (int* relative = _relative, allRows = structure.Rows, places = _places)
        {
            Target target = new(all + shape.ValueStart, shape.Height, relative);
            foreach (PanelUpdate update in updates)
            {
                ref readonly Panel source = ref panels.At(update.Source);
                int* rows = allRows + source.RowStart + update.Offset;
                Block from = new(all + source.ValueStart + update.Offset, source.Height, source.Height - update.Offset, source.Width, signs + source.First);
                for (nint i = 0; i < from.Rows; i++)
                {
                    relative[i] = places[rows[i]];
                }

                if (source.Sign * shape.Sign <= 0)
                {
                    AddGrowth(from, update.Length, rows);
                }

                _products.Subtract(from, update.Length, target);
            }
        }
    }

    /// <summary>Factors a panel that has all its updates. The reciprocals of its diagonal go to the pivots.</summary>
    public void Factor(int panel)
    {
        ref readonly Panel shape = ref structure.Panels[panel];
        nint height = shape.Height;
        fixed (double* block = &values[shape.ValueStart], signs = &structure.Signs[shape.First], sizes = &pivots[shape.First])
        {
            for (int start = 0; start < shape.Width; start += TileColumns)
            {
                int end = Math.Min(start + TileColumns, shape.Width);
                if (start > 0)
                {
                    _products.SubtractWithin(new Block(block + start, height, shape.Height - start, start, signs), end - start);
                }

                for (int column = start; column < end; column++)
                {
                    double* diagonal = block + (column * height) + column;
                    for (int earlier = start; earlier < column; earlier++)
                    {
                        double* entry = block + (earlier * height) + column;
                        AddMultiple(diagonal, -signs[earlier] * *entry, entry, height - column);
                    }

                    double size = sizes[column] + (shape.Sign == 0 ? Growth(block + column, height, column, signs, signs[column]) : 0);
                    sizes[column] = 1 / Math.Sqrt(Mend(signs[column] * *diagonal, size));
                    Scale(diagonal + 1, signs[column] * sizes[column], height - column - 1);
                }
            }
        }
    }

    /// <summary>What the columns whose pivots have the other sign add to a diagonal, given the row of its entries.</summary>
    private static double Growth(double* entry, nint stride, int count, double* signs, double ownSign)
    {
        double sum = 0;
        for (; count > 0; count--, entry += stride, signs++)
        {
            sum += *entry * *entry * (ownSign - *signs);
        }

        return 0.5 * ownSign * sum;
    }

    private double Mend(double pivot, double size)
    {
        pivot += rule.Shift * size;
        if (pivot > rule.Noise * size)
        {
            return pivot;
        }

        LostPivots++;
        return Math.Max(rule.Repair * size, -100 * pivot) + LeastPivot;
    }

    private void Aim(int panel)
    {
        if (_target != panel)
        {
            _target = panel;
            int[] places = _places;
            ReadOnlySpan<int> rows = structure.RowsOf(panel);
            for (int place = 0; place < rows.Length; place++)
            {
                places.At(rows[place]) = place;
            }
        }
    }

    /// <summary>Pivots of the other sign enlarge a diagonal, and with it the noise that cancellation can leave there.</summary>
    private void AddGrowth(in Block from, int columns, int* rows)
    {
        int j = 0;
        for (; j + Vector<double>.Count <= columns; j += Vector<double>.Count)
        {
            Vector<double> ofPositive = default, ofNegative = default;
            for (int k = 0; k < from.Depth; k++)
            {
                Vector<double> entries = Vector.Load(from.Top + j + (k * from.Stride));
                ofPositive += entries * entries * (1 + from.Signs[k]);
                ofNegative += entries * entries * (1 - from.Signs[k]);
            }

            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                int row = rows[j + lane];
                pivots.At(row) += 0.5 * (structure.Signs.At(row) > 0 ? ofNegative[lane] : ofPositive[lane]);
            }
        }

        for (; j < columns; j++)
        {
            pivots.At(rows[j]) += Growth(from.Top + j, from.Stride, from.Depth, from.Signs, structure.Signs.At(rows[j]));
        }
    }
}
