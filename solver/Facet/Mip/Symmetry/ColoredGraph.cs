using Facet.Mip.Modeling;
using Facet.Model;

namespace Facet.Mip.Symmetry;

/// <summary>
/// The model as a bipartite graph of columns and then rows, with coefficients on the edges. A coloring gives each vertex a
/// hash, and is refined until vertices of one color have alike neighborhoods. Hashes only guide the search for symmetries;
/// <see cref="IsSymmetry"/> compares the model's own numbers.
/// </summary>
internal sealed class ColoredGraph
{
    private readonly SearchModel _model;
    private readonly ulong[] _columnEdges;
    private readonly ulong[] _rowEdges;
    private readonly HashSet<ulong> _seen = [];
    private readonly double[] _scatter;

    public ColoredGraph(SearchModel model)
    {
        _model = model;
        _columnEdges = EdgeColors(model.Program.Matrix);
        _rowEdges = EdgeColors(model.Rows);
        _scatter = new double[model.RowCount];
    }

    public long Work { get; private set; }

    public int ColumnCount => _model.ColumnCount;

    public ulong[] InitialColoring()
    {
        ulong[] colors = new ulong[ColumnCount + _model.RowCount];
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            (int kind, double cost, double lower, double upper) = Label(vertex);
            colors[vertex] = Hashing.Mix(Hashing.Mix(Hashing.Mix(Hashing.Mix(0, (ulong)kind), cost), lower), upper);
        }

        Refine(colors);
        return colors;
    }

    /// <summary>The refined coloring in which one vertex has a color of its own.</summary>
    public ulong[] Single(ulong[] colors, int vertex)
    {
        ulong[] result = [.. colors];
        result[vertex] = Hashing.Mix(result[vertex], 1UL);
        Refine(result);
        return result;
    }

    /// <summary>Whether a permutation of the vertices leaves every label and coefficient in place.</summary>
    public bool IsSymmetry(int[] images)
    {
        SparseMatrix matrix = _model.Program.Matrix;
        Work += 4L * (matrix.NonzeroCount + images.Length);
        bool isSymmetry = Enumerable.Range(0, images.Length).All(vertex => Label(vertex) == Label(images[vertex]));
        for (int column = 0; column < ColumnCount && isSymmetry; column++)
        {
            matrix.AddColumnTo(images[column], 1, _scatter);
            isSymmetry = matrix.ColumnLength(column) == matrix.ColumnLength(images[column]);
            for (int k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
            {
                isSymmetry &= _scatter[images[ColumnCount + matrix.Indices[k]] - ColumnCount] == matrix.Values[k];
            }

            matrix.AddColumnTo(images[column], -1, _scatter);
        }

        return isSymmetry;
    }

    private static ulong[] EdgeColors(SparseMatrix matrix) => [.. matrix.Values.Take(matrix.NonzeroCount).Select(value => Hashing.Mix(0, value) | 1)];

    private static void Absorb(SparseMatrix matrix, ulong[] edges, Span<ulong> colors, ReadOnlySpan<ulong> neighbors)
    {
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            ulong sum = 0;
            for (int k = matrix.Starts[vertex], end = matrix.Starts[vertex + 1]; k < end; k++)
            {
                sum += edges[k] * neighbors[matrix.Indices[k]];
            }

            colors[vertex] = Hashing.Mix(colors[vertex], sum);
        }
    }

    private (int Kind, double Cost, double Lower, double Upper) Label(int vertex)
    {
        LinearProgram program = _model.Program;
        return vertex >= ColumnCount
            ? (0, 0, program.RowLower[vertex - ColumnCount], program.RowUpper[vertex - ColumnCount])
            : (
                program.IsInteger(vertex) ? 1
                : _model.IsIntegral[vertex] ? 2
                : 3,
                program.Costs[vertex],
                program.ColumnLower[vertex],
                program.ColumnUpper[vertex]);
    }

    private void Refine(ulong[] colors)
    {
        Span<ulong> columns = colors.AsSpan(0, ColumnCount);
        Span<ulong> rows = colors.AsSpan(ColumnCount);
        int count = 0;
        do
        {
            count = count == 0 ? -1 : _seen.Count;
            Absorb(_model.Rows, _rowEdges, rows, columns);
            Absorb(_model.Program.Matrix, _columnEdges, columns, rows);
            _seen.Clear();
            foreach (ulong color in columns)
            {
                _seen.Add(color);
            }

            Work += (2L * _columnEdges.Length) + (15L * colors.Length);
        }
        while (_seen.Count > count);
    }
}
