using System.Runtime.InteropServices;
using Facet.Mip.Modeling;

namespace Facet.Mip.Symmetry;

/// <summary>
/// An ordered partition of a graph's vertices, kept equitable: two vertices of one cell have alike edges into every cell. A cell is
/// named by its first place. Splitting costs time only where it acts, and can be undone (Paige and Tarjan's refinement).
/// </summary>
internal sealed class Partition
{
    private readonly ColoredGraph _graph;
    private readonly int[] _vertices;
    private readonly int[] _places;
    private readonly int[] _cells;
    private readonly int[] _lengths;
    private readonly ulong[] _keys;
    private readonly int[] _touchedCounts;
    private readonly bool[] _isQueued;
    private readonly Queue<int> _splitters = new();
    private readonly List<int> _touched = [];
    private readonly List<int> _touchedCells = [];
    private readonly List<ulong> _sortKeys = [];
    private readonly List<int> _splits = [];

    public Partition(ColoredGraph graph)
        : this(graph, [.. Enumerable.Range(0, graph.VertexCount).OrderBy(graph.Label)])
    {
        for (int place = 0, cell = 0; place < _vertices.Length; place++)
        {
            cell = graph.Label(_vertices[place]) == graph.Label(_vertices[cell]) ? cell : place;
            _cells[_vertices[place]] = cell;
            _lengths[cell]++;
            Enqueue(cell);
        }

        Work += 100L * _vertices.Length;
        Refine();
    }

    private Partition(ColoredGraph graph, int[] vertices)
    {
        _graph = graph;
        _vertices = vertices;
        _places = new int[vertices.Length];
        _cells = new int[vertices.Length];
        _lengths = new int[vertices.Length];
        _keys = new ulong[vertices.Length];
        _touchedCounts = new int[vertices.Length];
        _isQueued = new bool[vertices.Length];
        for (int place = 0; place < vertices.Length; place++)
        {
            _places[vertices[place]] = place;
        }
    }

    public long Work { get; private set; }

    /// <summary>The count of splits so far, by which to <see cref="Undo"/> later ones.</summary>
    public int Mark => _splits.Count;

    public int CellOf(int vertex) => _cells[vertex];

    public ReadOnlySpan<int> Members(int cell) => _vertices.AsSpan(cell, _lengths[cell]);

    /// <summary>The cells that have been split off since a mark. Every vertex whose cell has changed is in one.</summary>
    public ReadOnlySpan<int> CellsSince(int mark) => CollectionsMarshal.AsSpan(_splits)[mark..];

    /// <summary>A copy whose present cells are its coarsest.</summary>
    public Partition Copy()
    {
        Partition copy = new(_graph, [.. _vertices]);
        _cells.CopyTo(copy._cells, 0);
        _lengths.CopyTo(copy._lengths, 0);
        return copy;
    }

    /// <summary>Gives a vertex a cell of its own. Returns a hash of what followed, which is the same for symmetric vertices.</summary>
    public ulong SingleOut(int vertex)
    {
        Distinguish(vertex, 1);
        return Refine();
    }

    /// <summary>Adds a positive number to a vertex's key. The next <see cref="Refine"/> parts the vertices whose keys differ.</summary>
    public void Distinguish(int vertex, ulong key)
    {
        if (_keys[vertex] == 0)
        {
            _touched.Add(vertex);
        }

        _keys[vertex] += key;
    }

    public ulong Refine()
    {
        ulong trace = SplitTouchedCells(0);
        while (_splitters.TryDequeue(out int splitter))
        {
            _isQueued[splitter] = false;
            foreach (int vertex in Members(splitter))
            {
                ColoredGraph.Edges edges = _graph.EdgesOf(vertex);
                Work += 8 + (3 * edges.Indices.Length);
                for (int k = 0; k < edges.Indices.Length; k++)
                {
                    int neighbor = edges.Offset + edges.Indices[k];
                    if (_lengths[_cells[neighbor]] > 1)
                    {
                        Distinguish(neighbor, edges.Colors[k]);
                    }
                }
            }

            trace = SplitTouchedCells(trace);
        }

        return trace;
    }

    public void Undo(int mark)
    {
        for (int k = _splits.Count - 1; k >= mark; k--)
        {
            int cell = _splits[k];
            int previous = _cells[_vertices[cell - 1]];
            _lengths[previous] += _lengths[cell];
            Rename(Members(cell), previous);
        }

        CollectionsMarshal.SetCount(_splits, mark);
    }

    private void Rename(ReadOnlySpan<int> vertices, int cell)
    {
        Work += 4 + vertices.Length;
        foreach (int vertex in vertices)
        {
            _cells[vertex] = cell;
        }
    }

    private void Enqueue(int cell)
    {
        if (!_isQueued[cell])
        {
            _isQueued[cell] = true;
            _splitters.Enqueue(cell);
        }
    }

    private ulong SplitTouchedCells(ulong trace)
    {
        _touched.ForEach(MoveToEndOfCell);
        _touchedCells.Sort();
        foreach (int cell in _touchedCells)
        {
            trace = Split(cell, trace);
            _touchedCounts[cell] = 0;
        }

        foreach (int vertex in _touched)
        {
            _keys[vertex] = 0;
        }

        Work += 20L * (_touched.Count + _touchedCells.Count);
        _touched.Clear();
        _touchedCells.Clear();
        return trace;
    }

    private void MoveToEndOfCell(int vertex)
    {
        int cell = _cells[vertex];
        if (_touchedCounts[cell]++ == 0)
        {
            _touchedCells.Add(cell);
        }

        int target = cell + _lengths[cell] - _touchedCounts[cell];
        int displaced = _vertices[target];
        (_vertices[target], _vertices[_places[vertex]]) = (vertex, displaced);
        (_places[displaced], _places[vertex]) = (_places[vertex], target);
    }

    private ulong Split(int cell, ulong trace)
    {
        int end = cell + _lengths[cell];
        int firstTouched = end - _touchedCounts[cell];
        int mark = Mark;
        SortByKey(firstTouched, end);
        for (int place = firstTouched, current = cell; place < end; place++)
        {
            if (place > cell && _keys[_vertices[place]] != _keys[_vertices[place - 1]])
            {
                _lengths[current] = place - current;
                _lengths[place] = end - place;
                _splits.Add(place);
                current = place;
                trace = Hashing.Mix(trace, _keys[_vertices[place]] + (ulong)place);
            }

            _cells[_vertices[place]] = current;
        }

        EnqueueParts(cell, CellsSince(mark));
        return trace;
    }

    private void SortByKey(int from, int end)
    {
        _sortKeys.Clear();
        for (int place = from; place < end; place++)
        {
            _sortKeys.Add(_keys[_vertices[place]]);
        }

        Span<ulong> keys = CollectionsMarshal.AsSpan(_sortKeys);
        if (keys.ContainsAnyExcept(keys[0]))
        {
            keys.Sort(_vertices.AsSpan(from..end));
            for (int place = from; place < end; place++)
            {
                _places[_vertices[place]] = place;
            }
        }
    }

    /// <summary>If the whole cell has served as a splitter, its largest part can tell nothing that the others do not.</summary>
    private void EnqueueParts(int cell, ReadOnlySpan<int> newCells)
    {
        int spared = cell;
        foreach (int part in _isQueued[cell] ? [] : newCells)
        {
            spared = _lengths[part] > _lengths[spared] ? part : spared;
        }

        foreach (int part in newCells)
        {
            Enqueue(part == spared ? cell : part);
        }
    }
}
