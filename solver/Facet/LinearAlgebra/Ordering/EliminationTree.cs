namespace Facet.LinearAlgebra.Ordering;

/// <summary>
/// An elimination order, rearranged into a postorder of its tree, with the size of every column of the Cholesky factor.
/// The sizes take nearly linear time, by Gilbert, Ng and Peyton, SIAM J. Matrix Anal. Appl. 15 (1994).
/// </summary>
internal sealed class EliminationTree
{
    public const int None = -1;

    public EliminationTree(Graph graph, int[] order)
    {
        (Order, Places, Parents) = (order, new int[order.Length], new int[order.Length]);
        for (int place = 0; place < order.Length; place++)
        {
            Places[order[place]] = place;
        }

        FindParents(graph);
        Counts = new int[order.Length];
        Postorder();
        CountColumns(graph);
        foreach (int count in Counts)
        {
            Nonzeros += count;
            Operations += (double)count * count;
        }
    }

    /// <summary>The node of each column.</summary>
    public int[] Order { get; }

    /// <summary>The column of each node.</summary>
    public int[] Places { get; }

    public int[] Parents { get; }

    /// <summary>The nonzeros of each column, with its diagonal.</summary>
    public int[] Counts { get; }

    public long Nonzeros { get; }

    /// <summary>The floating-point operations of one factorization.</summary>
    public double Operations { get; }

    /// <summary>The work of a factorization and of the solves that follow it, in the units of the work meter.</summary>
    public double Work => (Operations / 30) + (12.0 * Nonzeros);

    /// <summary>The order with some nodes moved to the front of each run of columns that have the same rows, which adds no fill.</summary>
    public int[] OrderWithFirst(Func<int, bool> goesFirst)
    {
        int[] order = new int[Order.Length];
        int filled = 0;
        for (int start = 0, end; start < order.Length; start = end)
        {
            end = start + 1;
            while (end < order.Length && Parents[end - 1] == end && Counts[end] == Counts[end - 1] - 1)
            {
                end++;
            }

            foreach (bool first in (ReadOnlySpan<bool>)[true, false])
            {
                foreach (int node in Order.AsSpan(start..end))
                {
                    if (goesFirst(node) == first)
                    {
                        order[filled++] = node;
                    }
                }
            }
        }

        return order;
    }

    private void FindParents(Graph graph)
    {
        int[] ancestors = new int[Order.Length];
        for (int column = 0; column < Order.Length; column++)
        {
            Parents[column] = ancestors[column] = None;
            foreach (int neighbor in graph.Neighbors(Order[column]))
            {
                for (int at = Places[neighbor]; at < column;)
                {
                    int next = ancestors[at];
                    ancestors[at] = column;
                    if (next == None)
                    {
                        Parents[at] = column;
                        break;
                    }

                    at = next;
                }
            }
        }
    }

    /// <summary>Renumbers so that each subtree is a range. Siblings keep their order, so the latest stays beside its parent.</summary>
    private void Postorder()
    {
        int count = Order.Length;
        int[] sizes = new int[count];
        for (int column = 0; column < count; column++)
        {
            sizes[column]++;
            if (Parents[column] != None)
            {
                sizes[Parents[column]] += sizes[column];
            }
        }

        int[] numbers = new int[count];
        int[] ends = new int[count];
        int rootEnd = count;
        for (int column = count - 1; column >= 0; column--)
        {
            ref int end = ref Parents[column] == None ? ref rootEnd : ref ends[Parents[column]];
            ends[column] = numbers[column] = end - 1;
            end -= sizes[column];
        }

        Order.CopyTo(sizes, 0);
        Parents.CopyTo(ends, 0);
        for (int column = 0; column < count; column++)
        {
            Order[numbers[column]] = sizes[column];
            Places[sizes[column]] = numbers[column];
            Parents[numbers[column]] = ends[column] == None ? None : numbers[ends[column]];
        }
    }

    /// <summary>
    /// A column's size is the number of row subtrees that hold it. Each subtree puts +1 on its leaves and -1 where the paths
    /// from two successive leaves meet and above its root, so that a sum over descendants counts it once.
    /// </summary>
    private void CountColumns(Graph graph)
    {
        int count = Order.Length;
        int[] firstDescendants = [.. Enumerable.Range(0, count)];
        int[] sets = [.. firstDescendants];
        int[] lastLeaves = new int[count];
        Array.Fill(lastLeaves, None);
        for (int column = 0; column < count; column++)
        {
            int first = firstDescendants[column];
            Counts[column] += first == column ? 1 : 0;
            foreach (int neighbor in graph.Neighbors(Order[column]))
            {
                int row = Places[neighbor];
                if (row > column && lastLeaves[row] < first)
                {
                    Counts[column]++;
                    if (lastLeaves[row] != None)
                    {
                        Counts[Find(sets, lastLeaves[row])]--;
                    }

                    lastLeaves[row] = column;
                }
            }

            int parent = Parents[column];
            if (parent != None)
            {
                sets[column] = parent;
                firstDescendants[parent] = Math.Min(firstDescendants[parent], first);
                Counts[parent]--;
            }
        }

        for (int column = 0; column < count; column++)
        {
            if (Parents[column] != None)
            {
                Counts[Parents[column]] += Counts[column];
            }
        }
    }

    private static int Find(int[] sets, int member)
    {
        while (sets[member] != member)
        {
            member = sets[member] = sets[sets[member]];
        }

        return member;
    }
}
