using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.MathProg;

/// <summary>The items of MathProg's display statement: one value to a line, after its name if it has one.</summary>
internal sealed class MathProgDisplay(Model model, Binder binder, MathProgTranslator translator, TextWriter output)
{
    private readonly SymbolText _text = new(model.Strings);
    private readonly Frame _frame = binder.Frame;

    public Action Bind(ExpressionSyntax item)
    {
        ReferenceSyntax? reference = item as ReferenceSyntax;
        Entity? entity = reference is null ? null : model.Find(reference.Name.Text);
        if (entity is { Arity: > 0 } && reference!.Subscripts is null)
        {
            // Restating the name now reports a variable that is displayed before the solve statement.
            translator.Value(reference);
            return () => WriteAll(entity, reference);
        }

        Expression value = binder.Any(translator.Value(item));
        Expression[] subscripts = [.. (reference?.Subscripts ?? []).Select(subscript => binder.Scalar(translator.Value(subscript)))];
        return () => Write(reference is null ? null : Name(reference, entity, [.. subscripts.Select(subscript => subscript.Value(_frame))]), value, _frame);
    }

    private string Name(ReferenceSyntax reference, Entity? entity, Member[] subscripts) =>
        _text.Subscripted(reference.Name.Text, subscripts) + (entity is FamilyEntity ? $".{reference.Suffix?.Text ?? "val"}" : "");

    private void WriteAll(Entity entity, ReferenceSyntax reference)
    {
        SetValue domain = entity.Refresh().Set;
        bool isEmpty = true;
        for (long ordinal = 0; ordinal < domain.Count; ordinal++)
        {
            Member[] key = domain.TupleAt(ordinal);
            if (HasValue(entity, ordinal))
            {
                Binder single = new(binder.Context);
                Write(Name(reference, entity, key), single.Any(translator.Value(reference with { Subscripts = [.. key.Select(Literal)] })), single.Frame);
                isEmpty = false;
            }
        }

        if (isEmpty)
        {
            output.WriteLine($"{entity.Name} has empty content");
        }

        ExpressionSyntax Literal(Member member) =>
            member.IsString ? new StringSyntax(reference.Span, model.Strings[member]) : new NumberSyntax(reference.Span, member.Number);
    }

    private bool HasValue(Entity entity, long ordinal) => entity switch
    {
        ParameterEntity parameter => !parameter.ValueAt(_frame, ordinal).IsNone,
        SetEntity set => set.HasValueAt(ordinal),
        _ => true,
    };

    private void Write(string? name, Expression value, Frame frame)
    {
        if (value is not SetExpression set)
        {
            string text = value.Kind != ExpressionKind.Logical ? _text.Quoted(value.Value(frame)) : value.IsTrue(frame) ? "true" : "false";
            output.WriteLine(name is null ? text : $"{name} = {text}");
            return;
        }

        SetValue members = set.Set(frame);
        SetGuard.RequireIterable(frame, members);
        if (members.Count == 0 || name is not null)
        {
            output.WriteLine(members.Count == 0 ? $"{name ?? "set"} is empty" : $"{name}:");
        }

        for (long ordinal = 0; ordinal < members.Count; ordinal++)
        {
            output.WriteLine($"   {_text.Tuple(members.TupleAt(ordinal))}");
        }
    }
}
