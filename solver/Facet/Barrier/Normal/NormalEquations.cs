using Facet.LinearAlgebra.Cholesky;
using Facet.LinearAlgebra;
using Facet.Model;

namespace Facet.Barrier.Normal;

/// <summary>
/// Solves A'dy - dx/Θ = g, A dx = r. The factor is regularized, and inexact near an optimum, so a solution can be corrected by
/// generalized conjugate residuals (Eisenstat, Elman and Schultz, 1983), which never make the residual worse.
/// </summary>
internal sealed class NormalEquations
{
    private const int MostRefinements = 12;

    private static readonly PivotRule Pivots = new(Shift: 1e-15, Noise: 5e-16, Repair: 1);

    private readonly StandardForm _form;
    private readonly DenseColumn[] _dense;
    private readonly NormalMatrix _matrix;
    private readonly CholeskyFactor _factor;
    private readonly Crew _crew;
    private readonly SolveContext _context;
    private readonly double[] _solution;
    private readonly double[] _residual;
    private readonly double[] _columnScratch;
    private readonly double[] _misfitScratch;
    private readonly List<(double[] Direction, double[] Image)> _krylov = [];
    private readonly double _factorWork;
    private readonly double _solveWork;

    // Dependent rows that disagree leave an error that no refinement removes, so it is not tried again and again.
    private double _stubbornError;

    /// <summary>Arranges the form in the order of elimination.</summary>
    public NormalEquations(StandardForm form, NormalPattern pattern, PanelStructure structure, Crew crew, SolveContext context)
    {
        int rows = form.RowCount;
        int[] numbers = form.Arrange(structure.Places, structure.Dimension);
        _form = form;
        _crew = crew;
        _context = context;
        _dense = [.. pattern.DenseColumns.Select((column, dense) => new DenseColumn(numbers[column], structure.Places[rows + dense]))];
        _matrix = new NormalMatrix(form, _dense);
        _factor = new CholeskyFactor(structure, crew, Pivots);
        _solution = new double[_factor.VectorLength];
        _residual = new double[form.RowCount];
        _columnScratch = new double[form.ColumnCount];
        _misfitScratch = new double[_dense.Length];
        _solveWork = pattern.Ordering.Tree.Nonzeros + (2.0 * form.Matrix.NonzeroCount) + (10.0 * (form.RowCount + form.ColumnCount));
        _factorWork = pattern.Work - (6.0 * pattern.Ordering.Tree.Nonzeros) + (40.0 * form.RowCount);
    }

    /// <summary>The diagonal of Θ, to be set before <see cref="Factor"/>.</summary>
    public double[] Theta => _matrix.Theta;

    /// <summary>For each row what may be added to its pivot, to be set likewise.</summary>
    public double[] Delta => _matrix.Delta;

    public int DenseCount => _dense.Length;

    /// <summary>How many solves cost as much as one factorization.</summary>
    public double SolvesPerFactor => _factorWork / (_solveWork + 1);

    public int LostPivots => _factor.LostPivots;

    /// <summary>The refinement steps since the last factorization.</summary>
    public int Refinements { get; private set; }

    public void Factor()
    {
        _context.AddWork((long)_factorWork);
        Refinements = 0;
        if (_context.Settings.BarrierFactor == 1)
        {
            _factor.FactorRightLooking(_matrix, () => _context.ShouldStop);
        }
        else
        {
            _factor.FactorLeftLooking(_matrix, () => _context.ShouldStop);
        }
    }

    /// <summary>Sets dx, dy and the misfits of a direction, without refinement.</summary>
    /// <param name="g">The first right side.</param>
    /// <param name="r">The second, or null for zero.</param>
    /// <param name="direction">The result.</param>
    public void Solve(double[] g, double[]? r, Iterate direction)
    {
        double[] dx = direction.X;
        _crew.Sweep(dx.Length, (start, end) => Vectors.Multiply(dx.AsSpan(start..end), Theta.AsSpan(start), g.AsSpan(start)));
        foreach (DenseColumn dense in _dense)
        {
            dx[dense.Column] = 0;
        }

        _crew.Sweep(_form.RowCount, (start, end) => SparseKernels.AddDots(_form.ByRows, start, end, 1, dx, r, _solution));
        foreach (DenseColumn dense in _dense)
        {
            _solution[dense.Node] = g[dense.Column];
        }

        SolveFactored(_solution);
        Expand(_solution, g, dx, direction.Misfits);
        TakeDuals(direction);
    }

