using Facet.Barrier.Normal;
using Facet.LinearAlgebra.Cholesky;
using Facet.LinearAlgebra.Ordering;
using Facet.LinearAlgebra;
using Facet.Model;

namespace Facet.Barrier;

/// <summary>The lines that <c>bardisplay</c> asks for. Level 2 adds what helps to diagnose numerical trouble.</summary>
internal sealed class BarrierLog(SolveContext context, double objectiveSign)
{
    private readonly int _level = context.Settings.BarrierDisplay;

    public bool IsOn => _level > 0;

    public bool IsDetailed => _level > 1;

    public void Line(string line)
    {
        if (IsOn)
        {
            context.Log(line);
        }
    }

    public void Factor(NormalPattern pattern, PanelStructure structure, double orderingSeconds)
    {
        if (pattern.DenseColumns.Length > 0)
        {
            Line($"Number of dense columns = {pattern.DenseColumns.Length}");
        }

        Line($"Number of nonzeros in lower triangle of A*A' = {pattern.OrderedEdges}");
        Factor(pattern.Ordering, structure, orderingSeconds);
    }

    public void Factor(FillReducingOrdering ordering, PanelStructure structure, double orderingSeconds)
    {
        if (!IsOn)
        {
            return;
        }

        EliminationTree tree = ordering.Tree;
        int window = 0;
        while (window < tree.Counts.Length && tree.Counts[^(window + 1)] == window + 1)
        {
            window++;
        }

        string method = ordering.Method switch
        {
            OrderingMethod.MinimumDegree => "min-degree",
            OrderingMethod.MinimumFill => "min-local-fill",
            _ => "nested-dissection",
        };
        Line($"Total time for {method} ordering = {orderingSeconds:F2} sec.");
        Line("Summary statistics for Cholesky factor:");
        Line($"  Rows in Factor            = {structure.Dimension}");
        Line($"  Size of dense window      = {window}");
        Line($"  Integer space required    = {structure.Rows.Length}");
        Line($"  Total non-zeros in factor = {tree.Nonzeros}");
        if (_level > 1)
        {
            Line($"  Total FP ops to factor    = {tree.Operations:F0}");
            Line($"  Supernodal panels         = {structure.Count}");
            Line($"  Factorization             = {(context.Settings.BarrierFactor == 1 ? "rightward (pushing)" : "leftward (pulling)")}");
        }
    }

    public void Iteration(int iteration, Residuals residuals, PredictorCorrector stepper, NormalEquations equations)
    {
        if (!IsOn)
        {
            return;
        }

        if (iteration == 0)
        {
            Line(" Itn      Primal Obj        Dual Obj  Prim Inf Upper Inf  Dual Inf"
                + (_level > 1 ? "   Rel Gap P Step D Step Corr Refine Lost" : ""));
        }

        string line = $"{iteration,4} {Shown(residuals.PrimalObjective),15:0.0000000e+00} {Shown(residuals.DualObjective),15:0.0000000e+00}"
            + $"{Vectors.SumOfMagnitudes(residuals.Primal),10:0.00e+00}{Vectors.SumOfMagnitudes(residuals.Upper),10:0.00e+00}"
            + $"{Vectors.SumOfMagnitudes(residuals.Dual),10:0.00e+00}";
        Line(_level == 1 ? line : line + $"{residuals.Complementarity,10:0.00e+00}{stepper.Taken.Primal,7:F3}{stepper.Taken.Dual,7:F3}"
            + $"{stepper.Correctors,5}{equations.Refinements,7}{equations.LostPivots,5}");
    }

    public void Ending(BarrierEnding ending, double seconds)
    {
        string? remark = ending switch
        {
            BarrierEnding.Stalled => "Barrier cannot get closer to the optimum.",
            BarrierEnding.UnboundedFace => "Barrier detected an unbounded optimal face.",
            BarrierEnding.PrimalDiverges => "Primal objective out of range: the problem looks unbounded.",
            BarrierEnding.DualDiverges => "Dual objective out of range: the problem looks infeasible.",
            BarrierEnding.Lost => "Barrier makes no progress.",
            BarrierEnding.IterationLimit => "Barrier iteration limit reached.",
            _ => null,
        };
        if (remark is not null)
        {
            Line(remark);
        }

        Line($"Barrier Time = {seconds:F2} sec.");
    }

    public void Moves(int count, char side, double infeasibility, double objective) =>
        Line($"{count,9} {side}Moves:  Infeasibility {infeasibility:0.00000000e+00}  Objective {Shown(objective):0.00000000e+00}");

    // Adding zero turns -0 into 0.
    public double Shown(double objective) => (objectiveSign * objective) + 0.0;
}
