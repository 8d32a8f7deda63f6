using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Evaluation.Functions;
using Ampl.Processes;
using Ampl.Syntax;

namespace Ampl.Binding;

/// <summary>Enters declarations into a model. One that is faulty changes nothing.</summary>
internal static class Declarer
{
    /// <param name="context">The model, and the names that it may use.</param>
    /// <param name="syntax">The declaration.</param>
    /// <param name="isReplacement">Whether it comes after <c>redeclare</c>.</param>
    /// <param name="bindBody">Binds the rest of a problem or a table, within its indexing.</param>
    public static Entity Declare(BindingContext context, DeclarationSyntax syntax, bool isReplacement, Action<Entity, Binder>? bindBody = null)
    {
        Model model = context.Model;
        string name = syntax is CheckDeclaration check ? CheckEntity.NameOf(check.Number ?? (model.CheckCount + 1)) : syntax.Name.Text;
        Entity fresh = Create(syntax, name, context.Pipes);
        Entity? old = model.Rival(fresh);
        if (old is not null && !isReplacement)
        {
            throw new AmplException($"{name} is already defined", syntax.Name.Span).WithHint(old.Whereabouts)
                .WithHint(HintForSecond(old, syntax));
        }

        if (old is null && syntax is CheckDeclaration { Number: not null })
        {
            throw new AmplException($"there is no {name}", syntax.Span);
        }

        Binder bound = Bind(context, fresh, syntax, bindBody);

        // Other declarations hold on to the old entity, so it takes the new declaration once that has proved sound.
        Entity entity = old is not null && IsAlike(old, fresh) ? old : fresh;
        if (old is not null)
        {
            RequireReplaceable(old, entity, bound.Mentions, syntax);
        }

        bound = entity == old ? Bind(context, old, syntax, bindBody) : bound;
        entity.Connect(bound.Mentions, bound.Sources);
        context.Put(entity);
        return entity;
    }

    private static string HintForSecond(Entity old, DeclarationSyntax syntax) => syntax switch
    {
        ObjectiveDeclaration objective when old is VariableEntity =>
            $"an objective needs a name of its own and a colon, as in: {(objective.IsMaximize ? "maximize" : "minimize")} Goal: {old.Name};",
        ParameterDeclaration { Indexing: null, Attributes: [DefinitionPhrase] } or SetDeclaration { Indexing: null, Attributes: [DefinitionPhrase] }
            when old is ParameterEntity { IsComputed: false } or SetEntity { IsComputed: false } && old.Declaration!.Span.Text != syntax.Span.Text =>
            "if this is data, put 'data;' before it: a command such as let ends data mode",
        _ => "to read a model again, first say: reset;  to replace one declaration, put redeclare before it",
    };

    private static bool IsAlike(Entity old, Entity fresh) => old.Kind == fresh.Kind && old.Arity == fresh.Arity
        && (old as SetEntity)?.Dimension == (fresh as SetEntity)?.Dimension
        && (old as ParameterEntity)?.IsSymbolic == (fresh as ParameterEntity)?.IsSymbolic;

    private static void RequireReplaceable(Entity old, Entity entity, Mentions mentions, DeclarationSyntax syntax)
    {
        if (entity != old && old.Dependents.FirstOrDefault(user => user.Kind != EntityKind.Problem) is { } dependent)
        {
            throw new AmplException($"{old.Name} cannot change its kind or dimension, since {dependent.Name} depends on it", syntax.Name.Span);
        }

        HashSet<Entity> reached = [.. mentions.Entities];
        for (Stack<Entity> open = new(reached); open.TryPop(out Entity? next);)
        {
            foreach (Entity dependency in next.Dependencies.Where(reached.Add))
            {
                open.Push(dependency);
            }
        }

        if (reached.Contains(old))
        {
            throw new AmplException($"circular definition: {old.Name} would depend on itself", syntax.Name.Span);
        }
    }

    private static Entity Create(DeclarationSyntax syntax, string name, PipeLauncher pipes) => syntax switch
    {
        SetDeclaration => new SetEntity(name),
        ParameterDeclaration => new ParameterEntity(name),
        VariableDeclaration => new VariableEntity(name),
        ConstraintDeclaration => new ConstraintEntity(name),
        ObjectiveDeclaration => new ObjectiveEntity(name),
        CheckDeclaration => new CheckEntity(name),
        FunctionDeclaration => new FunctionEntity(name, pipes),
        _ => new PlainEntity(name, syntax is ProblemDeclaration ? EntityKind.Problem : syntax is TableDeclaration ? EntityKind.Table : EntityKind.Environment),
    };

    private static Binder Bind(BindingContext context, Entity entity, DeclarationSyntax syntax, Action<Entity, Binder>? bindBody)
    {
        entity.Attach(context.Model);
        Binder binder = new(context, entity) { HasUnknowns = entity is SetEntity or ParameterEntity or FamilyEntity };
        binder.Part = binder.Sources.ByDomain;
        entity.Indexing = syntax.Indexing is null ? null : binder.Open(syntax.Indexing);
        binder.Part = binder.Sources.ByValues;
        switch (entity, syntax)
        {
            case (SetEntity set, SetDeclaration declaration):
                DataDeclarations.Bind(set, declaration, binder);
                break;
            case (ParameterEntity parameter, ParameterDeclaration declaration):
                DataDeclarations.Bind(parameter, declaration, binder);
                break;
            case (FunctionEntity function, FunctionDeclaration declaration):
                DataDeclarations.Bind(function, declaration, binder);
                break;
            case (FamilyEntity family, _):
                new FamilyDeclarations(binder).Bind(family, syntax);
                break;
            case (CheckEntity check, CheckDeclaration declaration):
                check.Condition = binder.Condition(declaration.Condition);
                break;
            default:
                bindBody?.Invoke(entity, binder);
                break;
        }

        (entity.Declaration, entity.SlotCount, entity.Height) = (syntax, binder.SlotCount, binder.Height + 4);
        return binder;
    }
}
