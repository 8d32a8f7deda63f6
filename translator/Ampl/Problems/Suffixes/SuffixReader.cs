using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation;
using Ampl.Generation.Instances;
using Ampl.Graphs;
using Ampl.Options;
using Ampl.Presolve;
using Ampl.Problems.Preparation;
using Ampl.Sets;
using Ampl.Syntax;
using static Ampl.Evaluation.DelegateAccessor;

namespace Ampl.Problems.Suffixes;

/// <summary>Finds the values behind <c>name.suffix</c> (book, A.11).</summary>
internal sealed class SuffixReader(Model model, ProblemRegistry problems, SuffixRegistry suffixes, ProblemPipeline pipeline)
{
    private const string VariableNames = "val init init0 lb lb0 lb1 lb2 ub ub0 ub1 ub2 rc lrc urc slack lslack uslack astatus astatus_num status status_num";
    private const string ConstraintNames = "body dual dinit dinit0 lb lbs ub ubs ldual udual slack lslack uslack astatus astatus_num status status_num";
    private const string ResultNames = "result result_num message exitcode";

    private readonly DeclaredSuffix _ownStatus = new("astatus", Direction.Local, model);
    private readonly DeclaredSuffix _result = new("solve_result", Direction.Local, model);

    private enum OwnStatus
    {
        In,
        Dropped,
        Presolved,
        Fixed,
        Substituted,
        Unused,
    }

    /// <summary>How each objective fared when it was last optimized, by its name.</summary>
    public Dictionary<string, Outcome> Results { get; } = new(StringComparer.Ordinal);

    public static IEnumerable<string> BuiltInNames =>
        DerivedNames.Concat(LaterSuffixes.Names).Concat(["relax", "sstatus", "sstatus_num", "stage"]).Distinct().Order(StringComparer.Ordinal);

    private static string[] DerivedNames => $"{VariableNames} {ConstraintNames} {ResultNames}".Split(' ');

    private LaterSuffixes Later => field ??= new(model, pipeline);

    /// <summary>Whether no declaration may take the name.</summary>
    public static bool IsDerived(string name) => DerivedNames.Contains(name);

    public IEnumerable<string> Names(Entity entity) => (
            entity is VariableEntity ? VariableNames
            : entity is ConstraintEntity ? ConstraintNames
            : ResultNames).Split(' ').Concat(LaterSuffixes.Names).Concat(suffixes.All.Select(suffix => suffix.Name));

    public Accessor? Bind(Entity entity, string? suffix) =>
        entity switch
        {
            // The commonest reference by far, which should not pay for the closures of the suffixes.
            VariableEntity variable when suffix is null => FamilyValues.Of(variable),
            VariableEntity variable => OfVariable(variable, suffix) ?? OfFamily(variable, suffix),
            ConstraintEntity constraint => OfConstraint(constraint, suffix) ?? OfFamily(constraint, suffix),
            ObjectiveEntity objective => OfObjective(objective, suffix) ?? OfFamily(objective, suffix),
            { Kind: EntityKind.Problem } when suffix is "astatus" or "astatus_num" => OfStatus(
                ordinal => problems.Find(entity, ordinal) == problems.Current ? OwnStatus.In : OwnStatus.Dropped, suffix),
            { Kind: EntityKind.Problem } when suffix is not null => OfOutcome(ordinal => problems.Find(entity, ordinal).Outcome, suffix)
                ?? Stored(
                    suffix,
                    (name, ordinal) => problems.Find(entity, ordinal).Suffixes.GetValueOrDefault(name),
                    (name, ordinal, value) => problems.Find(entity, ordinal).Suffixes[name] = value),
            _ => null,
        };

    public Accessor? OfOutcome(Func<long, Outcome> outcome, string? suffix) =>
        suffix switch
        {
            "result" => new DelegateAccessor(
                ordinal => outcome(ordinal).Code is >= 0 and int code ? _result.Spell(code) : model.Strings.Intern("?"),
                isSymbolic: true),
            "result_num" => Numbers(ordinal => outcome(ordinal).Code),
            "message" => new DelegateAccessor(ordinal => model.Strings.Intern(outcome(ordinal).Message), isSymbolic: true),
            "exitcode" => Numbers(ordinal => outcome(ordinal).ExitCode),
            _ => null,
        };

