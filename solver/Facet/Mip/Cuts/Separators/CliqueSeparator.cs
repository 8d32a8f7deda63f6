using System.Runtime.InteropServices;
using Facet.Implications;

namespace Facet.Mip.Cuts.Separators;

/// <summary>
/// Finds cliques of the conflict graph whose literals add up to more than 1, by a truncated Bron-Kerbosch search among the
/// fractional literals. Each is then made maximal with the literals at zero.
/// </summary>
internal sealed class CliqueSeparator(SeparationPoint point, CliqueTable table, CutFinisher finisher) : ISeparator
{
    private const int MostLiterals = 2000;
    private const int StepsPerStart = 100;
    private const int GreatestDepth = 200;
    private const double LeastWeight = 1.01;

    private readonly NeighborFinder _finder = new(table);
    private readonly List<int> _current = [];
    private readonly List<int> _best = [];
    private readonly List<int> _neighbors = [];
    private int[] _literals = [];
    private double[] _weights = [];
    private BitMatrix _adjacency = new(0, 0);

    // For each depth of the search, the literals that can still join.
    private BitMatrix _candidates = new(0, 0);
    private double _bestWeight;
    private int _stepsLeft;

    public void Separate(ICutRelaxation relaxation, long workLimit)
    {
        BuildGraph();
        bool[] isCovered = new bool[_literals.Length];
        for (int start = 0; start < _literals.Length && point.Work < workLimit; start++)
        {
            if (isCovered[start])
            {
                continue;
            }

            _best.Clear();
            _bestWeight = LeastWeight;
            _stepsLeft = StepsPerStart;
            _adjacency[start].CopyTo(_candidates[0]);
            Expand(start, 0, _weights[start]);
            if (_best.Count > 0)
            {
                _best.ForEach(vertex => isCovered[vertex] = true);
                Offer(_best.ConvertAll(vertex => _literals[vertex]), workLimit);
            }
        }
    }

    private void BuildGraph()
    {
        List<(double NegatedValue, int Literal)> fractional = [];
        for (int column = 0; column < point.ColumnCount; column++)
        {
            for (int literal = 2 * column; point.Fractionality(column) > SeparationPoint.Tolerance && literal <= (2 * column) + 1; literal++)
            {
                if (!table.CliquesOf(literal).IsEmpty)
                {
                    fractional.Add((-Literal.ValueAt(literal, point.Values), literal));
                }
            }
        }

        fractional.Sort();
        int count = Math.Min(fractional.Count, MostLiterals);
        _literals = new int[count];
        _weights = new double[count];
        _adjacency = new BitMatrix(count, count);
        _candidates = new BitMatrix(GreatestDepth + 1, count);
        List<long> memberships = [];
        for (int vertex = 0; vertex < count; vertex++)
        {
            (_weights[vertex], _literals[vertex]) = (-fractional[vertex].NegatedValue, fractional[vertex].Literal);
            foreach (int clique in table.CliquesOf(_literals[vertex]))
            {
                memberships.Add(((long)clique << 32) + vertex);
            }
        }

        memberships.Sort();
        point.Work += point.ColumnCount + (30L * memberships.Count);
        for (int first = 0, end = 0; first < memberships.Count; first = end)
        {
            while (end < memberships.Count && memberships[end] >> 32 == memberships[first] >> 32)
            {
                end++;
            }

            Connect(CollectionsMarshal.AsSpan(memberships)[first..end]);
        }
    }

    private void Connect(ReadOnlySpan<long> members)
    {
        point.Work += members.Length * members.Length;
        foreach (long first in members)
        {
            Span<ulong> row = _adjacency[(int)first];
            foreach (long second in members)
            {
                row[(int)second >> 6] |= first == second ? 0 : 1UL << ((int)second & 63);
            }
        }
    }

    private void Expand(int vertex, int depth, double weight)
    {
        _current.Add(vertex);
        if (weight > _bestWeight)
        {
            _bestWeight = weight;
            _best.Clear();
            _best.AddRange(_current);
        }

        // A maximal clique holds the heaviest candidate or one that is not its neighbour.
        Span<ulong> candidates = _candidates[depth];
        int pivot = BitMatrix.Next(candidates, 0);
        for (int next = pivot; next >= 0 && depth < GreatestDepth && _stepsLeft > 0; next = BitMatrix.Next(candidates, next + 1))
        {
            if (_adjacency.Has(pivot, next))
            {
                continue;
            }

            _stepsLeft--;
            point.Work += 30 + (4 * candidates.Length);
            if (weight + _candidates.Weigh(depth, _weights, _bestWeight - weight + 1e-6) <= _bestWeight)
            {
                break;
            }

            _candidates.Flip(depth, next);
            for (int word = 0; word < candidates.Length; word++)
            {
                _candidates[depth + 1][word] = candidates[word] & _adjacency[next][word];
            }

            Expand(next, depth + 1, weight + _weights[next]);
        }

        _current.RemoveAt(_current.Count - 1);
    }

    private void Offer(List<int> clique, long workLimit)
    {
        long before = _finder.Work;
        _finder.WorkLimit = before + ((workLimit - point.Work) / 4);
        _finder.CommonNeighbors(CollectionsMarshal.AsSpan(clique), _neighbors);
        _finder.Extend(clique, _neighbors);
        point.Work += _finder.Work - before;
        finisher.Begin();
        int upper = 1;
        foreach (int literal in clique)
        {
            finisher.Terms.Add(Literal.Column(literal), Literal.Sign(literal));
            upper -= 1 - (literal & 1);
        }

        finisher.Finish(upper, CutKind.Clique);
    }
}
