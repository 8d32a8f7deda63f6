using Ampl.Generation.Instances;
using Ampl.Generation.Reformulation;
using Ampl.Host;
using Ampl.Presolve;
using Ampl.Problems.Preparation;
using Formats;

namespace Ampl.Explanation;

/// <summary>Finds why a problem is infeasible or unbounded, whichever solver or presolve said so.</summary>
internal sealed class Explainer(SessionHost host, PreparedProblem problem, TextWriter output, List<Finding> findings)
{
    private const string OnlyLinear =
        "explain finds a direction of unboundedness only for a linear objective, and among variables that only linear constraints use.";

    private readonly Instance _instance = problem.Instance;
    private readonly ExplanationWriter _writer = new(problem, host.Options, output, findings);

    /// <summary>How long each search may take, where nobody has asked for the explanation.</summary>
    public int? Seconds { get; init; }

    public void ExplainInfeasible()
    {
        Conflict? conflict = problem.Presolved.Conflicts is [Conflict first, ..] ? first : null;
        bool hasLogic = problem.Generated.Instance.LogicalStates.Contains(RowState.Active);
        if (conflict is { } proved && (!hasLogic || proved.Kind is ConflictKind.ColumnBounds or ConflictKind.RowBounds))
        {
            _writer.Write(FromPresolve(proved));
            return;
        }

        PreparedProblem searched = hasLogic ? WithLogicAsStated() : problem;
        ConflictSearch search = new(host, searched, Seconds);
        if (search.Among(ActiveConstraints(searched.Instance)) is { } set)
        {
            new ExplanationWriter(searched, host.Options, output, findings).Write(set);
        }
        else if (conflict is { } slight)
        {
            _writer.Write(Traced(slight));
        }
        else if (search.IsUnfinished)
        {
            output.WriteLine($"The constraints in conflict were not found within {Seconds} s.");
        }
        else if (search.LeftOut.Count > 0)
        {
            output.WriteLine($"The conflict involves {string.Join(" or ", search.LeftOut)}, which facet can't handle, so explain cannot search there.");
            output.WriteLine("The other constraints and the bounds can all hold.");
        }
        else
        {
            output.WriteLine("No conflict was found: to the tolerances of facet, the constraints and bounds can all hold.");
        }
    }

    public void ExplainUnbounded(int objective)
    {
        if (objective < 0 || !_instance.Objectives[objective].IsLinear)
        {
            output.WriteLine(OnlyLinear);
            return;
        }

        Constraints all = ActiveConstraints(_instance);
        if (all.Logicals.Length > 0 || !Array.TrueForAll(all.Rows, IsLinear))
        {
            ExplainRayBeside(all, objective);
            return;
        }

        Diagnosis diagnosis = Diagnosis.Run(host, problem, all, objective, keepsIntegrality: false, Seconds);
        if (diagnosis.IsInfeasible)
        {
            ExplainInfeasible();
        }
        else if (diagnosis.IsUnbounded && diagnosis.Values("unbdd", SuffixTarget.Variable) is [_, ..] ray)
        {
            _writer.WriteRay(objective, ray);
        }
        else
        {
            output.WriteLine($"No direction of unboundedness was found. {diagnosis.Message}");
        }
    }

    private static Constraints ActiveConstraints(Instance instance) => new(Active(instance.RowStates), Active(instance.LogicalStates));

    private static int[] Active(RowState[] states) => [.. Enumerable.Range(0, states.Length).Where(number => states[number] == RowState.Active)];

    private bool IsLinear(int row) => _instance.Rows[row].IsLinear && !_instance.Complements.ContainsKey(row);

    /// <summary>A ray of the linear rows is one of the problem if it moves nothing that the other constraints mention.</summary>
    private void ExplainRayBeside(Constraints all, int objective)
    {
        int[] others = Array.FindAll(all.Rows, row => !IsLinear(row));
        HashSet<int> mentioned =
        [
            .. others.Select(row => _instance.Rows[row]).Concat(all.Logicals.Select(logical => _instance.Logicals[logical]))
                .SelectMany(row => row.AllColumns().ToArray()),
            .. _instance.Complements.Values,
        ];
        Diagnosis diagnosis = Diagnosis.Run(host, problem, new(Array.FindAll(all.Rows, IsLinear), []), objective, keepsIntegrality: false, Seconds);
        List<(int Column, double Rate)> ray = diagnosis.Values("unbdd", SuffixTarget.Variable);
        if (ray.Count > 0 && !ray.Exists(entry => mentioned.Contains(entry.Column)))
        {
            _writer.WriteRay(objective, ray);
        }
        else
        {
            output.WriteLine(OnlyLinear);
        }
    }

    /// <summary>A row made from a logical constraint whose premise presolve has decided would hide the rows that decided it.</summary>
    private PreparedProblem WithLogicAsStated()
    {
        CancellationToken interrupt = host.Interrupt.Token;
        ReformulationSettings settings = problem.Reformulated.Settings with { Presolves = false };
        Reformulated reformulated = Reformulator.Run(problem.Generated, settings, instance => Presolver.DeduceBounds(instance, interrupt));
        return new(problem.Generated, reformulated, Presolver.Run(reformulated.Instance, new PresolveSettings { Passes = 0 }, interrupt), permute: 3, []);
    }

    private ConflictingSet FromPresolve(Conflict conflict) => conflict.Kind switch
    {
        ConflictKind.ColumnBounds =>
            new([], [(conflict.Column, Sides.Both)]) { NeedsIntegrality = _instance.Lower[conflict.Column] <= _instance.Upper[conflict.Column] },
        ConflictKind.RowBounds => new([(conflict.Row, Sides.Both)], []),
        _ => new ConflictSearch(host, problem, Seconds).Among(new([.. ConflictTrace.Rows(problem.Presolved, conflict)], [])) ?? Traced(conflict),
    };

    /// <summary>For a conflict that is beyond the solver, or too slight for it to see, all that presolve relied on has to do.</summary>
    private ConflictingSet Traced(Conflict conflict)
    {
        ConflictingSet set = new([.. ConflictTrace.Rows(problem.Presolved, conflict).Select(row => (row, Sides.Both))], [])
        {
            Logicals = conflict.Kind == ConflictKind.Logical ? [conflict.Row] : [],
            IsIrreducible = false,
        };
        return set with { Bounds = [.. set.ColumnsIn(_instance).Order().Select(column => (column, Sides.Both))] };
    }
}
