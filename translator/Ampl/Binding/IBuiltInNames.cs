using Ampl.Evaluation.Entities;

namespace Ampl.Binding;

/// <summary>A source of names that no declaration makes, such as <c>_nvars</c> or <c>solve_result</c>.</summary>
internal interface IBuiltInNames
{
    /// <summary>Null for a name that is not its own. It is asked at most once for one that is.</summary>
    Entity? Find(string name);
}
