using Ampl.Evaluation;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Problems.Suffixes;

/// <summary>A suffix whose values are stored: one that a model or a solver declares, <c>.sstatus</c> or <c>.relax</c> (book, A.11.1).</summary>
internal sealed class DeclaredSuffix(string name, Direction direction, Model model)
{
    private StatusTable? _table;

    public string Name => name;

    public Direction Direction => direction;

    public SuffixDeclaration? Declaration { get; init; }

    public bool IsSymbolic { get; init; }

    public bool IsInteger { get; init; }

    public double Lower { get; init; } = double.NegativeInfinity;

    public double Upper { get; init; } = double.PositiveInfinity;

    /// <summary>Counts the assignments.</summary>
    public long Version { get; set; }

    private StatusTable Table =>
        _table =
            (model.Options.Find($"{name}_table") ?? "") is string text && text == _table?.Text
                ? _table
                : new(model.Options.Find($"{name}_table") ?? "");

    /// <summary>The name that the suffix's table gives a number; a number without one stands for itself.</summary>
    public Member Spell(double number) => Table.NameOf(number) is { } word ? model.Strings.Intern(word) : Member.Of(number);

    /// <summary>The number that a value stands for, or an error if the declaration does not allow it.</summary>
    public double ToNumber(Member value)
    {
        double number =
            value.IsNone ? 0
            : value.IsNumber ? value.Number
            : (IsSymbolic ? Table.NumberOf(model.Strings[value]) : null)
                ?? throw new EvaluationException($"{model.Strings.Literal(value)} is not a value of suffix {name}").WithHint(
                    IsSymbolic ? $"option {name}_table allows: {string.Join(", ", Table.Names)}" : null);
        string? fault =
            value.IsNone ? null
            : IsInteger && !double.IsInteger(number) ? "an integer"
            : number < Lower ? $">= {NumberText.Shortest(Lower)}"
            : number > Upper ? $"<= {NumberText.Shortest(Upper)}"
            : null;
        return fault is null ? number : throw new EvaluationException($"failed check: suffix {name} = {NumberText.Shortest(number)}\n\tis not {fault};");
    }
}
