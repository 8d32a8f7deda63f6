using Facet.LinearAlgebra.Cholesky;
using Facet.LinearAlgebra.Ordering;
using Facet.LinearAlgebra;
using Facet.Model;

namespace Facet.Barrier.Augmented;

/// <summary>
/// A matrix K = [H A'; A -D] with H and D semidefinite, and the factor of a regularized copy, which is quasi-definite; see
/// Vanderbei, "Symmetric quasidefinite matrices", SIAM J. Optim. 5 (1995). The pattern is fixed and the values may change.
/// </summary>
internal sealed class AugmentedSystem : IColumnSource
{
    private static readonly PivotRule Pivots = new(Shift: 0, Noise: 1e-15, Repair: 1e-13);

    private readonly SolveContext _context;
    private readonly CholeskyFactor _factor;
    private readonly int[] _order;
    private readonly double[] _permuted;

    // The entries below the diagonal in the order of elimination, and where each is in the couplings.
    private readonly int[] _starts;
    private readonly int[] _rows;
    private readonly int[] _sources;

    // A pivot is bare if no neighbor of the other sign precedes it, so that only regularization keeps it from zero.
    private readonly bool[] _isBare;
    private readonly double _solveWork;
    private readonly double _factorWork;
    private Regularization _regularization;

    /// <param name="couplings">The entries off the diagonal, each once, in either triangle.</param>
    /// <param name="positiveCount">The dimension of H.</param>
    /// <param name="graph">The result of <see cref="GraphOf"/>.</param>
    /// <param name="ordering">The order of elimination.</param>
    /// <param name="context">The directives and the limits.</param>
    public AugmentedSystem(SparseMatrix couplings, int positiveCount, Graph graph, FillReducingOrdering ordering, SolveContext context)
    {
        Couplings = couplings;
        PositiveCount = positiveCount;
        Structure = new PanelStructure(graph, ordering.Tree, positiveCount);
        Diagonal = new double[Dimension];
        _context = context;
        _factor = new CholeskyFactor(Structure, new Crew(context, ordering.Tree.Work), Pivots);
        _order = Structure.Order;
        _permuted = new double[_factor.VectorLength];
        _starts = new int[Dimension + 1];
        _rows = new int[couplings.NonzeroCount];
        _sources = new int[couplings.NonzeroCount];
        _isBare = new bool[Dimension];
        _solveWork = ordering.Tree.Nonzeros + (15.0 * Dimension);
        _factorWork = (ordering.Tree.Operations / 30) + (6.0 * ordering.Tree.Nonzeros) + (60.0 * Dimension);
        Permute(Structure.Places);
    }

    public int Dimension => Couplings.ColumnCount;

    public int PositiveCount { get; }

    /// <summary>The entries off the diagonal. Their values may be changed before <see cref="Factor"/>.</summary>
    public SparseMatrix Couplings { get; }

    /// <summary>The diagonal of K, to be set before <see cref="Factor"/>.</summary>
    public double[] Diagonal { get; }

    public PanelStructure Structure { get; }

    /// <summary>How many solves cost as much as one factorization.</summary>
    public double SolvesPerFactor => _factorWork / (_solveWork + (2.0 * Couplings.NonzeroCount) + (20.0 * Dimension) + 1);

    public double FactorWork => _factorWork;

    public int LostPivots => _factor.LostPivots;

    public static Graph GraphOf(SparseMatrix couplings)
    {
        SparseMatrix mirror = couplings.Transpose();
        int[] starts = new int[couplings.ColumnCount + 1];
        int[] targets = new int[2 * couplings.NonzeroCount];
        for (int node = 0; node < couplings.ColumnCount; node++)
        {
            mirror.ColumnIndices(node).CopyTo(targets.AsSpan(starts[node]));
            couplings.ColumnIndices(node).CopyTo(targets.AsSpan(starts[node] + mirror.ColumnLength(node)));
            starts[node + 1] = starts[node] + mirror.ColumnLength(node) + couplings.ColumnLength(node);
        }

        return new Graph(couplings.ColumnCount, starts, targets);
    }

    public void Factor(Regularization regularization)
    {
        _regularization = regularization;
        _context.AddWork((long)_factorWork);
        if (_context.Settings.BarrierFactor == 1)
        {
            _factor.FactorRightLooking(this, () => _context.ShouldStop);
        }
        else
        {
            _factor.FactorLeftLooking(this, () => _context.ShouldStop);
        }
    }

    /// <summary>Solves with the regularized matrix, in place.</summary>
    public void Solve(double[] vector)
    {
        for (int place = 0; place < _order.Length; place++)
        {
            _permuted.At(place) = vector[_order[place]];
        }

        _factor.Solve(_permuted);
        for (int place = 0; place < _order.Length; place++)
        {
            vector[_order[place]] = _permuted.At(place);
        }

        _context.AddWork((long)_solveWork);
    }

    /// <summary>Multiplies by K itself, without regularization.</summary>
    public void Multiply(double[] vector, double[] product)
    {
        int[] starts = Couplings.Starts;
        int[] indices = Couplings.Indices;
        double[] values = Couplings.Values;
        Array.Clear(product, 0, Dimension);
        for (int node = 0; node < Diagonal.Length; node++)
        {
            double own = vector[node];
            double sum = Diagonal[node] * own;
            for (int k = starts.At(node), end = starts.At(node + 1); k < end; k++)
            {
                int other = indices.At(k);
                sum += values.At(k) * vector.At(other);
                product.At(other) += values.At(k) * own;
            }

            product.At(node) += sum;
        }

        _context.AddWork((2L * Couplings.NonzeroCount) + (5L * Dimension));
    }

    void IColumnSource.AddColumns(in Panel panel, int[] places, Span<double> block)
    {
        for (int column = 0; column < panel.Width; column++)
        {
            AddColumn(panel.First + column, places, block.Slice(column * panel.Height, panel.Height));
        }
    }

    private void AddColumn(int column, int[] places, Span<double> target)
    {
        int node = _order[column];
        double shift = node < PositiveCount ? _regularization.Primal : _isBare[node] ? -_regularization.BareDual : -_regularization.Dual;
        target[places[column]] = Diagonal[node] + shift;
        double[] values = Couplings.Values;
        for (int k = _starts[column], end = _starts[column + 1]; k < end; k++)
        {
            target[places.At(_rows.At(k))] = values.At(_sources.At(k));
        }
    }

    private void Permute(int[] places)
    {
        for (int node = 0; node < Dimension; node++)
        {
            foreach (int other in Couplings.ColumnIndices(node))
            {
                _starts[Math.Min(places[node], places[other]) + 1]++;
            }
        }

        for (int column = 0; column < Dimension; column++)
        {
            _starts[column + 1] += _starts[column];
        }

        int[] next = _starts[..Dimension];
        Array.Fill(_isBare, true);
        for (int node = 0; node < Dimension; node++)
        {
            for (int k = Couplings.Starts[node]; k < Couplings.Starts[node + 1]; k++)
            {
                int other = Couplings.Indices[k];
                int slot = next[Math.Min(places[node], places[other])]++;
                _rows[slot] = Math.Max(places[node], places[other]);
                _sources[slot] = k;
                _isBare[_order[_rows[slot]]] &= node < PositiveCount == other < PositiveCount;
            }
        }
    }
}

/// <summary>What is added to H, and to D. A row that is eliminated before all its columns needs more than the others.</summary>
internal readonly record struct Regularization(double Primal, double Dual, double BareDual);
