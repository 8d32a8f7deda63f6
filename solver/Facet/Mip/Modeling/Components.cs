using Facet.Model;

namespace Facet.Mip.Modeling;

/// <summary>Rows and columns that share no entry with the others.</summary>
internal sealed record Component(List<int> Columns, List<int> Rows);

/// <summary>The connected parts of a linear program without sets or cones.</summary>
internal sealed class Components
{
    private readonly LinearProgram _program;
    private readonly SparseMatrix _rows;

    // Each row's place in its component, or -1 before it has one.
    private readonly int[] _rowPlaces;
    private readonly bool[] _isColumnSeen;

    public Components(LinearProgram program)
    {
        _program = program;
        _rows = program.Matrix.Transpose();
        _rowPlaces = [.. Enumerable.Repeat(-1, program.RowCount)];
        _isColumnSeen = new bool[program.ColumnCount];
        List<Component> found = [];
        for (int column = 0; column < program.ColumnCount; column++)
        {
            if (program.IsInteger(column) && !_isColumnSeen[column])
            {
                found.Add(Gather(column));
            }
        }

        WithIntegers = [.. found.OrderBy(component => component.Columns.Count + component.Rows.Count)];
    }

    /// <summary>The smallest first.</summary>
    public Component[] WithIntegers { get; }

    public LinearProgram ProgramOf(Component component)
    {
        SparseMatrixBuilder matrix = new(component.Rows.Count);
        foreach (int column in component.Columns)
        {
            int[] rows = Array.ConvertAll(_program.Matrix.ColumnIndices(column).ToArray(), row => _rowPlaces[row]);
            matrix.AddColumn(rows, _program.Matrix.ColumnValues(column));
        }

        return new LinearProgram
        {
            Matrix = matrix.Build(),
            Costs = [.. component.Columns.Select(column => _program.Costs[column])],
            ColumnLower = [.. component.Columns.Select(column => _program.ColumnLower[column])],
            ColumnUpper = [.. component.Columns.Select(column => _program.ColumnUpper[column])],
            Integrality = [.. component.Columns.Select(_program.IsInteger)],
            RowLower = [.. component.Rows.Select(row => _program.RowLower[row])],
            RowUpper = [.. component.Rows.Select(row => _program.RowUpper[row])],
        };
    }

    private Component Gather(int seed)
    {
        Component component = new([seed], []);
        _isColumnSeen[seed] = true;
        for (int next = 0; next < component.Columns.Count; next++)
        {
            foreach (int row in _program.Matrix.ColumnIndices(component.Columns[next]))
            {
                if (_rowPlaces[row] < 0)
                {
                    AddRow(component, row);
                }
            }
        }

        component.Columns.Sort();
        return component;
    }

    private void AddRow(Component component, int row)
    {
        _rowPlaces[row] = component.Rows.Count;
        component.Rows.Add(row);
        foreach (int column in _rows.ColumnIndices(row))
        {
            if (!_isColumnSeen[column])
            {
                _isColumnSeen[column] = true;
                component.Columns.Add(column);
            }
        }
    }
}
