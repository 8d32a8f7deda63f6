using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Processes;

namespace Ampl.Binding;

/// <summary>What a name can mean: the model's own entities, and the built-in names and suffixes that the floors above provide.</summary>
internal sealed class BindingContext(Model model, IInstanceState state, IBuiltInNames[] builtInNames, Cautions cautions, PipeLauncher pipes)
{
    private readonly Dictionary<string, Entity> _builtIn = new(StringComparer.Ordinal);

    public Model Model => model;

    public Cautions Cautions => cautions;

    public PipeLauncher Pipes => pipes;

    /// <summary>The declared or built-in entity of a name. Either hides a table.</summary>
    public Entity? Resolve(string name)
    {
        Entity? declared = model.Find(name);
        if (declared is { Kind: not EntityKind.Table })
        {
            return declared;
        }

        if (_builtIn.TryGetValue(name, out Entity? known))
        {
            return known;
        }

        foreach (IBuiltInNames source in builtInNames)
        {
            if (source.Find(name) is { } found)
            {
                found.Attach(model);
                return _builtIn[name] = found;
            }
        }

        return declared;
    }

    /// <inheritdoc cref="IInstanceState.Bind"/>
    public Accessor? Access(Entity entity, string? suffix) => state.Bind(entity, suffix);

    public IEnumerable<string> SuffixNames(Entity entity) => state.SuffixNames(entity);

    /// <summary>Adds an entity to the model, in place of the one of its name if there is one.</summary>
    public void Put(Entity entity)
    {
        if (model.Put(entity) is { } replaced)
        {
            state.Forget(replaced);
        }
    }

    /// <summary><c>delete</c>, or <c>purge</c>, which takes the dependents too.</summary>
    public void Delete(Entity entity, bool purge) => model.Delete(entity, purge).ForEach(state.Forget);
}