    private static DelegateAccessor InitialValue(FamilyEntity family) =>
        Numbers(ordinal => FamilyValues.Of(family).Initial(ordinal) is { IsNone: false } value ? value.Number : 0);

    private Accessor? OfVariable(VariableEntity variable, string? suffix)
    {
        double Current(long ordinal) => FamilyValues.Of(variable).Number(ordinal);
        double Below(long ordinal) => Current(ordinal) - Bounds(variable, ordinal, ' ').Lower;
        double Above(long ordinal) => Bounds(variable, ordinal, ' ').Upper - Current(ordinal);
        return suffix switch
        {
            "val" or "init" => FamilyValues.Of(variable),
            "init0" => InitialValue(variable),
            "lb" or "lb0" or "lb1" or "lb2" => Numbers(ordinal => Bounds(variable, ordinal, suffix[^1]).Lower),
            "ub" or "ub0" or "ub1" or "ub2" => Numbers(ordinal => Bounds(variable, ordinal, suffix[^1]).Upper),
            "lslack" => Numbers(Below),
            "uslack" => Numbers(Above),
            "slack" => Numbers(ordinal => Math.Min(Below(ordinal), Above(ordinal))),
            "rc" or "lrc" or "urc" when variable.Definition is not null => Numbers(_ => 0),
            "rc" => Numbers(ordinal => pipeline.ReducedCost(variable, ordinal)),
            "lrc" or "urc" => Numbers(ordinal =>
                pipeline.ReducedCost(variable, ordinal) is double cost && IsAtLower(Below(ordinal), Above(ordinal), cost) == (suffix == "lrc")
                    ? cost
                    : 0),
            _ => null,
        };
    }

    /// <summary>The declared bounds (0), presolve's weaker (1) or stronger (2) ones, or else those that the solver is sent.</summary>
    private (double Lower, double Upper) Bounds(VariableEntity variable, long ordinal, char kind)
    {
        if (kind == '0' || pipeline.IsGenerating || variable.Definition is not null || pipeline.Of(variable)[ordinal] != Standing.In)
        {
            DeclaredBounds declared = FamilyValues.Of(variable).With(ordinal, frame => DeclaredBounds.Of(variable, frame));
            return (declared.Lower, declared.Upper);
        }

        PresolveResult presolved = pipeline.Prepared.Presolved;
        (ColumnBounds bounds, int column) = (presolved.Bounds, variable.FirstColumn + (int)ordinal);
        return kind == '1' ? (bounds.WeakLower[column], bounds.WeakUpper[column])
            : kind == '2' ? (bounds.Lower[column], bounds.Upper[column])
            : (presolved.Lower(column), presolved.Upper(column));
    }

    /// <summary>Whether a dual value belongs to the lower bound: by nearness, or where the bounds meet, by its sign.</summary>
    private bool IsAtLower(double below, double above, double dual)
    {
        Entity? objective = problems.Current.Objective?.Entity ?? (pipeline.Numbering("_obj").Families is [Placement first, ..] ? first.Entity : null);
        return below + above == 0 ? (dual > 0) != (objective is ObjectiveEntity { IsMaximize: true }) : below < above;
    }

    private Accessor? OfConstraint(ConstraintEntity constraint, string? suffix)
    {
        if (constraint.Logical is { } condition)
        {
            return suffix is null or "val" or "body" ? Numbers(ordinal => FamilyValues.Of(constraint).With(ordinal, condition.IsTrue) ? 1 : 0) : null;
        }

        return constraint.Complement is null ? OfRow(constraint, suffix, 0)
            : suffix is null or "slack" ? Numbers(ordinal => ComplementaritySlack(constraint, ordinal))
            : suffix is ['L' or 'R', _, ..] ? OfRow(constraint, suffix[1..], suffix[0] == 'L' ? 0 : 1) ?? OfFamily(constraint, suffix[1..])
            : suffix is "dual" or "dinit" or "dinit0" ? OfRow(constraint, suffix, 0) : null;
    }

