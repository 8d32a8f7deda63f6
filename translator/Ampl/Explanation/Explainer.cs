using Ampl.Generation.Instances;
using Ampl.Host;
using Ampl.Presolve;
using Ampl.Problems.Preparation;
using Formats;

namespace Ampl.Explanation;

/// <summary>Finds why a problem is infeasible or unbounded, whichever solver or presolve said so.</summary>
internal sealed class Explainer(SessionHost host, PreparedProblem problem, TextWriter output)
{
    private readonly Instance _instance = problem.Instance;
    private readonly ExplanationWriter _writer = new(problem, host.Options, output);
    private bool _isUnfinished;

    /// <summary>How long each search may take, where nobody has asked for the explanation.</summary>
    public int? Seconds { get; init; }

    public void ExplainInfeasible()
    {
        if (problem.Presolved.Conflicts is [Conflict conflict, ..])
        {
            _writer.Write(FromPresolve(conflict));
            return;
        }

        int[] rows = [.. ActiveRows().Where(IsLinear)];
        if (Reduce(rows) is { } set)
        {
            _writer.Write(set);
        }
        else if (_isUnfinished)
        {
            output.WriteLine($"The constraints in conflict were not found within {Seconds} s.");
        }
        else if (rows.Length < ActiveRows().Count() || _instance.LogicalStates.Contains(RowState.Active))
        {
            output.WriteLine("The linear constraints and the bounds can all hold, so the conflict involves a nonlinear, complementarity");
            output.WriteLine("or logical constraint. explain cannot search among those.");
        }
        else
        {
            output.WriteLine("No conflict was found: to the tolerances of facet, the constraints and bounds can all hold.");
        }
    }

    public void ExplainUnbounded(int objective)
    {
        if (objective < 0 || !ActiveRows().All(IsLinear) || !_instance.Objectives[objective].IsLinear)
        {
            output.WriteLine("explain finds a direction of unboundedness only for a linear objective and linear constraints.");
            return;
        }

        Diagnosis diagnosis = Diagnosis.Run(host, problem, ActiveRows(), objective, keepsIntegrality: false, Seconds);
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

    // The values of .iis are 1 low, 2 fix, 3 upp and 4 mem.
    private static List<(int, Sides)> Members(Diagnosis diagnosis, SuffixTarget target) =>
        diagnosis.Values("iis", target).ConvertAll(entry => (entry.Index, entry.Value switch { 1 => Sides.Lower, 3 => Sides.Upper, _ => Sides.Both }));

    private IEnumerable<int> ActiveRows() => Enumerable.Range(0, _instance.Rows.Count).Where(row => _instance.RowStates[row] == RowState.Active);

    private bool IsLinear(int row) => _instance.Rows[row].IsLinear && !_instance.Complements.ContainsKey(row);

    private ConflictingSet FromPresolve(Conflict conflict)
    {
        if (conflict.Kind == ConflictKind.ColumnBounds)
        {
            return new([], [(conflict.Column, Sides.Both)]) { NeedsIntegrality = _instance.Lower[conflict.Column] <= _instance.Upper[conflict.Column] };
        }

        if (conflict.Kind == ConflictKind.RowBounds)
        {
            return new([(conflict.Row, Sides.Both)], []);
        }

        SortedSet<int> rows = ConflictTrace.Rows(problem.Presolved, conflict);
        if (conflict.Kind != ConflictKind.Logical && rows.All(IsLinear) && Reduce([.. rows]) is { } reduced)
        {
            return reduced;
        }

        // The conflict is nonlinear, or too slight for the solver to see: all that presolve relied on has to do.
        int logical = conflict.Kind == ConflictKind.Logical ? conflict.Row : -1;
        IEnumerable<Row> involved = rows.Select(row => _instance.Rows[row]).Concat(logical < 0 ? [] : [_instance.Logicals[logical]]);
        return new(
            [.. rows.Select(row => (row, Sides.Both))],
            [.. involved.SelectMany(row => row.AllColumns().ToArray()).Distinct().Order().Select(column => (column, Sides.Both))])
        {
            Logical = logical,
            IsIrreducible = false,
        };
    }

    /// <summary>A conflict that remains with fractions allowed is quicker to find and easier to read, so that is tried first.</summary>
    private ConflictingSet? Reduce(int[] rows)
    {
        Diagnosis diagnosis = Diagnosis.Run(host, problem, rows, objective: -1, keepsIntegrality: false, Seconds);
        bool needsIntegrality = !diagnosis.IsInfeasible && !diagnosis.IsUnfinished && Array.Exists(_instance.Traits, traits => (traits & ColumnTraits.Integer) != 0);
        if (needsIntegrality)
        {
            diagnosis = Diagnosis.Run(host, problem, rows, objective: -1, keepsIntegrality: true, Seconds);
        }

        ConflictingSet set = new(Members(diagnosis, SuffixTarget.Constraint), Members(diagnosis, SuffixTarget.Variable))
        {
            NeedsIntegrality = needsIntegrality,
        };
        _isUnfinished = Seconds is not null && diagnosis.IsUnfinished;
        return diagnosis.IsInfeasible && !_isUnfinished && set.Rows.Count + set.Bounds.Count > 0 ? set : null;
    }
}
