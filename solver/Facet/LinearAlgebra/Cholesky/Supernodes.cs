using Facet.LinearAlgebra.Ordering;

namespace Facet.LinearAlgebra.Cholesky;

/// <summary>
/// Groups the columns of a factor so that each group is one dense block. A child joins its parent when the zeros that this
/// stores cost less than a block of its own: Ashcraft and Grimes, "The influence of relaxed supernode partitions on the
/// multifrontal method", ACM TOMS 15 (1989). The columns are renumbered so that each group, and each subtree, is a range.
/// </summary>
internal sealed class Supernodes
{
    private const int None = EliminationTree.None;

    public Supernodes(EliminationTree tree)
    {
        int[] roots = Merge(tree, out int[] widths);
        int[] numbers = new int[roots.Length];
        for (int column = 0; column < roots.Length; column++)
        {
            numbers[column] = roots[column] == column ? Count++ : None;
        }

        Firsts = new int[Count + 1];
        Heights = new int[Count];
        Parents = new int[Count];
        for (int column = 0; column < roots.Length; column++)
        {
            int node = numbers[column];
            if (node != None)
            {
                Firsts[node + 1] = Firsts[node] + widths[column];
                Heights[node] = widths[column] + tree.Counts[column] - 1;
                Parents[node] = tree.Parents[column] == None ? None : numbers[roots[tree.Parents[column]]];
            }
        }

        Order = new int[roots.Length];
        int[] next = Firsts[..Count];
        for (int column = 0; column < roots.Length; column++)
        {
            Order[next[numbers[roots[column]]]++] = tree.Order[column];
        }
    }

    public int Count { get; }

    /// <summary>The node of the graph at each column.</summary>
    public int[] Order { get; }

    /// <summary>The first column of each supernode, and then the dimension.</summary>
    public int[] Firsts { get; }

    /// <summary>The rows of each supernode, with its own columns.</summary>
    public int[] Heights { get; }

    public int[] Parents { get; }

    /// <summary>For each column the last one of its group, at which the group's width is given.</summary>
    private static int[] Merge(EliminationTree tree, out int[] widths)
    {
        int[] counts = tree.Counts;
        int[] roots = new int[counts.Length];
        double[] zeros = new double[counts.Length];
        int[] siblings = LinkChildren(tree, out int[] firstChildren);
        widths = new int[counts.Length];
        for (int column = 0; column < counts.Length; column++)
        {
            roots[column] = column;
            widths[column] = 1;
            for (int child = firstChildren[column]; child != None; child = siblings[child])
            {
                int height = widths[column] + counts[column] - 1;
                double added = (double)widths[child] * (height - counts[child] + 1);
                if (added == 0 || (zeros[child] + added) * CostOfZero(height) <= CostOfBlock(counts[child] - 1))
                {
                    roots[child] = column;
                    widths[column] += widths[child];
                    zeros[column] += zeros[child] + added;
                }
            }
        }

        for (int column = counts.Length - 1; column >= 0; column--)
        {
            roots[column] = roots[roots[column]];
        }

        return roots;
    }

    /// <summary>Lists the children of each column, the tallest first, and returns the next sibling of each.</summary>
    private static int[] LinkChildren(EliminationTree tree, out int[] firstChildren)
    {
        int[] siblings = new int[tree.Counts.Length];
        firstChildren = new int[siblings.Length];
        Array.Fill(firstChildren, None);
        for (int column = 0; column < siblings.Length; column++)
        {
            if (tree.Parents[column] != None)
            {
                ref int first = ref firstChildren[tree.Parents[column]];
                ref int link = ref first == None || tree.Counts[column] >= tree.Counts[first] ? ref first : ref siblings[first];
                siblings[column] = link;
                link = column;
            }
        }

        return siblings;
    }

    // Every solve reads a zero twice, and the factorization multiplies it with a whole column.
    private static double CostOfZero(int height) => 4 + (height / 15.0);

    // A block's rows are gathered and scattered in every solve, and its update is scattered once.
    private static double CostOfBlock(double rowsBelow) => 60 + (5 * rowsBelow) + (0.175 * rowsBelow * rowsBelow);
}
