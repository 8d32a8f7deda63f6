using Ampl.Generation.Reformulation.Bounds;
using Ampl.Host;
using Ampl.Options;
using Ampl.Presolve;
using Ampl.Problems.Preparation;
using Ampl.Sets;

namespace Ampl.Reports;

/// <summary>Presolve's warnings and its proofs of infeasibility, in the words of the AMPL book's section 14.1.</summary>
internal static class PresolveReport
{
    // The suggested tolerance leaves a margin, so that its three printed digits are enough.
    private const double Margin = 1.2;
    private const int MostAssumptionsShown = 10;

    public static void Show(PreparedProblem problem, OptionTable options, SessionOutput output)
    {
        if (options[Option.ShowPresolveMessages])
        {
            Write(problem, options, output.Out);
        }

        // An assumption can change the answer, so no option hides it.
        if (Assumptions(problem) is { Length: > 0 } assumed)
        {
            int hidden = assumed.Length - MostAssumptionsShown;
            string more = hidden > 0 ? $" and {hidden} more, which option presolve_logfile lists" : "";
            output.Error.WriteLine($"Warning: option pl_bigM assumes {string.Join(", ", assumed.Take(MostAssumptionsShown))}{more}.");
            output.Error.WriteLine("\tNo such bound was found in the model. Declare one, or the result may be wrong.");
        }
    }

    /// <summary>All the messages, whether or not option show_presolve_messages wants them shown.</summary>
    public static void Write(PreparedProblem problem, OptionTable options, TextWriter output)
    {
        List<string> messages = [.. problem.Warnings];
        int limit = Math.Max(0, options[Option.PresolveWarnings]);
        IReadOnlyList<Conflict> conflicts = problem.Presolved.Conflicts;
        messages.AddRange(conflicts.Take(limit).Select(conflict => Describe(conflict, problem.Names)));
        foreach (string message in messages.Take(limit))
        {
            output.WriteLine(message);
        }

        int suppressed = problem.Warnings.Count + conflicts.Count - limit;
        if (suppressed > 0)
        {
            output.WriteLine($"{suppressed} presolve message{(suppressed == 1 ? "" : "s")} suppressed.");
        }

        double largest = conflicts.Select(conflict => conflict.Difference).DefaultIfEmpty(double.PositiveInfinity).Max();
        if (largest <= options[Option.PresolveEpsMax])
        {
            output.WriteLine($"Setting $presolve_eps >= {Short(Margin * largest)} might help.");
        }

        Suggest(output, "presolve_inteps", problem.Presolved.Bounds.IntegerToleranceHint);
        Suggest(output, "presolve_fixeps", problem.Presolved.Bounds.FixingToleranceHint);
    }

    /// <summary>Warns as option compl_warn asks; false if it also wants a system that is not square to count as infeasible.</summary>
    public static bool CheckSquare(PreparedProblem problem, OptionTable options, TextWriter output, bool warns)
    {
        int level = options[Option.ComplWarn];
        if ((level & 3) == 0 || problem.Instance.Complements.Count == 0 || problem.Presolved.Conflicts.Count > 0 || problem.Statistics.Complementarities == 0)
        {
            return true;
        }

        (int conditions, int equations, int variables) = (problem.Statistics.Complementarities, problem.Statistics.Equations, problem.View.Columns.Length);
        if (conditions + equations != variables && warns)
        {
            output.WriteLine(
                $"Nonsquare complementarity system:\n\t{conditions + equations} complementarities including {equations} equations\n\t{variables} variables");
        }

        return conditions + equations == variables || (level & 2) == 0;
    }

    /// <summary>The file of option presolve_logfile: each deduction in order, then what was removed.</summary>
    public static void WriteLog(PreparedProblem problem, TextWriter log)
    {
        (PresolveResult presolved, InstanceNames names) = (problem.Presolved, problem.Names);
        Array.ForEach(Assumptions(problem), bound => log.WriteLine($"pl_bigM assumes {bound}"));
        DeductionLog deductions = presolved.Bounds.Deductions;
        for (int index = 0; index < deductions.Count; index++)
        {
            Deduction deduction = deductions[index];
            log.WriteLine($"{names.Row(deduction.Row)} bounds {names.Column(deduction.Column)} from {(deduction.IsUpper ? "above" : "below")}");
        }

        foreach (int column in presolved.Bounds.Fixed)
        {
            log.WriteLine($"fix {names.Column(column)} at {NumberText.Shortest(presolved.Bounds.Lower[column])}");
        }

        foreach (int row in problem.EliminatedRows)
        {
            log.WriteLine($"drop {names.Row(row)}");
        }
    }

    public static string Describe(Conflict conflict, InstanceNames names)
    {
        (string lower, string upper) = (Long(conflict.Lower), Long(conflict.Upper));
        string difference = Long(conflict.Kind == ConflictKind.BodyTooLarge ? -conflict.Difference : conflict.Difference);
        return conflict.Kind switch
        {
            ConflictKind.ColumnBounds =>
                $"inconsistent bounds for var {names.Column(conflict.Column)}:\n\tlower bound = {lower} > upper bound = {upper};\n\tdifference = {difference}",
            ConflictKind.RowBounds =>
                $"inconsistent bounds for constraint {names.Row(conflict.Row)}:\n\tlower bound = {lower} > upper bound = {upper};\n\tdifference = {difference}",
            ConflictKind.DeducedBounds =>
                $"presolve, variable {names.Column(conflict.Column)}:\n\timpossible deduced bounds: lower = {lower}, upper = {upper};\n\tdifference = {difference}",
            ConflictKind.BodyTooLarge when conflict.IsEmptyRow =>
                $"presolve, constraint {names.Row(conflict.Row)}:\n\tall variables eliminated, but upper bound = {difference} < 0",
            ConflictKind.BodyTooSmall when conflict.IsEmptyRow =>
                $"presolve, constraint {names.Row(conflict.Row)}:\n\tall variables eliminated, but lower bound = {difference} > 0",
            ConflictKind.BodyTooLarge => CannotHold(names.Row(conflict.Row), $"body <= {upper} cannot be >= {lower};", difference),
            ConflictKind.BodyTooSmall => CannotHold(names.Row(conflict.Row), $"body >= {lower} cannot be <= {upper};", difference),
            ConflictKind.Undefined => $"presolve, constraint {names.Row(conflict.Row)}:\n\tits body cannot be evaluated at the values of its fixed variables",
            _ => $"presolve: logical constraint {names.Logical(conflict.Row)} cannot hold.",
        };
    }

    private static string[] Assumptions(PreparedProblem problem)
    {
        ExpressionText text = new(problem.Names.Column, NumberText.Shortest);
        string Describe(AssumedBound bound) =>
            $"{text.Of(bound.Subject).Replace(ExpressionText.Break, ' ')} {(bound.IsUpper ? "<=" : ">=")} {NumberText.Shortest(bound.Value)}";
        return [.. problem.Reformulated.AssumedBounds.Select(Describe).Distinct()];
    }

    private static string CannotHold(string name, string reason, string difference) =>
        $"presolve: constraint {name} cannot hold:\n\t{reason}{(reason.Length + difference.Length > 45 ? "\n\t" : " ")}difference = {difference}";

    private static void Suggest(TextWriter output, string option, double value)
    {
        if (double.IsFinite(value))
        {
            output.WriteLine($"Setting ${option} >= {Short(Margin * value)} could change presolve results.");
        }
    }

    private static string Long(double value) => NumberText.General(value, 6);

    private static string Short(double value) => NumberText.General(value, 3);
}
