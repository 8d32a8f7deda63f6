using System.Runtime.CompilerServices;
using Facet.LinearAlgebra.Cholesky;
using Facet.LinearAlgebra;
using Facet.Model;

namespace Facet.Barrier.Normal;

/// <summary>A column of A that is a node of the Newton equations. The row with the node's number is empty.</summary>
internal readonly record struct DenseColumn(int Column, int Node);

/// <summary>
/// The matrix K = [S Θ S' + Δ, D; D', -1/Θ], where S holds the sparse columns of A and D the dense ones. It is never stored: its
/// columns are formed where the factorization wants them. Δ keeps a row that is eliminated before its dense columns from a zero pivot.
/// </summary>
internal sealed class NormalMatrix : IColumnSource
{
    private const int None = -1;

    // A smaller pivot would wipe out every digit of the dense columns' own.
    private const double LeastShareOfDense = 1e-16;

    // Other rows take only enough of Δ to keep y from drifting along their dependencies.
    private const double ShareOfDelta = 1e-5;

    private readonly SparseMatrix _columns;
    private readonly SparseMatrix _rows;

    // For each entry of the rows, the place of the next one in its column; or for a dense column, the complement of its node.
    private readonly int[] _links;
    private readonly int[] _columnOfNode;

    /// <param name="form">A form whose rows are in the order of elimination.</param>
    /// <param name="dense">Its dense columns.</param>
    public NormalMatrix(StandardForm form, DenseColumn[] dense)
    {
        _columns = form.Matrix;
        _rows = form.ByRows;
        Theta = new double[form.ColumnCount];
        Delta = new double[form.RowCount];
        _columnOfNode = new int[form.RowCount];
        Array.Fill(_columnOfNode, None);
        int[] next = _columns.Starts[..form.ColumnCount];
        foreach ((int column, int node) in dense)
        {
            _columnOfNode[node] = column;
            next[column] = ~node;
        }

        _links = new int[_rows.NonzeroCount];
        for (int entry = 0; entry < _links.Length; entry++)
        {
            ref int link = ref next[_rows.Indices[entry]];
            _links[entry] = link < 0 ? link : ++link;
        }
    }

    /// <summary>The diagonal of Θ, which the caller sets.</summary>
    public double[] Theta { get; }

    /// <summary>The diagonal of Δ, which the caller sets.</summary>
    public double[] Delta { get; }

    public void AddColumns(in Panel panel, int[] places, Span<double> block)
    {
        for (int own = 0; own < panel.Width; own++)
        {
            int node = panel.First + own;
            ref double target = ref block[own * panel.Height];
            int column = panel.Sign > 0 ? None : _columnOfNode[node];
            Unsafe.Add(ref target, own) += column == None ? AddRow(node, places, ref target) : AddDenseColumn(column, node, places, ref target);
        }
    }

    /// <summary>Adds the entries below the diagonal, and returns the one on it.</summary>
    private double AddRow(int row, int[] places, ref double target)
    {
        (int[] starts, int[] rows, double[] values) = (_columns.Starts, _columns.Indices, _columns.Values);
        (int[] columns, double[] entries, int[] links, double[] theta) = (_rows.Indices, _rows.Values, _links, Theta);
        double diagonal = 0;
        double later = 0;
        for (int entry = _rows.Starts.At(row), last = _rows.Starts.At(row + 1); entry < last; entry++)
        {
            int column = columns.At(entry);
            int link = links.At(entry);
            double multiple = theta.At(column) * entries.At(entry);
            if (link >= 0)
            {
                diagonal += multiple * entries.At(entry);
                for (int end = starts.At(column + 1); link < end; link++)
                {
                    Unsafe.Add(ref target, places.At(rows.At(link))) += multiple * values.At(link);
                }
            }
            else if (~link > row)
            {
                later += multiple * entries.At(entry);
                Unsafe.Add(ref target, places.At(~link)) += entries.At(entry);
            }
        }

        return later > 0 ? diagonal + Delta[row] + (LeastShareOfDense * later) : diagonal + (ShareOfDelta * Delta[row]);
    }

    private double AddDenseColumn(int column, int node, int[] places, ref double target)
    {
        for (int k = _columns.Starts[column + 1] - 1; k >= _columns.Starts[column] && _columns.Indices[k] > node; k--)
        {
            Unsafe.Add(ref target, places[_columns.Indices[k]]) += _columns.Values[k];
        }

        return -1 / Theta[column];
    }
}
