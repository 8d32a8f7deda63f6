using System.Numerics;
using System.Runtime.CompilerServices;

namespace Facet.LinearAlgebra.Cholesky;

/// <summary>
/// Forward and backward substitution over panels, four columns at a time. A narrow panel works on the vector itself. The rows of a
/// wide one are gathered first, so that its work is dense.
/// </summary>
internal readonly unsafe struct Substitution(double* values, double* inversePivots, int* rowLists, double* x, double* gathered)
{
    /// <summary>How far past the gathered rows the dense loops may reach.</summary>
    public const int Overrun = 8;

    private const int Step = 4;

    /// <summary>x := S L⁻¹ x.</summary>
    public void Forward(ReadOnlySpan<Panel> panels, double* signs)
    {
        foreach (ref readonly Panel panel in panels)
        {
            if (panel.Width == 1)
            {
                ForwardOne(panel);
            }
            else if (panel.Width <= Step)
            {
                ForwardNarrow(panel);
            }
            else
            {
                ForwardWide(panel);
            }

            for (int column = panel.First; panel.Sign <= 0 && column < panel.End; column++)
            {
                x[column] *= signs[column];
            }
        }
    }

    /// <summary>x := L⁻ᵀ x.</summary>
    public void Backward(ReadOnlySpan<Panel> panels)
    {
        for (int index = panels.Length - 1; index >= 0; index--)
        {
            ref readonly Panel panel = ref panels[index];
            if (panel.Width == 1)
            {
                BackwardOne(panel);
            }
            else if (panel.Width <= Step)
            {
                BackwardNarrow(panel);
            }
            else
            {
                BackwardWide(panel);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ForwardOne(in Panel panel)
    {
        double* column = values + panel.ValueStart, y = x;
        int* rows = rowLists + panel.RowStart;
        double value = y[panel.First] *= inversePivots[panel.First];
        for (nint i = 1, height = panel.Height; i < height; i++)
        {
            y[rows[i]] -= value * column[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BackwardOne(in Panel panel)
    {
        double* column = values + panel.ValueStart, y = x;
        int* rows = rowLists + panel.RowStart;
        double value = y[panel.First];
        for (nint i = panel.Height - 1; i > 0; i--)
        {
            value -= column[i] * y[rows[i]];
        }

        y[panel.First] = value * inversePivots[panel.First];
    }

    private void ForwardNarrow(in Panel panel)
    {
        Group group = new(values + panel.ValueStart, panel.Height, panel.Width);
        int* rows = rowLists + panel.RowStart;
        double* y = x;
        Four m = group.SolveTriangle(y + panel.First, inversePivots + panel.First);
        for (nint i = panel.Width, height = panel.Height; i < height; i++)
        {
            y[rows[i]] -= (group.A[i] * m.A) + (group.B[i] * m.B) + ((group.C[i] * m.C) + (group.D[i] * m.D));
        }
    }

    private void BackwardNarrow(in Panel panel)
    {
        Group group = new(values + panel.ValueStart, panel.Height, panel.Width);
        int* rows = rowLists + panel.RowStart;
        double* y = x;
        double a = 0, b = 0, c = 0, d = 0;
        for (nint i = panel.Height - 1, width = panel.Width; i >= width; i--)
        {
            double value = y[rows[i]];
            a += group.A[i] * value;
            b += group.B[i] * value;
            c += group.C[i] * value;
            d += group.D[i] * value;
        }

        group.SolveTransposedTriangle(y + panel.First, inversePivots + panel.First, new Four(a, b, c, d));
    }

    private void ForwardWide(in Panel panel)
    {
        nint height = panel.Height;
        double* y = Gather(panel);
        for (nint start = 0; start < panel.Width; start += Step)
        {
            Group group = new(values + panel.ValueStart + (start * height) + start, height, (int)Math.Min(Step, panel.Width - start));
            double* top = y + start;
            Four m = group.SolveTriangle(top, inversePivots + panel.First + start);
            Vector<double> a = new(m.A), b = new(m.B), c = new(m.C), d = new(m.D);
            for (nint i = group.Count, end = height - start; i < end; i += Vector<double>.Count)
            {
                Vector<double> left = Vector.MultiplyAddEstimate(Vector.Load(group.B + i), b, Vector.Load(group.A + i) * a);
                Vector<double> right = Vector.MultiplyAddEstimate(Vector.Load(group.D + i), d, Vector.Load(group.C + i) * c);
                (Vector.Load(top + i) - (left + right)).Store(top + i);
            }
        }

        int* rows = rowLists + panel.RowStart;
        double* whole = x;
        for (nint i = 0; i < height; i++)
        {
            whole[rows[i]] = y[i];
        }
    }

    private void BackwardWide(in Panel panel)
    {
        nint height = panel.Height;
        double* y = Gather(panel);
        for (nint start = (panel.Width - 1) / Step * Step; start >= 0; start -= Step)
        {
            Group group = new(values + panel.ValueStart + (start * height) + start, height, (int)Math.Min(Step, panel.Width - start));
            double* top = y + start;
            Vector<double> a = default, b = default, c = default, d = default;
            nint i = height - start - Vector<double>.Count;
            for (; i >= group.Count; i -= Vector<double>.Count)
            {
                Vector<double> value = Vector.Load(top + i);
                a = Vector.MultiplyAddEstimate(Vector.Load(group.A + i), value, a);
                b = Vector.MultiplyAddEstimate(Vector.Load(group.B + i), value, b);
                c = Vector.MultiplyAddEstimate(Vector.Load(group.C + i), value, c);
                d = Vector.MultiplyAddEstimate(Vector.Load(group.D + i), value, d);
            }

            double sumA = Vector.Sum(a), sumB = Vector.Sum(b), sumC = Vector.Sum(c), sumD = Vector.Sum(d);
            for (i += Vector<double>.Count - 1; i >= group.Count; i--)
            {
                sumA += group.A[i] * top[i];
                sumB += group.B[i] * top[i];
                sumC += group.C[i] * top[i];
                sumD += group.D[i] * top[i];
            }

            group.SolveTransposedTriangle(top, inversePivots + panel.First + start, new Four(sumA, sumB, sumC, sumD));
        }

        double* own = x + panel.First;
        for (nint i = 0; i < panel.Width; i++)
        {
            own[i] = y[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* Gather(in Panel panel)
    {
        int* rows = rowLists + panel.RowStart;
        double* whole = x, y = gathered;
        for (nint i = 0, height = panel.Height; i < height; i++)
        {
            y[i] = whole[rows[i]];
        }

        // What the loops reach beyond the rows must not be left to grow, or to sink into the slow subnormal numbers.
        Vector<double>.Zero.Store(y + panel.Height);
        return y;
    }

    private readonly record struct Four(double A, double B, double C, double D);

    /// <summary>Up to four adjacent columns, from the diagonal of the first. The first stands in for those that are missing.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Group(double* diagonal, nint stride, int count)
    {
        public readonly double* A = diagonal;
        public readonly double* B = count > 1 ? diagonal + stride : diagonal;
        public readonly double* C = count > 2 ? diagonal + (2 * stride) : diagonal;
        public readonly double* D = count > 3 ? diagonal + (3 * stride) : diagonal;
        public readonly int Count = count;

        /// <summary>Solves in place, and returns the solution with zeros for the missing columns.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Four SolveTriangle(double* y, double* inverses)
        {
            double a = y[0] *= inverses[0];
            double b = Count > 1 ? y[1] = (y[1] - (A[1] * a)) * inverses[1] : 0;
            double c = Count > 2 ? y[2] = (y[2] - (A[2] * a) - (B[2] * b)) * inverses[2] : 0;
            double d = Count > 3 ? y[3] = (y[3] - (A[3] * a) - (B[3] * b) - (C[3] * c)) * inverses[3] : 0;
            return new Four(a, b, c, d);
        }

        /// <summary>Solves in place, given what the rows below contribute to each column.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void SolveTransposedTriangle(double* y, double* inverses, Four below)
        {
            double a = below.A, b = below.B, c = below.C;
            if (Count > 3)
            {
                double value = y[3] = (y[3] - below.D) * inverses[3];
                a += A[3] * value;
                b += B[3] * value;
                c += C[3] * value;
            }

            if (Count > 2)
            {
                double value = y[2] = (y[2] - c) * inverses[2];
                a += A[2] * value;
                b += B[2] * value;
            }

            if (Count > 1)
            {
                a += A[1] * (y[1] = (y[1] - b) * inverses[1]);
            }

            y[0] = (y[0] - a) * inverses[0];
        }
    }
}
