using Facet.LinearAlgebra.Ordering;

namespace Facet.LinearAlgebra.Cholesky;

/// <summary>
/// The pattern of a Cholesky factor as panels: runs of columns with the same rows, each stored as one dense block by columns.
/// A panel is a supernode, or a part of one that would outgrow the cache.
/// </summary>
internal sealed class PanelStructure
{
    public const int WidestPanel = 96;

    /// <param name="graph">The pattern of the matrix.</param>
    /// <param name="tree">Its elimination tree.</param>
    /// <param name="positiveCount">Nodes from this one on have negative pivots.</param>
    public PanelStructure(Graph graph, EliminationTree tree, int positiveCount)
    {
        Supernodes supernodes = new(tree);
        Order = supernodes.Order;
        Places = new int[Dimension];
        Signs = new double[Dimension];
        for (int column = 0; column < Dimension; column++)
        {
            Places[Order[column]] = column;
            Signs[column] = Order[column] < positiveCount ? 1 : -1;
        }

        Rows = ListRows(graph, supernodes, out int[] rowStarts);
        Panels = Cut(supernodes, rowStarts);
        PanelOfColumn = new int[Dimension];
        for (int panel = 0; panel < Count; panel++)
        {
            PanelOfColumn.AsSpan(Panels[panel].First, Panels[panel].Width).Fill(panel);
            TallestPanel = Math.Max(TallestPanel, Panels[panel].Height);
            ValueCount += (long)Panels[panel].Width * Panels[panel].Height;
        }

        Parents = LinkPanels(supernodes);
        UpdateStarts = new int[Count + 1];
        Updates = ListUpdates();
    }

    public int Count => Panels.Length;

    public int Dimension => Order.Length;

    public int TallestPanel { get; }

    public long ValueCount { get; }

    /// <summary>The node of the graph at each column.</summary>
    public int[] Order { get; }

    /// <summary>The column of each node.</summary>
    public int[] Places { get; }

    /// <summary>The sign of each column's pivot.</summary>
    public double[] Signs { get; }

    public Panel[] Panels { get; }

    public int[] PanelOfColumn { get; }

    /// <summary>A tree in postorder, in which a panel takes updates from its descendants alone.</summary>
    public int[] Parents { get; }

    /// <summary>The rows of each panel, ascending, beginning with its own columns. The parts of a supernode share one list.</summary>
    public int[] Rows { get; }

    private int[] UpdateStarts { get; }

    private PanelUpdate[] Updates { get; }

    public ReadOnlySpan<int> RowsOf(int panel) => Rows.AsSpan(Panels[panel].RowStart, Panels[panel].Height);

    /// <summary>What earlier panels contribute to a panel, by ascending source.</summary>
    public ReadOnlySpan<PanelUpdate> UpdatesOf(int panel) => Updates.AsSpan(UpdateStarts[panel]..UpdateStarts[panel + 1]);

    public int TargetOf(PanelUpdate update) => PanelOfColumn[Rows[Panels[update.Source].RowStart + update.Offset]];

    /// <summary>Fills a list with what a panel contributes to later ones.</summary>
    public void ListUpdatesFrom(int source, List<PanelUpdate> updates)
    {
        updates.Clear();
        ReadOnlySpan<int> rows = RowsOf(source);
        for (int offset = Panels[source].Width, end = offset; offset < rows.Length; offset = end)
        {
            int limit = Panels[PanelOfColumn[rows[offset]]].End;
            while (end < rows.Length && rows[end] < limit)
            {
                end++;
            }

            updates.Add(new PanelUpdate(source, offset, end - offset));
        }
    }

    /// <summary>Row i is in the supernodes on the paths from its neighbors up to its own, so going by rows lists them in order.</summary>
    private int[] ListRows(Graph graph, Supernodes supernodes, out int[] starts)
    {
        starts = new int[supernodes.Count + 1];
        int[] owners = new int[Dimension];
        for (int node = 0; node < supernodes.Count; node++)
        {
            starts[node + 1] = starts[node] + supernodes.Heights[node];
            owners.AsSpan(supernodes.Firsts[node]..supernodes.Firsts[node + 1]).Fill(node);
        }

        int[] rows = new int[starts[^1]];
        int[] next = starts[..^1];
        for (int row = 0; row < Dimension; row++)
        {
            int own = owners[row];
            rows[next[own]++] = row;
            foreach (int neighbor in graph.Neighbors(Order[row]))
            {
                for (int node = owners[Places[neighbor]]; node < own && rows[next[node] - 1] != row; node = supernodes.Parents[node])
                {
                    rows[next[node]++] = row;
                }
            }
        }

        return rows;
    }

    private Panel[] Cut(Supernodes supernodes, int[] rowStarts)
    {
        List<Panel> panels = new(supernodes.Count);
        long values = 0;
        for (int node = 0; node < supernodes.Count; node++)
        {
            int whole = supernodes.Firsts[node + 1] - supernodes.Firsts[node];
            int pieces = (whole + WidestPanel - 1) / WidestPanel;
            int step = (((whole + pieces - 1) / pieces) + 11) / 12 * 12;
            for (int done = 0; done < whole; done += step)
            {
                int first = supernodes.Firsts[node] + done;
                int width = Math.Min(step, whole - done);
                int sign = Signs.AsSpan(first, width).Contains(-Signs[first]) ? 0 : (int)Signs[first];
                panels.Add(new Panel(first, width, supernodes.Heights[node] - done, rowStarts[node] + done, values, sign));
                values += (long)width * panels[^1].Height;
            }
        }

        return [.. panels];
    }

    private int[] LinkPanels(Supernodes supernodes)
    {
        int[] parents = [.. Enumerable.Range(1, Count)];
        for (int node = 0; node < supernodes.Count; node++)
        {
            int parent = supernodes.Parents[node];
            parents[PanelOfColumn[supernodes.Firsts[node + 1] - 1]] = parent == EliminationTree.None ? parent : PanelOfColumn[supernodes.Firsts[parent]];
        }

        return parents;
    }

    private PanelUpdate[] ListUpdates()
    {
        List<PanelUpdate> given = [];
        for (int source = 0; source < Count; source++)
        {
            ListUpdatesFrom(source, given);
            foreach (PanelUpdate update in given)
            {
                UpdateStarts[TargetOf(update) + 1]++;
            }
        }

        for (int panel = 0; panel < Count; panel++)
        {
            UpdateStarts[panel + 1] += UpdateStarts[panel];
        }

        int[] next = UpdateStarts[..Count];
        PanelUpdate[] updates = new PanelUpdate[UpdateStarts[Count]];
        for (int source = 0; source < Count; source++)
        {
            ListUpdatesFrom(source, given);
            foreach (PanelUpdate update in given)
            {
                updates[next[TargetOf(update)]++] = update;
            }
        }

        return updates;
    }
}

/// <summary>Where a panel is among the columns, the rows and the values. Its sign is that of all its pivots, or 0 if they differ.</summary>
internal readonly record struct Panel(int First, int Width, int Height, int RowStart, long ValueStart, int Sign)
{
    public int End => First + Width;
}

/// <summary>The run of a source panel's rows that are columns of one later panel.</summary>
internal readonly record struct PanelUpdate(int Source, int Offset, int Length);