    private Accessor? OfRow(ConstraintEntity constraint, string? suffix, int side)
    {
        Row RowAt(long ordinal) => SideOf(constraint, ordinal, side);
        double Part(long ordinal, bool lower) =>
            FamilyValues.Of(constraint).Number(ordinal) is double dual
            && Slacks(RowAt(ordinal)) is (double below, double above)
            && IsAtLower(RowAt(ordinal).Lower == RowAt(ordinal).Upper ? -above : below, above, dual) == lower
                ? dual
                : 0;
        return suffix switch
        {
            null or "dual" or "dinit" => FamilyValues.Of(constraint),
            "dinit0" => InitialValue(constraint),
            "body" or "val" => Numbers(ordinal => Body(RowAt(ordinal))),
            "lb" => Numbers(ordinal => RowAt(ordinal).Lower),
            "ub" => Numbers(ordinal => RowAt(ordinal).Upper),
            "lbs" => Numbers(ordinal => RowAt(ordinal).Lower - FixedPart(RowAt(ordinal))),
            "ubs" => Numbers(ordinal => RowAt(ordinal).Upper - FixedPart(RowAt(ordinal))),
            "lslack" => Numbers(ordinal => Slacks(RowAt(ordinal)).Below),
            "uslack" => Numbers(ordinal => Slacks(RowAt(ordinal)).Above),
            "slack" => Numbers(ordinal => Slack(RowAt(ordinal))),
            "ldual" or "udual" => Numbers(ordinal => Part(ordinal, suffix == "ldual")),
            _ => null,
        };
    }

    private Row SideOf(FamilyEntity family, long ordinal, int side) => pipeline.Rows.RowsOf(family)[((int)ordinal * Placement.StrideOf(family)) + side];

    private double Body(Row row)
    {
        double total = 0;
        for (int k = 0; k < row.Length; k++)
        {
            total += row.Values[k] * pipeline.ColumnValue(row.Columns[k]);
        }

        return total + row.Constant + (row.IsLinear ? 0 : new GraphEvaluator(pipeline.ColumnValue).Value(row.Packed));
    }

    private double FixedPart(Row row)
    {
        PresolveResult presolved = pipeline.Prepared.Presolved;
        return Enumerable.Range(0, row.Length).Where(k => presolved.IsFixed(row.Columns[k])).Sum(k => row.Values[k] * presolved.Bounds.Lower[row.Columns[k]]);
    }

    private (double Below, double Above) Slacks(Row row) => Body(row) is double body ? (body - row.Lower, row.Upper - body) : default;

    private double Slack(Row row) => Slacks(row) is (double below, double above) ? Math.Min(below, above) : 0;

    private double ComplementaritySlack(ConstraintEntity constraint, long ordinal)
    {
        (Row left, Row right) = (SideOf(constraint, ordinal, 0), SideOf(constraint, ordinal, 1));
        if (constraint.Body!.Parts.Length > 1 && constraint.Complement!.Parts.Length > 1)
        {
            return Math.Min(Slack(left), Slack(right));
        }

        (double below, double above) = Slacks(constraint.Body.Parts.Length > 1 ? left : right);
        double other = Body(constraint.Body.Parts.Length > 1 ? right : left);
        if (double.IsFinite(below + above) && below + above > 0 && !model.Options[Option.OldComplementaritySlack])
        {
            return Math.Min(Math.Min(below, above), below <= above ? other : -other);
        }

        return below <= 0 && above <= 0 ? 0 : below <= 0 ? Math.Min(below, other) : above <= 0 ? Math.Min(above, -other) : -Math.Abs(other);
    }

