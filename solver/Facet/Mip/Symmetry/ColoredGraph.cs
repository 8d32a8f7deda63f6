using Facet.Mip.Modeling;
using Facet.Model;

namespace Facet.Mip.Symmetry;

/// <summary>
/// The model as a bipartite graph of columns and then rows, with coefficients on the edges. Their hashes only guide the search for
/// symmetries, which is checked against the model's own numbers. It never changes, so threads share it.
/// </summary>
internal sealed class ColoredGraph(SearchModel model)
{
    private readonly ulong[] _columnEdges = EdgeColors(model.Matrix);
    private readonly ulong[] _rowEdges = EdgeColors(model.Rows);

    public SearchModel Model => model;

    public int ColumnCount { get; } = model.ColumnCount;

    public int VertexCount => ColumnCount + model.RowCount;

    /// <summary>All that a symmetry must keep of a vertex. Those of the integer columns sort first.</summary>
    public (int Kind, double Cost, double Lower, double Upper) Label(int vertex)
    {
        LinearProgram program = model.Program;
        if (vertex >= ColumnCount)
        {
            return (3, 0, program.RowLower[vertex - ColumnCount], program.RowUpper[vertex - ColumnCount]);
        }

        int kind = program.IsInteger(vertex) ? 0 : model.IsIntegral[vertex] ? 1 : 2;
        return (kind, program.Costs[vertex], program.ColumnLower[vertex], program.ColumnUpper[vertex]);
    }

    public Edges EdgesOf(int vertex)
    {
        bool isColumn = vertex < ColumnCount;
        SparseMatrix matrix = isColumn ? model.Matrix : model.Rows;
        int line = isColumn ? vertex : vertex - ColumnCount;
        ReadOnlySpan<ulong> colors = (isColumn ? _columnEdges : _rowEdges).AsSpan(matrix.Starts[line], matrix.ColumnLength(line));
        return new Edges(matrix.ColumnIndices(line), matrix.ColumnValues(line), colors, isColumn ? ColumnCount : 0);
    }

    private static ulong[] EdgeColors(SparseMatrix matrix)
    {
        ulong[] colors = new ulong[matrix.NonzeroCount];
        for (int k = 0; k < colors.Length; k++)
        {
            // The top bits stay clear, so that no sum of colors comes to zero.
            colors[k] = (Hashing.Mix(0, matrix.Values[k]) >> 32) | 1;
        }

        return colors;
    }

    /// <summary>Edge k leads to the vertex Offset + Indices[k].</summary>
    internal readonly ref struct Edges(ReadOnlySpan<int> indices, ReadOnlySpan<double> values, ReadOnlySpan<ulong> colors, int offset)
    {
        public ReadOnlySpan<int> Indices { get; } = indices;

        public ReadOnlySpan<double> Values { get; } = values;

        public ReadOnlySpan<ulong> Colors { get; } = colors;

        public int Offset { get; } = offset;
    }
}
