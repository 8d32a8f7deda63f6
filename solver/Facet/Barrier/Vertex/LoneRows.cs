using Facet.LinearAlgebra;
using Facet.Model;

namespace Facet.Barrier.Vertex;

/// <summary>
/// The dual pushes that need no factorization. If a row meets no basic column, its row of the tableau is the row itself, and a column
/// that enters there keeps the basis triangular. A model's unused parts, such as the hours of a plant that is not built, consist of such rows.
/// </summary>
internal static class LoneRows
{
    // A longer column would deprive too many other rows of their turn.
    private const int LongestEntering = 20;

    /// <summary>Pushes what it can, and makes each column that enters the owner of its row. Returns the number of pushes.</summary>
    public static int Push(SparseMatrix matrix, SparseMatrix byRows, ComplementaryPoint point, PricePusher pusher, int[] owners)
    {
        bool[] isTouched = new bool[matrix.RowCount];
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            Touch(point.Room(column) > 0 ? matrix.ColumnIndices(column) : [], isTouched);
        }

        IndexedVector entries = new(point.Prices.Length);
        int pushes = 0;
        for (int row = 0; row < matrix.RowCount; row++)
        {
            int logical = matrix.ColumnCount + row;
            if (isTouched[row] || point.Prices[logical] == 0)
            {
                continue;
            }

            entries.Clear();
            for (int k = byRows.Starts[row]; k < byRows.Starts[row + 1]; k++)
            {
                entries.Add(byRows.Indices[k], -byRows.Values[k]);
            }

            PriceMove move = pusher.Find(logical, entries);
            if (move.IsBlocked && matrix.ColumnLength(move.Entering) > LongestEntering)
            {
                continue;
            }

            pusher.Make(move, entries);
            owners[row] = move.IsBlocked ? move.Entering : logical;
            Touch(move.IsBlocked ? matrix.ColumnIndices(move.Entering) : [], isTouched);
            pushes++;
        }

        return pushes;
    }

    private static void Touch(ReadOnlySpan<int> rows, bool[] isTouched)
    {
        foreach (int row in rows)
        {
            isTouched[row] = true;
        }
    }
}
