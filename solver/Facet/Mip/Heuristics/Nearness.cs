using Facet.Mip.Modeling;
using Facet.Mip.Nodes;

namespace Facet.Mip.Heuristics;

/// <summary>Orders columns by their distance from some seeds, in the graph that joins each row to its columns. Each row has a random length.</summary>
internal sealed class Nearness(Workspace workspace)
{
    private readonly SearchModel _model = workspace.Model;
    private readonly PriorityQueue<int, double> _rows = new();
    private readonly bool[] _isRowReached = new bool[workspace.Model.RowCount];
    private readonly double[] _distances = new double[workspace.Model.ColumnCount];
    private bool _prefersShortRows;
    private int _reached;

    /// <summary>The distance of each column, which is infinite beyond the nearest <paramref name="wanted"/> integer ones.</summary>
    public double[] From(IEnumerable<int> seeds, int wanted, bool prefersShortRows)
    {
        Array.Fill(_distances, double.PositiveInfinity);
        Array.Clear(_isRowReached);
        _rows.Clear();
        _reached = 0;
        _prefersShortRows = prefersShortRows;
        foreach (int seed in seeds)
        {
            Reach(seed, 0);
        }

        while (_reached < wanted && _rows.TryDequeue(out int row, out double distance))
        {
            workspace.AddWork(60 + (3L * _model.Rows.ColumnLength(row)));
            foreach (int column in _model.Rows.ColumnIndices(row))
            {
                Reach(column, distance);
            }
        }

        return _distances;
    }

    private void Reach(int column, double distance)
    {
        if (double.IsFinite(_distances[column]) || workspace.Domain.IsGloballyFixed(column))
        {
            return;
        }

        _distances[column] = distance;
        _reached += _model.Program.IsInteger(column) ? 1 : 0;
        workspace.AddWork(10L * _model.Matrix.ColumnLength(column));
        foreach (int row in _model.Matrix.ColumnIndices(column))
        {
            if (!_isRowReached[row])
            {
                _isRowReached[row] = true;
                double size = _prefersShortRows ? _model.Rows.ColumnLength(row) : 1;
                _rows.Enqueue(row, distance + (size * size * (0.1 + workspace.Random.NextDouble())));
            }
        }
    }
}
