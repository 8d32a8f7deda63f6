using System.Numerics;

namespace Facet.LinearAlgebra.Ordering;

/// <summary>A binary heap of nodes by greatest gain, in which a gain can change.</summary>
internal sealed class GainHeap<TGain>(int nodeCount)
    where TGain : struct, INumber<TGain>
{
    // Places count from 1, so that 0 means absent.
    private readonly int[] _nodes = new int[nodeCount + 1];
    private readonly int[] _places = new int[nodeCount];
    private readonly TGain[] _gains = new TGain[nodeCount];

    public int Count { get; private set; }

    public int Top => _nodes[1];

    public bool Contains(int node) => _places[node] != 0;

    public void Add(int node, TGain gain)
    {
        _gains[node] = gain;
        Settle(node, ++Count);
    }

    /// <summary>Changes a node's gain, if it is in the heap.</summary>
    public void Adjust(int node, TGain change)
    {
        if (Contains(node))
        {
            _gains[node] += change;
            Settle(node, _places[node]);
        }
    }

    public void Remove(int node)
    {
        int place = _places[node];
        int last = _nodes[Count--];
        _places[node] = 0;
        if (last != node)
        {
            Settle(last, place);
        }
    }

    public void Clear()
    {
        for (; Count > 0; Count--)
        {
            _places[_nodes[Count]] = 0;
        }
    }

    private void Settle(int node, int place)
    {
        TGain gain = _gains[node];
        for (; place > 1 && _gains[_nodes[place / 2]] < gain; place /= 2)
        {
            Put(_nodes[place / 2], place);
        }

        for (int child = 2 * place; child <= Count; place = child, child *= 2)
        {
            child += child < Count && _gains[_nodes[child + 1]] > _gains[_nodes[child]] ? 1 : 0;
            if (_gains[_nodes[child]] <= gain)
            {
                break;
            }

            Put(_nodes[child], place);
        }

        Put(node, place);
    }

    private void Put(int node, int place) => (_nodes[place], _places[node]) = (node, place);
}
