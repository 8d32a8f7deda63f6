using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Options;
using Ampl.Problems.Suffixes;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Problems;

/// <summary>The named problems of a model, and which of them is current (book, A.18.8).</summary>
internal sealed class ProblemRegistry
{
    public const string InitialName = "Initial";

    private readonly Model _model;
    private readonly OptionTable _options;
    private readonly NamedProblem _initial;
    private readonly Dictionary<string, NamedProblem> _problems = new(StringComparer.Ordinal);

    public ProblemRegistry(Model model)
    {
        (_model, _options) = (model, model.Options);
        Current = _initial = new(InitialName, _options.Current);
    }

    public NamedProblem Current { get; private set; }

    public IEnumerable<NamedProblem> All => _problems.Values.Append(_initial);

    public void Declare(ProblemDeclaration syntax, bool isReplacement, BindingContext context, Synonyms synonyms)
    {
        Entity entity = Declarer.Declare(context, syntax, isReplacement, (entity, binder) =>
        {
            if (syntax.Environment is { } named && _options.Environments.Find(named.Name.Text) is null)
            {
                throw new AmplException($"{named.Name.Text} is not an environment", named.Span);
            }

            entity.State = new Definition(
                new MemberList(syntax.Items, binder, synonyms),
                [.. (syntax.Environment?.Subscripts ?? []).Select(binder.Scalar)],
                [.. syntax.Attributes.OfType<SuffixPhrase>().Select(phrase => context.Access(entity, phrase.Suffix.Text) is { CanSet: true } suffix
                    ? (suffix, binder.Scalar(phrase.Value)) : throw new AmplException($"Bad suffix .{phrase.Suffix.Text} for {entity.Name}", phrase.Span))]);
        });
        OptionEnvironment inherited = _options.Current;
        Forget(entity);
        _options.Environments.Declare(entity.Name, inherited);
        if (entity.Arity == 0)
        {
            Select(Find(entity, 0));
        }
    }

    public NamedProblem Find(Entity entity, long ordinal)
    {
        if (entity.State is not Definition definition)
        {
            return entity.Name == InitialName ? _initial : Current;
        }

        Member[] subscripts = entity.Layout.Set.TupleAt(ordinal);
        string name = entity.NameAt(ordinal);
        if (_problems.TryGetValue(name, out NamedProblem? known))
        {
            return known;
        }

        Frame Bound()
        {
            Frame frame = entity.NewFrame();
            entity.Bind(
                frame,
                entity.Layout.Set.IndexOf(subscripts) is >= 0 and long place ? place : throw frame.Error($"{name} is no longer in its index set"));
            return frame;
        }

        string? shared = ((ProblemDeclaration)entity.Declaration!).Environment?.Name.Text;
        string environment = shared is null
            ? name
            : _model.Strings.Subscripted(shared, Array.ConvertAll(definition.Environment, subscript => subscript.Value(Bound())));
        NamedProblem problem = _problems[name] = new(name, _options.Environments.Find(shared ?? entity.Name, environment) ?? new(_options.Current))
        {
            Declaration = (entity, () => definition.Items.Evaluate(Bound())),
        };
        Array.ForEach(definition.Suffixes, phrase => phrase.Suffix.Set(ordinal, phrase.Value.Value(Bound())));
        return problem;
    }

    public void Select(NamedProblem problem)
    {
        Current.Environment = _options.Current;
        Current = problem;
        _options.Current = problem.Environment;
        _model.StateChanged();
    }

    public void Forget(Entity entity)
    {
        foreach (NamedProblem problem in _problems.Values.Where(problem => problem.Declaration?.Entity == entity).ToArray())
        {
            _problems.Remove(problem.Name);
            if (problem == Current)
            {
                Select(_initial);
            }
        }
    }

    private sealed record Definition(MemberList Items, Expression[] Environment, (Accessor Suffix, Expression Value)[] Suffixes);
}
