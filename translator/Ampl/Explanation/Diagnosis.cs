using Ampl.Generation.Instances;
using Ampl.Host;
using Ampl.Presolve;
using Ampl.Problems.Preparation;
using Ampl.Processes;
using Ampl.Solving.Exchange;
using Ampl.Syntax;
using Formats;
using Formats.Sol;

namespace Ampl.Explanation;

/// <summary>What our own solver finds about a variation of a problem, by the numbers of the instance's rows and columns.</summary>
/// <remarks>The variation is not presolved, so each row and bound in the answer is one that the model states.</remarks>
internal sealed class Diagnosis
{
    private const string Solver = "facet";

    private readonly SolverView _view;
    private readonly Solution _solution;

    private Diagnosis(SolverView view, Solution solution)
    {
        _view = view;
        _solution = solution;
    }

    public bool IsInfeasible => _solution.ResultCode is >= 200 and < 300;

    public bool IsUnbounded => _solution.ResultCode is >= 300 and < 400;

    /// <summary>Whether time ran out before there was a verdict, or before a conflict was reduced to what it needs.</summary>
    public bool IsUnfinished => _solution.ResultCode is >= 400 and < 500 || _solution.Message.Contains("may not be irreducible", StringComparison.Ordinal);

    public string Message => _solution.Message.Split('\n')[0];

    /// <param name="host">The session.</param>
    /// <param name="problem">The problem that was solved.</param>
    /// <param name="rows">The rows to keep, which must be linear.</param>
    /// <param name="objective">The objective to keep, or -1.</param>
    /// <param name="keepsIntegrality">Whether integer variables stay so.</param>
    /// <param name="seconds">A limit on the solver's time.</param>
    public static Diagnosis Run(SessionHost host, PreparedProblem problem, IEnumerable<int> rows, int objective, bool keepsIntegrality, int? seconds)
    {
        Instance instance = problem.Instance;
        ColumnTraits kept = keepsIntegrality ? ColumnTraits.Integer : ColumnTraits.None;
        Instance variation = instance with
        {
            Traits = Array.ConvertAll(instance.Traits, traits => traits & kept),
            RowStates = Only(rows, instance.Rows.Count),
            ObjectiveStates = Only(objective < 0 ? [] : [objective], instance.Objectives.Count),
            LogicalStates = Only([], instance.Logicals.Count),
            Complements = new Dictionary<int, int>(),
        };
        PreparedProblem prepared = new(problem.Generated, problem.Reformulated, Presolver.Run(variation, new PresolveSettings { Passes = 0 }), permute: 3, []);
        using StubFiles files = StubFiles.Temporary(host);
        files.Write(".nl", stream => NlFile.Write(stream, "explain", prepared, new(), new NlStyle(IsBinary: true), host.Interrupt.Token));

        string directives = seconds is null ? "iisfind=1" : $"iisfind=1 time={seconds}";
        SolverProgram facet = new(Solver, Programs.FindSolver(host, Solver))
        {
            Variables = new Dictionary<string, string> { [$"{Solver}_options"] = directives, ["mp_options"] = "", ["mip_priorities"] = "" },
        };
        SolverRun run = SolverRun.Start(host, facet, files, prepared.View, TextWriter.Null);
        host.Interrupt.ThrowIfRequested();
        return new(prepared.View, run.Solution ?? throw run.Failure ?? new AmplException($"{Solver} returned nothing."));
    }

    /// <summary>The nonzero values of a suffix on rows or columns, in the instance's order.</summary>
    public List<(int Index, double Value)> Values(string name, SuffixTarget target)
    {
        int[] numbers = target == SuffixTarget.Variable ? _view.Columns : _view.Rows;
        return
        [
            .. _solution.Suffixes.Where(suffix => suffix.Name == name && suffix.Target == target)
                .SelectMany(suffix => suffix.Indices.Zip(suffix.Values, (position, value) => (Index: numbers[position], Value: value)))
                .Where(entry => entry.Value != 0).OrderBy(entry => entry.Index),
        ];
    }

    private static RowState[] Only(IEnumerable<int> active, int count)
    {
        RowState[] states = new RowState[count];
        Array.Fill(states, RowState.Dropped);
        foreach (int row in active)
        {
            states[row] = RowState.Active;
        }

        return states;
    }
}
