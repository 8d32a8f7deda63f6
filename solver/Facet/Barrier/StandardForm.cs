using Facet.Model;

namespace Facet.Barrier;

/// <summary>
/// A linear program as: minimize c'x subject to Ax = b, where the first <see cref="BoxedCount"/> variables lie in [0, u], those
/// up to <see cref="BoundedCount"/> are nonnegative, and the rest are free. Fixed variables, free rows and empty rows are gone.
/// </summary>
internal sealed class StandardForm
{
    private const int Dropped = -1;

    private readonly LinearProgram _problem;
    private readonly int[] _placeOfRow;

    // Variable j of the problem is column j, or the activity of row j - n. It equals its origin plus its sign times x.
    private int[] _variables;
    private readonly double[] _origins;
    private readonly sbyte[] _signs;

    public StandardForm(LinearProgram problem)
    {
        _problem = problem;
        int columns = problem.ColumnCount;
        _placeOfRow = NumberRows(problem, out int rowCount);
        _origins = new double[columns + problem.RowCount];
        _signs = new sbyte[_origins.Length];
        List<int> boxed = [], bounded = [], free = [];
        List<double> ranges = [];
        for (int variable = 0; variable < _origins.Length; variable++)
        {
            (double lower, double upper) = problem.BoundsOf(variable);
            bool fromUpper = Math.Abs(upper) < Math.Abs(lower);
            double origin = fromUpper ? upper : lower;
            (_origins[variable], _signs[variable]) = (double.IsFinite(origin) ? origin : 0, (sbyte)(fromUpper ? -1 : 1));
            if (lower >= upper || (variable >= columns && _placeOfRow[variable - columns] == Dropped))
            {
                continue;
            }

            (double.IsFinite(upper - lower) ? boxed : double.IsFinite(origin) ? bounded : free).Add(variable);
            if (double.IsFinite(upper - lower))
            {
                ranges.Add(upper - lower);
            }
        }

        _variables = [.. boxed, .. bounded, .. free];
        (BoxedCount, BoundedCount, Upper) = (boxed.Count, boxed.Count + bounded.Count, [.. ranges]);
        Costs = Array.ConvertAll(_variables, variable => variable < columns ? _signs[variable] * problem.Costs[variable] : 0);
        Offset = problem.ObjectiveAt(_origins);
        Matrix = BuildMatrix(rowCount);
        ByRows = Matrix.Transpose();
        RightHandSide = BuildRightHandSide(rowCount);
    }

    public SparseMatrix Matrix { get; private set; }

    /// <summary>The transpose of the matrix.</summary>
    public SparseMatrix ByRows { get; private set; }

    public double[] RightHandSide { get; private set; }

    public double[] Costs { get; private set; }

    public double[] Upper { get; private set; }

    public double Offset { get; }

    public int BoxedCount { get; }

    public int BoundedCount { get; }

    public int RowCount => Matrix.RowCount;

    public int ColumnCount => Matrix.ColumnCount;

    /// <summary>
    /// Moves the rows to new places, among which there may be empty rows, and sorts the columns of each kind by their first row, so
    /// that products with the matrix stay in the cache. The entries of each line are then ascending.
    /// </summary>
    /// <returns>The new number of each column.</returns>
    public int[] Arrange(int[] places, int rowCount)
    {
        int[] order = OrderByFirstRow(places);
        int[] numbers = new int[order.Length];
        for (int j = 0; j < order.Length; j++)
        {
            numbers[order[j]] = j;
        }

        for (int row = 0; row < _placeOfRow.Length; row++)
        {
            _placeOfRow[row] = _placeOfRow[row] == Dropped ? Dropped : places[_placeOfRow[row]];
        }

        _variables = Array.ConvertAll(order, j => _variables[j]);
        Costs = Array.ConvertAll(order, j => Costs[j]);
        Upper = Array.ConvertAll(order[..BoxedCount], j => Upper[j]);
        RightHandSide = BuildRightHandSide(rowCount);
        ByRows = BuildMatrix(rowCount).Transpose();
        Matrix = ByRows.Transpose();
        return numbers;
    }

    /// <summary>The value of x at which the problem's own variable is nearest to zero.</summary>
    public double NearestToZero(int j) => Math.Clamp(-_signs[_variables[j]] * _origins[_variables[j]], 0, j < BoxedCount ? Upper[j] : double.MaxValue);

