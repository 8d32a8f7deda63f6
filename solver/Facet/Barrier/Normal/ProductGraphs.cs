using Facet.LinearAlgebra.Ordering;
using Facet.LinearAlgebra;
using Facet.Model;

namespace Facet.Barrier.Normal;

/// <summary>The graphs of [S S', D; D', I], where D holds some columns of A, and S the rest. The nodes are the rows, and then D.</summary>
internal static class ProductGraphs
{
    private const int None = -1;

    /// <summary>The pattern itself, in which each column of S is a clique.</summary>
    public static Graph Full(SparseMatrix matrix, SparseMatrix byRows, int[] denseColumns)
    {
        int count = matrix.RowCount + denseColumns.Length;
        int[] nodes = NodesOf(matrix, denseColumns);
        int[] starts = new int[count + 1];
        int[] targets = GC.AllocateUninitializedArray<int>((2 * matrix.NonzeroCount) + count);
        int[] marks = new int[matrix.RowCount];
        int entries = 0;
        for (int row = 0; row < matrix.RowCount; row++)
        {
            ArrayAccess.Reserve(ref targets, entries + count + 1);
            marks[row] = row + 1;
            foreach (int column in byRows.ColumnIndices(row))
            {
                if (nodes[column] != None)
                {
                    targets[entries++] = nodes[column];
                    continue;
                }

                foreach (int other in matrix.ColumnIndices(column))
                {
                    targets.At(entries) = other;
                    entries += marks.At(other) != row + 1 ? 1 : 0;
                    marks.At(other) = row + 1;
                }
            }

            starts[row + 1] = entries;
        }

        for (int node = matrix.RowCount; node < count; node++)
        {
            ReadOnlySpan<int> indices = matrix.ColumnIndices(denseColumns[node - matrix.RowCount]);
            ArrayAccess.Reserve(ref targets, entries + indices.Length);
            indices.CopyTo(targets.AsSpan(entries));
            starts[node + 1] = entries += indices.Length;
        }

        return new Graph(count, starts, targets);
    }

    /// <summary>
    /// A graph with the same factor in a given order, and no more edges than A has entries: a column of S joins only its first row
    /// to the others, and the rest of its clique is fill. An edge may be listed more than once.
    /// </summary>
    public static Graph Stars(SparseMatrix matrix, int[] denseColumns, int[] placeOfRow)
    {
        int[] centers = NodesOf(matrix, denseColumns);
        int[] starts = new int[matrix.RowCount + denseColumns.Length + 1];
        for (int column = 0; column < centers.Length; column++)
        {
            centers[column] = centers[column] == None ? FirstRow(matrix.ColumnIndices(column), placeOfRow) : centers[column];
            foreach (int row in matrix.ColumnIndices(column))
            {
                int edges = row == centers[column] ? 0 : 1;
                starts[row] += edges;
                starts[centers[column]] += edges;
            }
        }

        for (int node = 1; node < starts.Length; node++)
        {
            starts[node] += starts[node - 1];
        }

        int[] targets = new int[starts[^1]];
        for (int column = 0; column < centers.Length; column++)
        {
            foreach (int row in matrix.ColumnIndices(column))
            {
                if (row != centers[column])
                {
                    targets[--starts[row]] = centers[column];
                    targets[--starts[centers[column]]] = row;
                }
            }
        }

        return new Graph(starts.Length - 1, starts, targets);
    }

    public static int FirstRow(ReadOnlySpan<int> rows, int[] placeOfRow)
    {
        int first = None;
        foreach (int row in rows)
        {
            first = first == None || placeOfRow[row] < placeOfRow[first] ? row : first;
        }

        return first;
    }

    private static int[] NodesOf(SparseMatrix matrix, int[] denseColumns)
    {
        int[] nodes = new int[matrix.ColumnCount];
        Array.Fill(nodes, None);
        for (int dense = 0; dense < denseColumns.Length; dense++)
        {
            nodes[denseColumns[dense]] = matrix.RowCount + dense;
        }

        return nodes;
    }
}
