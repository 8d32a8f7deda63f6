using Facet.Mip.Nodes;

namespace Facet.Mip.Tree;

/// <summary>
/// The open nodes, in the order of <c>nodesel</c> and by bound. A node that leaves through one heap stays in the other as a
/// dead entry until it comes to the top or the heaps are rebuilt.
/// </summary>
internal sealed class NodeQueue(int nodeSelection)
{
    private readonly PriorityQueue<Entry, Key> _byBound = new();
    private readonly PriorityQueue<Entry, Key> _byPreference = new();
    private long _arrivals;

    public int Count { get; private set; }

    public long Bytes { get; private set; }

    public double LowerBound => Top(_byBound)?.Node?.LowerBound ?? double.PositiveInfinity;

    /// <summary>The estimate of the node that is preferred next.</summary>
    public double PreferredEstimate => Top(_byPreference)?.Node?.Estimate ?? double.PositiveInfinity;

    /// <summary>The nodes in their order of arrival.</summary>
    public List<Node> ToList() =>
        [.. _byBound.UnorderedItems.OrderBy(item => item.Priority.Arrival).Select(item => item.Element.Node).OfType<Node>()];

    public void Add(Node node)
    {
        Entry entry = new() { Node = node };
        _arrivals++;
        _byBound.Enqueue(entry, new Key(node.LowerBound, node.Estimate, _arrivals));
        _byPreference.Enqueue(entry, nodeSelection == 0 ? new Key(0, 0, _arrivals) : new Key(node.Estimate, node.LowerBound, _arrivals));
        Count++;
        Bytes += node.Bytes;
    }

    /// <summary>Removes the node with the best bound or else the preferred one: the latest, or the one with the best estimate.</summary>
    public Node? Take(bool byBound)
    {
        if (Top(byBound ? _byBound : _byPreference) is not { Node: { } node } entry)
        {
            return null;
        }

        entry.Node = null;
        Count--;
        Bytes -= node.Bytes;
        if (_byBound.Count + _byPreference.Count > (4 * Count) + 1000)
        {
            Prune(double.PositiveInfinity);
        }

        return node;
    }

    /// <summary>Drops the nodes above the cutoff, and returns their share of the tree.</summary>
    public double Prune(double cutoff)
    {
        double share = 0;
        foreach ((Entry entry, _) in _byBound.UnorderedItems)
        {
            if (entry.Node is { } node && node.LowerBound > cutoff)
            {
                entry.Node = null;
                Count--;
                Bytes -= node.Bytes;
                share += node.Share;
            }
        }

        DropDeadEntries(_byBound);
        DropDeadEntries(_byPreference);
        return share;
    }

    private static void DropDeadEntries(PriorityQueue<Entry, Key> heap)
    {
        (Entry, Key)[] live = [.. heap.UnorderedItems.Where(item => item.Element.Node is not null)];
        heap.Clear();
        heap.EnqueueRange(live);
    }

    private static Entry? Top(PriorityQueue<Entry, Key> heap)
    {
        Entry? entry;
        while (heap.TryPeek(out entry, out _) && entry.Node is null)
        {
            heap.Dequeue();
        }

        return entry;
    }

    private sealed class Entry
    {
        public Node? Node { get; set; }
    }

    private readonly record struct Key(double First, double Second, long Arrival) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            First != other.First ? (First < other.First ? -1 : 1)
            : Second != other.Second ? (Second < other.Second ? -1 : 1)
            : other.Arrival.CompareTo(Arrival);
    }
}
