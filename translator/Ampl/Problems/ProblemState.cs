using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Problems.Suffixes;

namespace Ampl.Problems;

/// <summary>All that a model has beyond its data: named problems, their instances, and suffixes. It answers the binder's questions about them.</summary>
internal sealed class ProblemState : IInstanceState, IBuiltInNames
{
    public ProblemState(Model model, Progress progress)
    {
        Model = model;
        Problems = new(model);
        Suffixes = new(model);
        Pipeline = new(model, Problems, Suffixes, progress);
        Reader = new(model, Problems, Suffixes, Pipeline);
        Synonyms = new(model, Pipeline, Reader);
    }

    public Model Model { get; }

    public ProblemRegistry Problems { get; }

    public SuffixRegistry Suffixes { get; }

    public ProblemPipeline Pipeline { get; }

    public SuffixReader Reader { get; }

    public Synonyms Synonyms { get; }

    public NamedProblem Current => Problems.Current;

    public Entity? Find(string name) => name switch
    {
        ProblemRegistry.InitialName or "Current" => new PlainEntity(name, EntityKind.Problem),
        "objective" => new ProvidedEntity(name, DelegateAccessor.Numbers(_ => CurrentObjective())),
        _ => Synonyms.Find(name),
    };

    public Accessor? Bind(Entity entity, string? suffix) => entity is ProvidedEntity ? Synonyms.Bind(entity, suffix) : Reader.Bind(entity, suffix);

    public IEnumerable<string> SuffixNames(Entity entity) => Reader.Names(entity);

    public void Forget(Entity entity)
    {
        Pipeline.Forget(entity);
        Problems.Forget(entity);
    }

    /// <summary>A new variable, constraint or objective joins the current problem.</summary>
    public void Admit(Entity entity)
    {
        if (entity is FamilyEntity family)
        {
            Current.Join(family);
        }
    }

    public void DeleteSuffix(string name)
    {
        Suffixes.Reset(Suffixes.Find(name)!, Problems);
        Suffixes.Remove(name);
    }

    /// <summary>Keeps the outcome of a solve with the current problem, and with the objective that was optimized.</summary>
    public void Record(Outcome outcome, string? objective)
    {
        Current.Outcome = outcome;
        if (objective is not null)
        {
            Reader.Results[objective] = outcome;
        }

        Model.StateChanged();
    }

    /// <summary>The value of a member of an objective at the current point.</summary>
    public double ValueOf(FamilyMember objective) => Reader.Bind(objective.Entity, null)!.Get(objective.Ordinal).Number;

    /// <summary>The value of the first objective of the current problem, or 0 if it has none.</summary>
    private double CurrentObjective() =>
        Model.Entities.OfType<ObjectiveEntity>().SelectMany(objective => Current.Members(objective, isIn: true)).Select(ValueOf).FirstOrDefault();
}
