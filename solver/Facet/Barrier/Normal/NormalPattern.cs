using Facet.LinearAlgebra.Ordering;
using Facet.Model;

namespace Facet.Barrier.Normal;

/// <summary>
/// The form and order of the Newton equations. Eliminating every column of A leaves the normal equations A Θ A'. A column that
/// would fill them is called dense, and stays as a node with a negative pivot, which makes the system an augmented one; see Fourer
/// and Mehrotra, "Solving symmetric indefinite systems in an interior-point method for linear programming", Math. Programming 62
/// (1993). Where the product is much larger than A, all but the shortest columns become nodes and the ordering decides: those that
/// it takes before all their rows go back into the product. That includes the normal equations of the dual.
/// </summary>
/// <param name="DenseColumns">The columns that are nodes, after the rows.</param>
/// <param name="Graph">A graph with the same factor.</param>
/// <param name="Ordering">The order of its nodes.</param>
/// <param name="OrderedEdges">The edges of the graph that was ordered.</param>
/// <param name="Work">The work of forming, factoring and solving with the matrix in one iteration.</param>
internal sealed record NormalPattern(int[] DenseColumns, Graph Graph, FillReducingOrdering Ordering, int OrderedEdges, double Work)
{
    private const int ShortestDenseColumn = 40;
    private const int LongestShortColumn = 5;

    // So few products are formed and factored in no time, and the normal equations are the more accurate.
    private const double FewProducts = 300_000;
    private const double LeastGrowth = 1.3;

    /// <summary>Returns null if the solve must stop.</summary>
    public static NormalPattern? Choose(SparseMatrix matrix, SparseMatrix byRows, SolveContext context)
    {
        int named = context.Settings.DenseColumnThreshold;
        Candidate chosen = Candidate.Of(matrix, byRows, named > 0 ? named : PlainlyDense(matrix), context);
        if (named == 0 && chosen.Products > FewProducts && chosen.Products > LeastGrowth * Products(matrix, LongestShortColumn))
        {
            Candidate augmented = Candidate.Of(matrix, byRows, LongestShortColumn, context);
            chosen = chosen.Size > LeastGrowth * augmented.Size ? augmented : chosen;
        }

        return context.ShouldStop || FillReducingOrdering.Find(chosen.Graph, (OrderingMethod)context.Settings.Ordering, context) is not { } ordering
            ? null
            : Settle(matrix, chosen, ordering, context);
    }

    /// <summary>The multiplications that form the product from the columns up to a length.</summary>
    public static double Products(SparseMatrix matrix, int longest)
    {
        double sum = 0;
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            double length = matrix.ColumnLength(column);
            sum += length <= longest ? length * length : 0;
        }

        return sum;
    }

    /// <summary>The length beyond which a column is too long for the product, whatever the rest of the matrix is like.</summary>
    private static int PlainlyDense(SparseMatrix matrix)
    {
        int threshold = (int)Math.Max(ShortestDenseColumn, 8.0 * matrix.NonzeroCount / Math.Max(matrix.ColumnCount, 1));
        double whole = Products(matrix, int.MaxValue);
        return whole <= Math.Min(FewProducts, 8 * Products(matrix, threshold)) ? int.MaxValue : threshold;
    }

    /// <summary>Moves the columns as early as they go without fill, which is the stable place, and drops the nodes that need not be.</summary>
    private static NormalPattern Settle(SparseMatrix matrix, Candidate candidate, FillReducingOrdering ordering, SolveContext context)
    {
        int rows = matrix.RowCount;
        int[] order = ordering.Tree.OrderWithFirst(node => node >= rows);
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        List<int> dense = [];
        List<int> settled = new(order.Length);
        double products = candidate.Products;
        foreach (int node in order)
        {
            int column = node < rows ? -1 : candidate.DenseColumns[node - rows];
            if (node < rows)
            {
                settled.Add(node);
            }
            else if (places[ProductGraphs.FirstRow(matrix.ColumnIndices(column), places)] < places[node] || matrix.ColumnLength(column) > ShortestDenseColumn)
            {
                settled.Add(rows + dense.Count);
                dense.Add(column);
            }
            else
            {
                products += Math.Pow(matrix.ColumnLength(column), 2);
            }
        }

        Graph graph = ProductGraphs.Stars(matrix, [.. dense], places);
        EliminationTree tree = new(graph, [.. settled]);
        context.AddWork((6L * graph.EntryCount) + (80L * graph.Count));
        return new NormalPattern([.. dense], graph, ordering with { Tree = tree }, candidate.Graph.EntryCount / 2, tree.Work + (products / 2));
    }

    private sealed record Candidate(int[] DenseColumns, Graph Graph, double Products)
    {
        public double Size => Graph.EntryCount + (4.0 * Graph.Count);

        public static Candidate Of(SparseMatrix matrix, SparseMatrix byRows, int longestSparse, SolveContext context)
        {
            double products = NormalPattern.Products(matrix, longestSparse);
            context.AddWork((long)products + (10L * matrix.NonzeroCount));
            int[] dense = [.. Enumerable.Range(0, matrix.ColumnCount).Where(column => matrix.ColumnLength(column) > longestSparse)];
            return new Candidate(dense, ProductGraphs.Full(matrix, byRows, dense), products);
        }
    }
}