    private Accessor? OfObjective(ObjectiveEntity objective, string? suffix) => suffix is null or "val"
        ? Numbers(ordinal => objective.Body is null || objective.Dependents.Any(user => user is VariableEntity)
            ? Body(SideOf(objective, ordinal, 0))
            : FamilyValues.Of(objective).With(ordinal, objective.Body.Number))
        : OfOutcome(ordinal => Results.GetValueOrDefault(objective.NameAt(ordinal)) ?? new(), suffix);

    private DelegateAccessor? OfFamily(FamilyEntity family, string? suffix)
    {
        FamilyValues values = FamilyValues.Of(family);
        double Solvers(long ordinal) => suffixes.Status.ToNumber(values.SuffixValue(suffixes.Status.Name, ordinal));
        return suffix switch
        {
            null => null,
            "astatus" or "astatus_num" => OfStatus(ordinal => Status(family, ordinal), suffix),
            "status" => new(
                ordinal =>
                    Status(family, ordinal) is not OwnStatus.In and OwnStatus own
                        ? _ownStatus.Spell((int)own)
                        : suffixes.Status.Spell(Solvers(ordinal)),
                isSymbolic: true),
            "status_num" => Numbers(ordinal => Status(family, ordinal) is not OwnStatus.In and OwnStatus own ? (int)own : Solvers(ordinal)),
            _ => Stored(suffix, values.SuffixValue, (name, ordinal, value) => values.Suffix(name)[ordinal] = value) ?? Later.Bind(family, suffix),
        };
    }

    private DelegateAccessor OfStatus(Func<long, OwnStatus> status, string suffix) =>
        suffix == "astatus" ? new(ordinal => _ownStatus.Spell((int)status(ordinal)), isSymbolic: true) : Numbers(ordinal => (int)status(ordinal));

    private OwnStatus Status(FamilyEntity family, long ordinal)
    {
        if (pipeline.Of(family)[ordinal] != Standing.In)
        {
            return family is VariableEntity ? OwnStatus.Fixed : OwnStatus.Dropped;
        }

        if (family is ObjectiveEntity || pipeline.IsGenerating)
        {
            return OwnStatus.In;
        }

        PreparedProblem problem = pipeline.Prepared;
        if (family is VariableEntity variable)
        {
            int column = variable.FirstColumn + (int)ordinal;
            return problem.Instance.Has(column, ColumnTraits.Defined) ? OwnStatus.Substituted
                : problem.View.Positions[column] >= 0 ? OwnStatus.In : problem.Presolved.IsFixed(column) ? OwnStatus.Presolved : OwnStatus.Unused;
        }

        Placement place = problem.Generated.Rows.Find(family) ?? problem.Generated.Logicals.Find(family)!;
        RowState[] all = family is ConstraintEntity { Logical: null } ? problem.Presolved.RowStates : problem.Presolved.LogicalStates;
        ReadOnlySpan<RowState> states = all.AsSpan(place.First + ((int)ordinal * place.Stride), place.Stride);
        return states[0] == RowState.Active || states[^1] == RowState.Active ? OwnStatus.In
            : states[0] == RowState.Substituted ? OwnStatus.Substituted
            : OwnStatus.Presolved;
    }

    private DelegateAccessor? Stored(string name, Func<string, long, Member> get, Action<string, long, Member> set)
    {
        DeclaredSuffix? suffix = suffixes.Find(name)
            ?? (name.EndsWith("_num", StringComparison.Ordinal) && suffixes.Find(name[..^4]) is { IsSymbolic: true } named ? named : null);
        if (suffix is null)
        {
            return null;
        }

        bool isSpelt = suffix.IsSymbolic && suffix.Name == name;
        return new(
            ordinal =>
            {
                Member value = get(suffix.Name, ordinal);
                double number = value.IsNumber ? value.Number : suffix.ToNumber(value);
                return isSpelt ? suffix.Spell(number) : Member.Of(number);
            },
            isSpelt,
            (ordinal, value) =>
            {
                set(suffix.Name, ordinal, Member.Of(suffix.ToNumber(value)));
                suffix.Version++;
            },
            value => suffix.ToNumber(value));
    }
}
