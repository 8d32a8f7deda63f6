using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Syntax;

namespace Ampl.Problems.Suffixes;

/// <summary>The stored suffixes of a model.</summary>
internal sealed class SuffixRegistry
{
    /// <summary>The stage of a stochastic program. It is built in, but older models declare it.</summary>
    private const string StageName = "stage";

    private readonly Model _model;
    private readonly OrderedDictionary<string, DeclaredSuffix> _suffixes = new(StringComparer.Ordinal);

    public SuffixRegistry(Model model)
    {
        _model = model;
        _suffixes["sstatus"] = Status = new("sstatus", Direction.InOut, model) { IsSymbolic = true, IsInteger = true };
        _suffixes["relax"] = Relax = new("relax", Direction.Local, model);
        _suffixes[StageName] = new(StageName, Direction.InOut, model) { IsInteger = true };
    }

    public DeclaredSuffix Status { get; }

    public DeclaredSuffix Relax { get; }

    public IEnumerable<DeclaredSuffix> All => _suffixes.Values;

    /// <summary>The suffixes that a model or a solver has declared.</summary>
    public IEnumerable<SuffixDeclaration> Declarations => All.Select(suffix => suffix.Declaration).OfType<SuffixDeclaration>();

    public DeclaredSuffix? Find(string name) => _suffixes.GetValueOrDefault(name);

    public DeclaredSuffix Declare(SuffixDeclaration syntax, bool isReplacement, Binder binder)
    {
        RequireFree(syntax, isReplacement);
        IEnumerable<double> Limits(BinaryOperator op) =>
            syntax.Attributes.OfType<RestrictionPhrase>()
                .Where(phrase => phrase.Operator == op)
                .Select(phrase => binder.Number(phrase.Value).Number(binder.Frame));
        return Add(syntax, Limits(BinaryOperator.GreaterOrEqual), Limits(BinaryOperator.LessOrEqual));
    }

    /// <summary>Declares a suffix that a solver has returned, which has no bounds.</summary>
    public DeclaredSuffix DeclareReturned(SuffixDeclaration syntax)
    {
        RequireFree(syntax, isReplacement: false);
        return Add(syntax, [], []);
    }

    /// <summary>Forgets all values of a suffix.</summary>
    public void Reset(DeclaredSuffix suffix, ProblemRegistry problems)
    {
        foreach (FamilyEntity family in _model.Entities.OfType<FamilyEntity>())
        {
            FamilyValues.Of(family).ResetSuffix(suffix.Name);
        }

        foreach (NamedProblem problem in problems.All)
        {
            problem.Suffixes.Remove(suffix.Name);
        }

        suffix.Version++;
        _model.StateChanged();
    }

    public void Remove(string name) => _suffixes.Remove(name);

    public IEnumerable<(long Ordinal, double Value)> Nonzeros(FamilyEntity family, DeclaredSuffix suffix)
    {
        FamilyValues values = FamilyValues.Of(family);
        if (!values.HasSuffix(suffix.Name) || !_suffixes.ContainsKey(suffix.Name))
        {
            yield break;
        }

        ValueStore store = values.Suffix(suffix.Name);
        for (long ordinal = 0; ordinal < store.Domain.Count; ordinal++)
        {
            double number =
                store[ordinal] is { IsNone: false } stored ? stored.Number
                : family.Suffixes.Length == 0 ? 0
                : suffix.ToNumber(values.SuffixValue(suffix.Name, ordinal));
            if (number != 0)
            {
                yield return (ordinal, number);
            }
        }
    }

    private void RequireFree(SuffixDeclaration syntax, bool isReplacement)
    {
        string name = syntax.Name.Text;
        if ((Find(name) is { Declaration: null } && name != StageName) || SuffixReader.IsDerived(name))
        {
            throw new AmplException($"suffix {name} is built in", syntax.Name.Span);
        }

        // A script that is run again finds the suffixes that a solver declared, so only a user's own count as defined.
        if (!isReplacement && Find(name) is { Declaration.Span.IsKnown: true })
        {
            throw new AmplException($"suffix {name} is already defined", syntax.Name.Span);
        }
    }

    private DeclaredSuffix Add(SuffixDeclaration syntax, IEnumerable<double> lowerBounds, IEnumerable<double> upperBounds)
    {
        string name = syntax.Name.Text;
        DeclaredType[] types = [.. syntax.Attributes.OfType<TypePhrase>().Select(phrase => phrase.Type)];
        bool isBinary = types.Contains(DeclaredType.Binary);
        return _suffixes[name] = new(name, syntax.Attributes.OfType<DirectionPhrase>().LastOrDefault()?.Direction ?? Direction.InOut, _model)
        {
            Declaration = syntax,
            IsSymbolic = types.Contains(DeclaredType.Symbolic),
            IsInteger = types.Length > 0,
            Lower = lowerBounds.Append(isBinary ? 0 : double.NegativeInfinity).Max(),
            Upper = upperBounds.Append(isBinary ? 1 : double.PositiveInfinity).Min(),
            Version = _model.Clock + (Find(name)?.Version ?? 0) + 1,
        };
    }
}
