using Facet.Model;
using Facet.Presolve.Integer;
using Facet.Presolve.Probing;
using Facet.Presolve.Workspace;

namespace Facet.Presolve;

/// <summary>
/// The order of the reductions of a mixed-integer program. The linear ones come first, while the continuous columns still
/// have their loose bounds. Rounds of probing follow for as long as they pay.
/// </summary>
internal sealed class IntegerSchedule(WorkingProblem problem, LinearSchedule linear, SolveContext context, MipPresolveOptions options)
{
    private const int MostRounds = 8;

    private readonly IntegralRow _integralRow = new(problem);
    private readonly Prober _prober = new(problem, context, options.Cutoff);
    private bool _tightensContinuous;

    public Entry[]?[] Implications => _prober.Implications;

    public void Run()
    {
        linear.KeepsVariableBounds = options.Effort != PresolveEffort.FirstRelease;
        linear.RowRules = ApplyRowRules;
        linear.Run();
        linear.Step(() => ImpliedIntegers.Apply(problem));
        linear.Step(() => DominatedColumns.Apply(problem, Allowance(5)));
        ApplyLaterReductions();
        _tightensContinuous = true;
        linear.Step(problem.ChangedRows.AddAll);
        linear.MayMergeColumns = false;
        for (int round = 0; round < (options.Effort == PresolveEffort.Light ? 1 : MostRounds); round++)
        {
            (int size, int tightenings) = (linear.Size, _prober.Tightenings);
            linear.Step(() => _prober.Run(Allowance(ProbingMultiple(round))));
            linear.Step(() => CliqueMerging.Apply(problem, Implications, Allowance(10)));
            if (size == linear.Size && tightenings == _prober.Tightenings)
            {
                break;
            }

            linear.Run();
            linear.Step(() => ImpliedIntegers.Apply(problem));
            linear.Step(() => DominatedColumns.Apply(problem, Allowance(5)));
            ApplyLaterReductions();
            if (size - linear.Size + (0.25 * (_prober.Tightenings - tightenings)) <= 0.02 * size)
            {
                break;
            }
        }
    }

    /// <summary>Those that the first release lacked.</summary>
    private void ApplyLaterReductions()
    {
        if (options.Effort != PresolveEffort.FirstRelease)
        {
            linear.Step(() => UnimodularBlocks.Apply(problem));
            linear.Step(() => DualTightening.Apply(problem));
            linear.Step(() => Congruences.Apply(problem, Allowance(20)));
        }
    }

    private int ProbingMultiple(int round) => (round == 0 ? 40 : 20) * (options.Effort == PresolveEffort.Thorough ? 8 : 1);

    /// <summary>The work that a search may spend before it shows results, as a multiple of the problem's size.</summary>
    private long Allowance(int multiple) => options.Effort != PresolveEffort.Light
        ? multiple * (20_000L + Math.Min(problem.Matrix.NonzeroCount, 200_000 + (problem.Matrix.NonzeroCount / 10)))
        : multiple * (1_000L + (problem.Matrix.NonzeroCount / 4));

    private void ApplyRowRules(int row)
    {
        BoundPropagation.Apply(problem, row, _tightensContinuous);
        _integralRow.Apply(row);
        CoefficientTightening.Apply(problem, row);
    }
}
