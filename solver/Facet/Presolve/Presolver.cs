using Facet.Model;
using Facet.Presolve.Integer;
using Facet.Presolve.Probing;
using Facet.Presolve.Reductions;
using Facet.Presolve.Workspace;

namespace Facet.Presolve;

/// <summary>
/// Shrinks a problem as the <c>presolve</c>, <c>aggregate</c> and <c>agglim</c> directives allow, and reports on it for
/// <c>prestats</c>. When time runs out it returns the reductions made so far.
/// <code>
/// PresolvedProblem presolved = Presolver.ReduceLp(problem, context);
/// LpSolution solution = presolved.Restore(Solve(presolved.Reduced));
/// </code>
/// </summary>
internal static class Presolver
{
    /// <summary>Reduces a linear program, ignoring integrality and sets.</summary>
    public static PresolvedProblem ReduceLp(LinearProgram program, SolveContext context)
    {
        if (!context.Settings.Presolve && !context.Settings.Aggregate)
        {
            return new PresolvedProblem(program, PresolveStatus.Unchanged);
        }

        double start = context.ElapsedSeconds;
        WorkingProblem problem = new(program, isMixedInteger: false, context.Settings.Feasibility);
        LinearSchedule schedule = new(problem, context);
        schedule.Run();
        if (context.Settings.Presolve)
        {
            schedule.Step(() => DependentEquations.Apply(problem, workLimit: 1_000_000));
        }

        PresolvedProblem result = problem.Verdict is not null || schedule.Size == program.RowCount + program.ColumnCount
            ? new PresolvedProblem(program, problem.Verdict ?? PresolveStatus.Unchanged) { Work = problem.Work }
            : Extract(program, problem, null);
        Report(program, problem, schedule, context, start);
        return result;
    }

    /// <summary>Reduces a mixed-integer program that has no Hessian. With presolve off it still finds the cliques within the rows.</summary>
    public static PresolvedProblem ReduceMip(LinearProgram program, SolveContext context, MipPresolveOptions options)
    {
        double start = context.ElapsedSeconds;
        if (context.Settings.Presolve && options.Effort is PresolveEffort.Full or PresolveEffort.Thorough)
        {
            program = SplitRows(program, context);
        }

        WorkingProblem problem = new(program, isMixedInteger: true, Math.Min(context.Settings.Feasibility, 1e-6));
        for (int column = 0; column < options.ProtectedColumns?.Length; column++)
        {
            problem.Columns[column].IsProtected = options.ProtectedColumns[column];
        }

        foreach (int member in program.Sets.SelectMany(set => set.Columns).Concat(program.Cones.SelectMany(cone => cone.Columns)))
        {
            problem.Columns[member].IsProtected = true;
        }

        LinearSchedule schedule = new(problem, context);
        Entry[]?[] learnt = [];
        if (context.Settings.Presolve)
        {
            IntegerSchedule integers = new(problem, schedule, context, options);
            integers.Run();
            learnt = integers.Implications;
        }
        else if (context.Settings.Aggregate)
        {
            schedule.Run();
        }

        PresolvedProblem result =
            problem.Verdict is { } verdict ? new PresolvedProblem(program, verdict) { Work = problem.Work }
            : context.ShouldStop ? new PresolvedProblem(program, PresolveStatus.Unchanged)
            : Extract(program, problem, learnt);
        if (context.Settings.Presolve || context.Settings.Aggregate)
        {
            Report(program, problem, schedule, context, start);
        }

        return result;
    }

    private static LinearProgram SplitRows(LinearProgram program, SolveContext context)
    {
        LinearProgram split = Disaggregation.Apply(program);
        if (context.Settings.PresolveStatistics && split.RowCount > program.RowCount)
        {
            context.Log($"Presolve added {split.RowCount - program.RowCount} rows by splitting others.");
        }

        return split;
    }

    private static PresolvedProblem Extract(LinearProgram program, WorkingProblem problem, Entry[]?[]? learnt)
    {
        Remainder remainder = new(problem);
        return new PresolvedProblem(program, remainder.ToProgram(program), problem.Journal.Reductions, remainder.Rows, remainder.Columns)
        {
            ImpliedIntegers = remainder.AreOfKind(ColumnKind.ImpliedInteger),
            Implications = learnt is null
                ? Implications.ImplicationGraph.Empty(0)
                : ImplicationCollector.Collect(problem, learnt, remainder.ColumnIndex, remainder.Columns.Length),
            Work = problem.Work + (10L * program.Matrix.NonzeroCount),
        };
    }

    private static void Report(LinearProgram program, WorkingProblem problem, LinearSchedule schedule, SolveContext context, double start)
    {
        if (!context.Settings.PresolveStatistics)
        {
            return;
        }

        int rows = program.RowCount - problem.RemainingRows - schedule.Substitutions;
        int columns = program.ColumnCount - problem.RemainingColumns - schedule.Substitutions;
        if (rows + columns + schedule.Substitutions == 0)
        {
            context.Log($"No {(problem.IsMixedInteger ? "MIP" : "LP")} presolve or aggregator reductions.");
        }

        if (rows + columns > 0)
        {
            context.Log($"Presolve eliminated {rows} rows and {columns} columns in {schedule.Passes} {(schedule.Passes == 1 ? "pass" : "passes")}.");
        }

        if (schedule.Substitutions > 0)
        {
            context.Log($"Aggregator did {schedule.Substitutions} substitutions.");
        }

        context.Log($"Presolve Time = {context.ElapsedSeconds - start:F2} sec.");
    }
}
