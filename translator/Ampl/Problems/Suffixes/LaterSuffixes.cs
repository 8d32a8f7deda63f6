using System.Runtime.CompilerServices;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation;
using Ampl.Generation.Instances;
using Ampl.Problems.Preparation;
using Ampl.Syntax;
using static Ampl.Evaluation.DelegateAccessor;

namespace Ampl.Problems.Suffixes;

/// <summary>
/// The derived suffixes that the book does not list: the kind of a member, and its places in the generic synonyms. A model may
/// declare a suffix of its own under any of these names.
/// </summary>
internal sealed class LaterSuffixes(Model model, ProblemPipeline pipeline)
{
    private readonly DeclaredSuffix _sense = new("sense", Direction.Local, model);
    private readonly ConditionalWeakTable<PreparedProblem, Places> _places = [];

    public static string[] Names => ["ctype", "defeqn", "defvar", "domain", "dual", "int", "lno", "no", "sense", "sense_num", "sno"];

    public DelegateAccessor? Bind(FamilyEntity family, string suffix) => (family, suffix) switch
    {
        (_, "no") => Numbers(ordinal => pipeline.Numbering(family).Find(family) is { } place ? Index(place, ordinal) + 1 : 0),
        (ObjectiveEntity objective, "sense") => new(_ => _sense.Spell(objective.IsMaximize ? 1 : -1), isSymbolic: true),
        (ObjectiveEntity objective, "sense_num") => Numbers(_ => objective.IsMaximize ? 1 : -1),
        (ObjectiveEntity, "sno") => Sent(family, generated => generated.Objectives, (problem, index) => Array.IndexOf(problem.View.Objectives, index)),
        (ConstraintEntity constraint, "ctype") => Numbers(_ => constraint.Logical is not null ? 1 : constraint.Complement is not null ? 2 : 0),
        (ConstraintEntity, "lno") => Sent(family, generated => generated.Logicals, (problem, index) =>
            Math.Max(-1, Of(problem).Logicals.GetValueOrDefault(index, -1) - problem.View.Rows.Length)),
        (ConstraintEntity { Logical: not null }, "sno") => Sent(family, generated => generated.Logicals, (problem, index) =>
            Of(problem).Logicals.GetValueOrDefault(index, -1) is int place && place < problem.View.Rows.Length ? place : -1),
        (ConstraintEntity, "sno") => Sent(family, generated => generated.Rows, (problem, index) => problem.RowPositions[index]),
        (ConstraintEntity, "defvar") => Sent(family, generated => generated.Rows, (problem, index) => Of(problem).DefinedColumns.GetValueOrDefault(index, -1)),
        (VariableEntity, "sno") => Sent(family, generated => generated.Columns, (problem, index) => problem.View.Positions[index]),
        (VariableEntity variable, "int") => Numbers(ordinal => Declared(variable, ordinal).IsInteger ? 1 : 0),
        (VariableEntity variable, "domain") => Numbers(ordinal => Declared(variable, ordinal) is var bounds && bounds.Pieces is not null ? 2 : bounds.IsInteger ? 1 : 0),
        (VariableEntity variable, "defeqn") => Numbers(ordinal =>
            DefiningConstraint(variable, ordinal) is { Entity: FamilyEntity constraint } row ? Index(pipeline.Numbering(constraint).Find(constraint)!, row.Ordinal) + 1 : 0),
        (VariableEntity { Definition: not null } variable, "dual") => Numbers(ordinal => pipeline.ReducedCost(variable, ordinal)),
        (VariableEntity variable, "dual") => Numbers(ordinal =>
            DefiningConstraint(variable, ordinal) is { } row ? FamilyValues.Of(row.Entity).Number(row.Ordinal) : 0),
        _ => null,
    };

    private static int Index(Placement place, long ordinal) => place.First + ((int)ordinal * place.Stride);

    private static DeclaredBounds Declared(VariableEntity variable, long ordinal) =>
        FamilyValues.Of(variable).With(ordinal, frame => DeclaredBounds.Of(variable, frame));

    /// <summary>A position that the prepared problem gives a member, counted from 1; 0 where it gives none.</summary>
    private DelegateAccessor Sent(FamilyEntity family, Func<GeneratedInstance, Layout> layout, Func<PreparedProblem, int, int> position) =>
        Numbers(ordinal => pipeline.Prepared is var problem && layout(problem.Generated).Find(family) is { } place ? position(problem, Index(place, ordinal)) + 1 : 0);

    private FamilyMember? DefiningConstraint(VariableEntity variable, long ordinal)
    {
        PreparedProblem problem = pipeline.Prepared;
        if (!Of(problem).DefiningRows.TryGetValue(variable.FirstColumn + (int)ordinal, out int row))
        {
            return null;
        }

        Placement place = problem.Generated.Rows.FamilyAt(row);
        return new(place.Entity, row - place.First);
    }

    private Places Of(PreparedProblem problem) => _places.GetValue(problem, known => new(known));

    /// <summary>The inverses of a problem's lists.</summary>
    private sealed class Places(PreparedProblem problem)
    {
        public Dictionary<int, int> DefiningRows { get; } = problem.Instance.Substitutions.ToDictionary(each => each.Column, each => each.Row);

        public Dictionary<int, int> DefinedColumns { get; } = problem.Instance.Substitutions.ToDictionary(each => each.Row, each => each.Column);

        /// <summary>For a logical constraint, its first place among the solver's constraints, algebraic and then logical.</summary>
        public Dictionary<int, int> Logicals => field ??= problem.LogicalOrigins.Index().DistinctBy(each => each.Item).ToDictionary(each => each.Item, each => each.Index);
    }
}
