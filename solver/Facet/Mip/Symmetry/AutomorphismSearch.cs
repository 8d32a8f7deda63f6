using Facet.Mip.Modeling;
using Facet.Model;

namespace Facet.Mip.Symmetry;

/// <summary>
/// Finds generators of a graph's symmetries by individualization and refinement (McKay, Practical graph isomorphism, 1981).
/// One path singles out integer columns until each has its own cell. From its end back to its start, each column is then matched
/// with the others of its cell, unless a known generator already maps to them. A limit on work can only lose generators.
/// </summary>
internal sealed class AutomorphismSearch
{
    private const int MostFailuresInCell = 10;

    private readonly SolveContext _context;
    private readonly int _integerCount;
    private readonly Partition _left;
    private readonly Partition _right;
    private readonly Matcher _matcher;
    private readonly int[] _orbits;
    private long _ownWork;
    private long _workLimit;

    public AutomorphismSearch(ColoredGraph graph, Partition coarsest, SolveContext context)
    {
        _context = context;
        _integerCount = graph.Model.IntegerColumns.Length;
        _left = coarsest.Copy();
        _right = coarsest.Copy();
        _matcher = new Matcher(graph, _left, _right);
        _orbits = [.. Enumerable.Range(0, graph.ColumnCount)];
    }

    public long Work => _ownWork + _left.Work + _right.Work + _matcher.Work;

    private bool IsExhausted => Work > _workLimit || _context.ShouldStop;

    /// <summary>Symmetries that map some bounds onto each other.</summary>
    public List<Permutation> FindGenerators(ReadOnlySpan<Bound> kept, long workAllowed)
    {
        _workLimit = Work + workAllowed;
        Distinguish(_left, kept);
        List<Permutation> generators = [];
        if (NextWithCompany(0) >= 0)
        {
            Distinguish(_right, kept);
            Stack<(int Mark, int Column)> path = Descend(Work + (workAllowed / 2));
            while (path.TryPop(out (int Mark, int Column) step) && !IsExhausted)
            {
                _left.Undo(step.Mark);
                _right.Undo(step.Mark);
                MatchWithCell(step.Column, generators);
            }
        }

        _left.Undo(0);
        _right.Undo(0);
        foreach (int column in generators.SelectMany(generator => generator.Moved))
        {
            _orbits[column] = column;
        }

        return generators;
    }

    private static void Distinguish(Partition partition, ReadOnlySpan<Bound> bounds)
    {
        foreach (Bound bound in bounds)
        {
            partition.Distinguish(bound.Column, (Hashing.Mix((ulong)bound.Side & 1, bound.Value) >> 32) | 1);
        }

        partition.Refine();
    }

    /// <summary>The first cell of several integer columns, from a cell on; -1 if there is none.</summary>
    private int NextWithCompany(int cell)
    {
        for (; cell < _integerCount; cell++, _ownWork++)
        {
            if (_left.Members(cell).Length > 1)
            {
                return cell;
            }
        }

        return -1;
    }

    private Stack<(int Mark, int Column)> Descend(long workLimit)
    {
        Stack<(int, int)> path = new();
        for (int cell = NextWithCompany(0); cell >= 0 && Work < workLimit; cell = NextWithCompany(cell))
        {
            int column = _left.Members(cell)[0];
            path.Push((_left.Mark, column));
            _left.SingleOut(column);
            _right.SingleOut(column);
        }

        return path;
    }

    private void MatchWithCell(int column, List<Permutation> generators)
    {
        int[] cell = [.. _left.Members(_left.CellOf(column))];
        List<int> strangers = [];
        _ownWork += 8L * cell.Length;
        foreach (int other in cell)
        {
            if (Orbit(other) == Orbit(column) || strangers.Exists(stranger => Orbit(stranger) == Orbit(other)))
            {
                continue;
            }

            if (IsExhausted || strangers.Count == MostFailuresInCell)
            {
                return;
            }

            if (_matcher.Match(column, other, _workLimit - Work) is { } generator)
            {
                generators.Add(generator);
                Join(generator);
            }
            else
            {
                strangers.Add(other);
            }
        }
    }

    private int Orbit(int column)
    {
        while (_orbits[column] != column)
        {
            column = _orbits[column] = _orbits[_orbits[column]];
        }

        return column;
    }

    private void Join(Permutation generator)
    {
        for (int k = 0; k < generator.Moved.Length; k++)
        {
            (int first, int second) = (Orbit(generator.Moved[k]), Orbit(generator.Images[k]));
            _orbits[Math.Max(first, second)] = Math.Min(first, second);
        }
    }
}