    /// <summary>The problem's own point. Slacks and reduced costs are the iterate's, whether or not they fit x and y yet.</summary>
    public LpSolution Restore(Iterate point)
    {
        int columns = _problem.ColumnCount;
        double[] values = [.. _origins];
        double[] duals = Array.ConvertAll(_placeOfRow, place => place == Dropped ? 0 : point.Y[place]);
        double[] reducedCosts = [.. _problem.ReducedCostsAt(duals), .. duals];
        for (int j = 0; j < _variables.Length; j++)
        {
            int variable = _variables[j];
            double x = point.X[j];
            double z = j < BoundedCount ? point.Z[j] : 0;
            if (j < BoxedCount)
            {
                x = x > point.W[j] ? Math.Max(Upper[j] - point.W[j], 0) : Math.Min(x, Upper[j]);
                z -= point.V[j];
            }

            values[variable] += _signs[variable] * x;
            reducedCosts[variable] = _signs[variable] * z;
        }

        double[] activities = _problem.ActivitiesAt(values);
        for (int row = 0; row < activities.Length; row++)
        {
            if (_placeOfRow[row] != Dropped)
            {
                (activities[row], duals[row]) = (values[columns + row], reducedCosts[columns + row]);
            }
        }

        return new LpSolution(values[..columns], activities, duals, reducedCosts[..columns], null);
    }

    private static int[] NumberRows(LinearProgram problem, out int count)
    {
        int[] places = new int[problem.RowCount];
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            if (problem.ColumnLower[column] < problem.ColumnUpper[column])
            {
                for (int k = problem.Matrix.Starts[column]; k < problem.Matrix.Starts[column + 1]; k++)
                {
                    places[problem.Matrix.Indices[k]] += problem.Matrix.Values[k] != 0 ? 1 : 0;
                }
            }
        }

        count = 0;
        for (int row = 0; row < places.Length; row++)
        {
            bool isFree = double.IsInfinity(problem.RowLower[row]) && double.IsInfinity(problem.RowUpper[row]);
            places[row] = places[row] == 0 || isFree ? Dropped : count++;
        }

        return places;
    }

    private int[] OrderByFirstRow(int[] places)
    {
        int[] rows = new int[places.Length];
        for (int row = 0; row < places.Length; row++)
        {
            rows[places[row]] = row;
        }

        int[] order = new int[ColumnCount];
        int[] next = [0, BoxedCount, BoundedCount];
        bool[] isPlaced = new bool[ColumnCount];
        void Place(int j)
        {
            if (!isPlaced[j])
            {
                isPlaced[j] = true;
                order[next[j < BoxedCount ? 0 : j < BoundedCount ? 1 : 2]++] = j;
            }
        }

        foreach (int row in rows)
        {
            foreach (int j in row < RowCount ? ByRows.ColumnIndices(row) : [])
            {
                Place(j);
            }
        }

        for (int j = 0; j < order.Length; j++)
        {
            Place(j);
        }

        return order;
    }

    private double[] BuildRightHandSide(int rowCount)
    {
        double[] rightHandSide = new double[rowCount];
        double[] activities = _problem.ActivitiesAt(_origins);
        for (int row = 0; row < _problem.RowCount; row++)
        {
            if (_placeOfRow[row] != Dropped)
            {
                rightHandSide[_placeOfRow[row]] = _origins[_problem.ColumnCount + row] - activities[row];
            }
        }

        return rightHandSide;
    }

    private SparseMatrix BuildMatrix(int rowCount)
    {
        SparseMatrix source = _problem.Matrix;
        SparseMatrixBuilder builder = new(rowCount, source.NonzeroCount + rowCount);
        foreach (int variable in _variables)
        {
            if (variable >= source.ColumnCount)
            {
                builder.Add(_placeOfRow[variable - source.ColumnCount], -_signs[variable]);
            }
            else
            {
                for (int k = source.Starts[variable]; k < source.Starts[variable + 1]; k++)
                {
                    int place = _placeOfRow[source.Indices[k]];
                    builder.Add(place, place == Dropped ? 0 : _signs[variable] * source.Values[k]);
                }
            }

            builder.EndColumn();
        }

        return builder.Build();
    }
}