    /// <summary>Finds a correction to a direction, with g = 0, that brings its errors within tolerances or as near as it can.</summary>
    /// <returns>False if the direction needs none.</returns>
    public bool TryCorrect(Iterate direction, double[]? r, Tolerance tolerance, Iterate correction)
    {
        double weight = tolerance.Primal / tolerance.Dual;
        FindResidual(direction.X, direction.Misfits, r, weight, _residual);
        double norm = Vectors.Norm(_residual);
        if (!(norm > Math.Max(tolerance.Primal, _stubbornError)))
        {
            return false;
        }

        Array.Clear(_solution);
        Array.Clear(correction.X);
        for (int step = 0; step < MostRefinements && norm > tolerance.Primal; step++)
        {
            double previous = norm;
            Refine(step, weight, correction.X);
            norm = Vectors.Norm(_residual);
            if (step > 1 && norm > 0.9 * previous)
            {
                break;
            }
        }

        _stubbornError = norm > tolerance.Primal && r is not null ? 2 * norm : 0;
        for (int dense = 0; dense < _dense.Length; dense++)
        {
            correction.Misfits[dense] = (_residual[_dense[dense].Node] / weight) - direction.Misfits[dense];
        }

        TakeDuals(correction);
        return true;
    }

    private void Refine(int step, double weight, double[] dx)
    {
        if (step == _krylov.Count)
        {
            _krylov.Add((new double[_solution.Length], new double[_residual.Length]));
        }

        (double[] direction, double[] image) = _krylov[step];
        _residual.CopyTo(direction, 0);
        foreach (DenseColumn dense in _dense)
        {
            direction[dense.Node] /= weight;
        }

        SolveFactored(direction);
        FindImage(direction, weight, image);
        for (int earlier = 0; earlier < step; earlier++)
        {
            double overlap = Vectors.Dot(image, _krylov[earlier].Image);
            Vectors.AddMultiple(image, -overlap, _krylov[earlier].Image);
            Vectors.AddMultiple(direction.AsSpan(0, image.Length), -overlap, _krylov[earlier].Direction);
        }

        if (step > 0)
        {
            // Expanding afresh keeps the residual true to dx, however much the combination has cancelled.
            FindImage(direction, weight, image);
        }

        Refinements++;
        double norm = Vectors.Norm(image);
        if (!(norm > 0 && double.IsFinite(norm)))
        {
            Array.Clear(image);
            Array.Clear(direction);
            return;
        }

        Vectors.Scale(image, 1 / norm);
        Vectors.Scale(direction.AsSpan(0, image.Length), 1 / norm);
        double length = -Vectors.Dot(_residual, image);
        Vectors.AddMultiple(_residual, length, image);
        Vectors.AddMultiple(_solution.AsSpan(0, image.Length), length, direction);
        Vectors.AddMultiple(dx, length / norm, _columnScratch);
    }

    /// <summary>What a solution of K adds to the residual. Its dx is left in the scratch space.</summary>
    private void FindImage(double[] solution, double weight, double[] image)
    {
        Expand(solution, null, _columnScratch, _misfitScratch);
        FindResidual(_columnScratch, _misfitScratch, null, weight, image);
    }

    /// <summary>r - A dx at the rows, and the weighted misfits at the dense columns.</summary>
    private void FindResidual(double[] dx, double[] misfits, double[]? r, double weight, double[] residual)
    {
        _crew.Sweep(_form.RowCount, (start, end) => SparseKernels.AddDots(_form.ByRows, start, end, -1, dx, r, residual));
        for (int dense = 0; dense < _dense.Length; dense++)
        {
            residual[_dense[dense].Node] = weight * misfits[dense];
        }
    }

    /// <summary>Turns a solution of K into dx = Θ (A'dy - g). A dense column has an entry of its own, which may miss that.</summary>
    private void Expand(double[] solution, double[]? g, double[] dx, double[] misfits)
    {
        _crew.Sweep(dx.Length, (start, end) =>
        {
            SparseKernels.AddDots(_form.Matrix, start, end, -1, solution, g, dx);
            Vectors.Multiply(dx.AsSpan(start..end), dx.AsSpan(start), Theta.AsSpan(start), -1);
        });
        for (int dense = 0; dense < _dense.Length; dense++)
        {
            (int column, int node) = _dense[dense];
            misfits[dense] = (solution[node] - dx[column]) / Theta[column];
            dx[column] = solution[node];
        }
    }

    private void TakeDuals(Iterate direction)
    {
        _solution.AsSpan(0, direction.Y.Length).CopyTo(direction.Y);
        foreach (DenseColumn dense in _dense)
        {
            direction.Y[dense.Node] = 0;
        }
    }

    private void SolveFactored(double[] vector)
    {
        _factor.Solve(vector);
        _context.AddWork((long)_solveWork);
    }
}

/// <summary>The norms of the errors that a direction may leave in the primal and in the dual equations.</summary>
internal readonly record struct Tolerance(double Primal, double Dual);
