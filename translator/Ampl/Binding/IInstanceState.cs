using Ampl.Evaluation;
using Ampl.Evaluation.Entities;

namespace Ampl.Binding;

/// <summary>The keeper of what belongs to the generated problem and its solution: values, duals, statuses and other suffixes.</summary>
internal interface IInstanceState
{
    /// <summary>The values of a suffix, or of the bare name if the suffix is null. Null if the entity has no such suffix.</summary>
    Accessor? Bind(Entity entity, string? suffix);

    IEnumerable<string> SuffixNames(Entity entity);

    /// <summary>The entity has left the model.</summary>
    void Forget(Entity entity);
}
