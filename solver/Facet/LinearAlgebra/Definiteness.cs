using Facet.LinearAlgebra.Cholesky;
using Facet.LinearAlgebra.Ordering;
using Facet.Model;

namespace Facet.LinearAlgebra;

/// <summary>Tests a symmetric matrix, with both triangles stored, for being positive semidefinite but for roundoff.</summary>
internal sealed class Definiteness(SparseMatrix matrix, PanelStructure structure) : IColumnSource
{
    /// <summary>The share by which the diagonal may have to grow for the matrix to have a Cholesky factor.</summary>
    private const double Noise = 1e-9;

    public static bool IsSemidefinite(SparseMatrix matrix)
    {
        int count = matrix.ColumnCount;
        int[] starts = new int[count + 1];
        List<int> neighbors = new(matrix.NonzeroCount);
        bool isDominant = true;
        for (int column = 0; column < count; column++)
        {
            double diagonal = 0;
            double others = 0;
            for (int k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
            {
                if (matrix.Indices[k] == column)
                {
                    diagonal = matrix.Values[k];
                }
                else
                {
                    others += Math.Abs(matrix.Values[k]);
                    neighbors.Add(matrix.Indices[k]);
                }
            }

            if (!(diagonal > 0 || (diagonal == 0 && others == 0)))
            {
                return false;
            }

            starts[column + 1] = neighbors.Count;
            isDominant &= others <= (1 + Noise) * diagonal;
        }

        // Gershgorin's test spares most sparse matrices the factorization.
        return isDominant || HasFactor(matrix, new(count, starts, [.. neighbors]));
    }

    public void AddColumns(in Panel panel, int[] places, Span<double> block)
    {
        for (int column = 0; column < panel.Width; column++)
        {
            AddColumn(panel.First + column, places, block.Slice(column * panel.Height, panel.Height));
        }
    }

    private void AddColumn(int column, int[] places, Span<double> target)
    {
        int original = structure.Order[column];
        for (int k = matrix.Starts[original]; k < matrix.Starts[original + 1]; k++)
        {
            int row = structure.Places[matrix.Indices[k]];
            if (row >= column)
            {
                target[places[row]] += row == column ? (1 + Noise) * matrix.Values[k] : matrix.Values[k];
            }
        }

        // An empty column would count as a lost pivot.
        target[places[column]] += target[places[column]] == 0 ? 1 : 0;
    }

    private static bool HasFactor(SparseMatrix matrix, Graph graph)
    {
        SolveContext context = new(new());
        PanelStructure structure = new(graph, FillReducingOrdering.Find(graph, OrderingMethod.MinimumDegree, context)!.Tree, graph.Count);
        CholeskyFactor factor = new(structure, new Crew(context, work: 0), new PivotRule(Shift: 0, Noise: 1e-15, Repair: 1));
        factor.FactorLeftLooking(new Definiteness(matrix, structure), () => false);
        return factor.LostPivots == 0;
    }
}
