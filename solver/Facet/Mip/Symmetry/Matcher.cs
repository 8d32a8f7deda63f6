namespace Facet.Mip.Symmetry;

/// <summary>
/// Seeks a symmetry that takes one vertex to another, by refining two copies of a partition side by side. Once they differ only in
/// cells of one vertex, all else can stay in place, so a symmetry that moves little costs little (Darga, Sakallah and Markov,
/// "Faster symmetry discovery using sparsity of symmetries").
/// </summary>
internal sealed class Matcher(ColoredGraph graph, Partition left, Partition right)
{
    private const int MostAttempts = 8;

    private readonly int[] _images = [.. Enumerable.Range(0, graph.VertexCount)];
    private readonly double[] _scatter = new double[graph.VertexCount];

    // The vertices whose cells differ between the two sides.
    private readonly List<int> _displaced = [];

    public long Work { get; private set; }

    private long TotalWork => Work + left.Work + right.Work;

    /// <summary>The two partitions must be equal, and are so again afterwards.</summary>
    public Permutation? Match(int vertex, int image, long workAllowed)
    {
        long workLimit = TotalWork + workAllowed;
        int mark = left.Mark;
        bool isAlive = left.SingleOut(vertex) == right.SingleOut(image) && AreAlikeSince(mark);
        while (isAlive && FindUndecided(mark) is int undecided and >= 0)
        {
            isAlive = TotalWork < workLimit && TryPair(undecided);
        }

        Permutation? found = isAlive ? ReadSymmetry() : null;
        left.Undo(mark);
        right.Undo(mark);
        return found;
    }

    private bool AreAlikeSince(int mark) => left.CellsSince(mark).SequenceEqual(right.CellsSince(mark));

    /// <summary>Lists the displaced vertices, and returns one whose image is still open, or -1.</summary>
    private int FindUndecided(int mark)
    {
        _displaced.Clear();
        foreach (int cell in left.CellsSince(mark))
        {
            ReadOnlySpan<int> members = left.Members(cell);
            Work += 4 + (2 * members.Length);
            for (int k = 0; k < members.Length; k++)
            {
                if (right.CellOf(members[k]) != cell)
                {
                    if (members.Length > 1)
                    {
                        return members[k];
                    }

                    _displaced.Add(members[k]);
                }

                // What remains of an older cell on the left is displaced if the right has split it off.
                int stranger = right.Members(cell)[k];
                if (left.CellOf(stranger) != cell && left.Members(left.CellOf(stranger)).Length > 1)
                {
                    return stranger;
                }

                if (left.CellOf(stranger) != cell)
                {
                    _displaced.Add(stranger);
                }
            }
        }

        return -1;
    }

    private bool TryPair(int vertex)
    {
        List<int> candidates = Candidates(vertex);
        int mark = left.Mark;
        ulong trace = left.SingleOut(vertex);
        foreach (int candidate in candidates)
        {
            if (right.SingleOut(candidate) == trace && AreAlikeSince(mark))
            {
                return true;
            }

            right.Undo(mark);
        }

        return false;
    }

    /// <summary>Possible images: first the one that closes a cycle, then other displaced vertices, then any.</summary>
    private List<int> Candidates(int vertex)
    {
        int cell = left.CellOf(vertex);
        List<int> candidates = [];
        if (left.Members(right.CellOf(vertex)) is [int source] && right.CellOf(source) == cell)
        {
            candidates.Add(source);
        }

        ReadOnlySpan<int> members = right.Members(cell);
        foreach (bool wantsDisplaced in (ReadOnlySpan<bool>)[true, false])
        {
            for (int k = 0; k < members.Length && candidates.Count < MostAttempts; k++, Work++)
            {
                if (left.CellOf(members[k]) != cell == wantsDisplaced)
                {
                    candidates.Add(members[k]);
                }
            }
        }

        return candidates;
    }

    private Permutation? ReadSymmetry()
    {
        int[] moved = [.. _displaced.Distinct()];
        foreach (int vertex in moved)
        {
            _images[vertex] = right.Members(left.CellOf(vertex))[0];
        }

        int[] integers = Array.FindAll(moved, vertex => vertex < graph.ColumnCount && graph.Model.Program.IsInteger(vertex));
        Permutation? found = Array.TrueForAll(moved, KeepsEdges) ? new Permutation(integers, Array.ConvertAll(integers, column => _images[column])) : null;
        foreach (int vertex in moved)
        {
            _images[vertex] = vertex;
        }

        return found;
    }

    private bool KeepsEdges(int vertex)
    {
        ColoredGraph.Edges from = graph.EdgesOf(vertex);
        ColoredGraph.Edges to = graph.EdgesOf(_images[vertex]);
        Work += 40 + (4 * from.Indices.Length);
        for (int k = 0; k < to.Indices.Length; k++)
        {
            _scatter[to.Offset + to.Indices[k]] = to.Values[k];
        }

        bool isKept = from.Indices.Length == to.Indices.Length;
        for (int k = 0; k < from.Indices.Length; k++)
        {
            isKept &= _scatter[_images[from.Offset + from.Indices[k]]] == from.Values[k];
        }

        foreach (int index in to.Indices)
        {
            _scatter[to.Offset + index] = 0;
        }

        return isKept;
    }
}
