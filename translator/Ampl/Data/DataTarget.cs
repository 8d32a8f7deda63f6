using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Data;

/// <summary>What a name in a param statement gives values to: a parameter, initial primal or dual values, or a suffix.</summary>
internal sealed class DataTarget
{
    private readonly Entity _entity;
    private readonly Accessor? _suffix;

    private DataTarget(string name, Entity entity, Accessor? suffix) => (Name, _entity, _suffix) = (name, entity, suffix);

    public string Name { get; }

    public int Arity => _entity.Arity;

    public bool IsSymbolic => _suffix?.IsSymbolic ?? _entity is ParameterEntity { IsSymbolic: true };

    public static DataTarget Find(BindingContext context, string name, SourceSpan span)
    {
        Model model = context.Model;
        string[] parts = name.Split('.', 2);
        Entity? entity = model.Find(parts[0]);
        if (entity is not null && parts is [_, string suffix])
        {
            return context.Access(entity, suffix) is { CanSet: true } accessor
                ? new DataTarget(name, entity, accessor)
                : throw new AmplException($"{name} cannot be given values", span)
                    .WithHint(Hints.DidYouMean(suffix, context.SuffixNames(entity)) ?? $"a new suffix is declared with: suffix {suffix};");
        }

        return entity switch
        {
            ParameterEntity { IsComputed: true } => throw DefinedInModel(entity, span),
            ParameterEntity or VariableEntity or ConstraintEntity => new DataTarget(name, entity, null),
            _ => throw WrongKind(model, name, "param (or variable or constraint)", span),
        };
    }

    public static AmplException DefinedInModel(Entity entity, SourceSpan span) => new AmplException($"{entity.Name} was defined in the model", span)
        .WithHint("to let data override a value, declare it with default in place of = or :=").WithHint(entity.Whereabouts);

    public static AmplException WrongKind(Model model, string name, string kind, SourceSpan span) =>
        new AmplException($"{name} is not a {kind}", span).WithHint(
            model.Find(name) is { } other ? $"{name} is declared as a{(other.Kind == EntityKind.Objective ? "n" : "")} {other.Keyword}"
            : model.Entities.Count == 0 ? "nothing is declared yet; read the model before its data"
            : Hints.DidYouMean(name, model.Entities.Select(entity => entity.Name))
                ?? $"data is only for what the model declares; to declare {name} here, first leave data mode with: model;");

    /// <summary>Throws whatever <see cref="Give"/> would object to, so that a statement for several names changes all or none.</summary>
    public void Check(DataBlock block, StringPool strings)
    {
        if (_suffix is null)
        {
            if (_entity.FirstConflict(block) is >= 0 and int conflict)
            {
                throw Error(conflict, "already defined").WithHint($"to replace its values, first say: update data {Name};  or: reset data {Name};");
            }

            return;
        }

        for (int key = 0; key < block.Keys.Count; key++)
        {
            if (!block.Values[key].IsNone && !_entity.Domain().Contains(block.Keys.TupleAt(key)))
            {
                throw Error(key, "has an invalid subscript");
            }
        }

        AmplException Error(int key, string fault)
        {
            SourceSpan place = block.PlaceOf(key);
            return new($"{strings.Subscripted(Name, block.Keys.TupleAt(key))} {fault}", place.Start == place.End ? place.NextToken() : place);
        }
    }

    public void Give(DataBlock block)
    {
        if (_suffix is null)
        {
            _entity.Give(block);
            return;
        }

        SetValue domain = _entity.Domain();
        for (long ordinal = 0; ordinal < domain.Count; ordinal++)
        {
            long key = block.Keys.IndexOf(domain.TupleAt(ordinal));
            if ((key < 0 || block.Values[key].IsNone ? block.Default : block.Values[key]) is { IsNone: false } value)
            {
                _suffix.Set(ordinal, value);
            }
        }

        _entity.Model.StateChanged();
    }
}
