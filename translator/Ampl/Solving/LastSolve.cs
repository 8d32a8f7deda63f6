using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation.Instances;
using Ampl.Options;
using Ampl.Problems;
using Ampl.Problems.Preparation;
using Ampl.Reports;
using Ampl.Solving.Checking;

namespace Ampl.Solving;

/// <summary>How the last solve ended, for <c>explain</c> and for the built-in parameters such as <c>solve_result</c>.</summary>
internal sealed class LastSolve(ProblemState state) : IBuiltInNames
{
    private const string Prefix = "solve_";
    private const int NotStarted = 127;

    private readonly Model _model = state.Model;
    private bool _hasPoint;

    /// <summary>The problem whose presolve was last reported, or whose solution was last read.</summary>
    public PreparedProblem? Problem { get; set; }

    public Outcome Outcome { get; private set; } = new();

    /// <summary>The instance's objective that was optimized, or -1.</summary>
    public int Objective { get; private set; } = -1;

    public Entity? Find(string name)
    {
        Accessor? value =
            name == "_presolve_messages" ? new DelegateAccessor(_ => _model.Strings.Intern(PresolveMessages()), isSymbolic: true)
            : name.StartsWith(Prefix, StringComparison.Ordinal) ? state.Reader.OfOutcome(_ => Outcome, name[Prefix.Length..])
            : null;
        return value is null ? null : new ProvidedEntity(name, value);
    }

    /// <summary>Forgets the earlier outcome, which must not outlive a solve that fails before its solver runs.</summary>
    public void Begin(PreparedProblem problem) => Record(problem, new(ExitCode: NotStarted));

    /// <param name="problem">The problem that was sent.</param>
    /// <param name="outcome">How it ended.</param>
    /// <param name="objective">The solver's number for the objective that it optimized.</param>
    /// <param name="hasPoint">Whether the solver returned values of the variables.</param>
    public void Record(PreparedProblem problem, Outcome outcome, int objective = 0, bool hasPoint = false)
    {
        int[] objectives = problem.Presolved.Conflicts.Count > 0 ? [] : problem.View.Objectives;
        Objective = objective >= 0 && objective < objectives.Length ? objectives[objective] : Array.IndexOf(problem.Instance.ObjectiveStates, RowState.Active);
        Outcome = outcome;
        _hasPoint = hasPoint;
        state.Record(outcome, Objective < 0 ? null : problem.Names.Objective(Objective));
    }

    /// <summary>Whether it left a feasible point. Solvers disagree on the codes of limits, so there the point is tested.</summary>
    public bool HasFeasiblePoint()
    {
        if (Outcome.Code is >= 0 and < 400 || !_hasPoint)
        {
            return Outcome.Code is >= 0 and < 200;
        }

        GeneratedInstance generated = state.Pipeline.Generated;
        double[] values = ProblemPipeline.Values(generated.Columns, generated.Instance.ColumnCount);
        return ViolationSearch.Run(generated, values, _model.Options[Option.SolutionCheckTolerance], isRelaxed: false).Count == 0;
    }

    private string PresolveMessages()
    {
        using StringWriter text = new() { NewLine = "\n" };
        if (state.Pipeline.LastPrepared is { } problem)
        {
            PresolveReport.Write(problem, _model.Options, text);
        }

        return text.ToString();
    }
}
