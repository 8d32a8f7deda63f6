namespace Facet.LinearAlgebra.Ordering;

/// <summary>
/// Splits a graph into sides 0 and 1 and a small separator. The graph is coarsened, split, and refined level by level with
/// moves in the manner of Fiduccia and Mattheyses; see Hendrickson and Rothberg, "Improving the run time and quality of nested
/// dissection ordering", SIAM J. Sci. Comput. 20 (1998).
/// </summary>
internal sealed class SeparatorFinder(int capacity, int seed)
{
    public const byte Separator = 2;

    private const int CoarsestCount = 100;
    private const int InitialTrials = 4;
    private const int PassLimit = 6;
    private const double HeaviestSide = 0.72;

    private readonly Random _random = new(seed);
    private readonly GainHeap<int> _heap = new(capacity);
    private readonly List<(int Node, byte Side)> _undo = [];
    private readonly int[] _weights = new int[3];

    // A separator is worth more the more evenly it splits; the penalty is mild until a side nearly vanishes.
    private double Cost => (_weights[Separator] + 0.5) * Math.Sqrt((1 / (_weights[0] + 1e-6)) + (1 / (_weights[1] + 1e-6)));

    /// <summary>The side of each node.</summary>
    public byte[] Split(Graph graph) => Split(WeightedGraph.Unit(graph));

    private byte[] Split(WeightedGraph level)
    {
        int count = level.Graph.Count;
        if (count <= CoarsestCount)
        {
            return SplitCoarsest(level);
        }

        WeightedGraph coarse = level.Coarsen(_random, out int[] parents);
        if (coarse.Graph.Count > 0.95 * count)
        {
            return SplitCoarsest(level);
        }

        byte[] coarseSides = Split(coarse);
        byte[] sides = new byte[count];
        for (int node = 0; node < count; node++)
        {
            sides[node] = coarseSides[parents[node]];
        }

        Refine(level, sides);
        return sides;
    }

    private byte[] SplitCoarsest(WeightedGraph level)
    {
        (byte[] best, double bestCost) = ([], double.PositiveInfinity);
        for (int trial = 0; trial < InitialTrials; trial++)
        {
            byte[] sides = Grow(level, _random.Next(level.Graph.Count));
            Refine(level, sides);
            (best, bestCost) = Cost < bestCost ? (sides, Cost) : (best, bestCost);
        }

        return best;
    }

    /// <summary>Grows side 0 breadth first, with its frontier as the separator, until it outweighs side 1.</summary>
    private static byte[] Grow(WeightedGraph level, int root)
    {
        Graph graph = level.Graph;
        byte[] sides = new byte[graph.Count];
        Array.Fill(sides, (byte)1);
        Queue<int> frontier = new();
        for (int grown = 0, rest = level.TotalWeight; grown < rest;)
        {
            if (!frontier.TryDequeue(out int node))
            {
                while (sides[root] != 1)
                {
                    root = (root + 1) % graph.Count;
                }

                node = root;
                rest -= level.NodeWeights[node];
            }

            sides[node] = 0;
            grown += level.NodeWeights[node];
            foreach (int neighbor in graph.Neighbors(node))
            {
                if (sides[neighbor] == 1)
                {
                    sides[neighbor] = Separator;
                    rest -= level.NodeWeights[neighbor];
                    frontier.Enqueue(neighbor);
                }
            }
        }

        return sides;
    }

    private void Refine(WeightedGraph level, byte[] sides)
    {
        Array.Clear(_weights);
        for (int node = 0; node < sides.Length; node++)
        {
            _weights[sides[node]] += level.NodeWeights[node];
        }

        // Moves toward one side at a time can carry the separator across a ridge that mixed moves would undo.
        int side = _weights[0] <= _weights[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < 2 * PassLimit && failures < 2; pass++, side = 1 - side)
        {
            failures = Improve(level, sides, (byte)side) ? 0 : failures + 1;
        }
    }

    /// <summary>Moves separator nodes to one side, best first, and keeps the best prefix of the moves.</summary>
    private bool Improve(WeightedGraph level, byte[] sides, byte side)
    {
        GainHeap<int> heap = _heap;
        for (int node = 0; node < sides.Length; node++)
        {
            if (sides[node] == Separator)
            {
                heap.Add(node, Gain(level, sides, node, side));
            }
        }

        int patience = Math.Clamp(2 * heap.Count, 20, 300);
        (double bestCost, int kept) = (Cost, 0);
        _undo.Clear();
        for (int idle = 0; heap.Count > 0 && idle < patience && _weights[side] < HeaviestSide * level.TotalWeight; idle++)
        {
            Move(level, sides, heap, side);
            if (Cost < bestCost)
            {
                (bestCost, kept, idle) = (Cost, _undo.Count, 0);
            }
        }

        heap.Clear();
        for (int step = _undo.Count - 1; step >= kept; step--)
        {
            Assign(level, sides, _undo[step].Node, _undo[step].Side);
        }

        return kept > 0;
    }

    private void Move(WeightedGraph level, byte[] sides, GainHeap<int> heap, byte side)
    {
        int node = heap.Top;
        heap.Remove(node);
        _undo.Add((node, Separator));
        Assign(level, sides, node, side);
        foreach (int pulled in level.Graph.Neighbors(node))
        {
            if (sides[pulled] != 1 - side)
            {
                continue;
            }

            _undo.Add((pulled, sides[pulled]));
            Assign(level, sides, pulled, Separator);
            int weight = level.NodeWeights[pulled];
            int gain = weight;
            foreach (int neighbor in level.Graph.Neighbors(pulled))
            {
                if (sides[neighbor] == Separator)
                {
                    heap.Adjust(neighbor, weight);
                }
                else if (sides[neighbor] != side)
                {
                    gain -= level.NodeWeights[neighbor];
                }
            }

            heap.Add(pulled, gain);
        }
    }

    private static int Gain(WeightedGraph level, byte[] sides, int node, byte side)
    {
        int gain = level.NodeWeights[node];
        foreach (int neighbor in level.Graph.Neighbors(node))
        {
            gain -= sides[neighbor] == 1 - side ? level.NodeWeights[neighbor] : 0;
        }

        return gain;
    }

    private void Assign(WeightedGraph level, byte[] sides, int node, byte side)
    {
        _weights[sides[node]] -= level.NodeWeights[node];
        _weights[side] += level.NodeWeights[node];
        sides[node] = side;
    }
}
