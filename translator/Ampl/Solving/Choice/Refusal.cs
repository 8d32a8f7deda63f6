using Ampl.Evaluation;
using Ampl.Problems.Suffixes;
using Ampl.Syntax;

namespace Ampl.Solving.Choice;

/// <summary>Goes on where facet's "Sorry" ends: which part of the model is at fault, and how to get a solver for it.</summary>
internal sealed class Refusal(Model model, SuffixRegistry suffixes, Installations installed)
{
    /// <summary>Returns the failure as it is, unless facet was given a problem that is beyond it.</summary>
    public AmplException Explain(SolverCall call, AmplException failure)
    {
        if (!Demands.MayBeBeyondFacet(call.Problem) || !Installations.IsFacet(call.Program))
        {
            return failure;
        }

        Demands demands = new(call.Problem, ObjectiveOf(call), isRelaxed: false, suffixes);
        return !demands.IsBeyondFacet
            ? failure
            : new AmplException($"{failure.Message}\n{new Obstacle(call.Problem).Describe(demands, model.Entities)}").WithHints(failure.Hints).WithHint(Advice(demands));
    }

    private string Advice(Demands demands)
    {
        string[] fitting =
        [
            .. NonlinearSolver.InOrder(demands.IsDiscrete ? Promise.Global : Promise.Local, demands).Where(solver => solver.Fits(demands)).Select(solver => solver.Name),
        ];
        if (Array.Find(fitting, name => installed.Find(name, null, out _) is not null) is { } present)
        {
            return $"{present} is installed, and can solve it: option solver {present};";
        }

        if (fitting is [string first, ..])
        {
            return $"{first} can solve it; put it on PATH, as with: conda install -c conda-forge {(first == "bonmin" ? "coin-or-bonmin" : first)}";
        }

        return demands.HasComplementarity
            ? "install a solver for complementarity, such as path or knitro, and name it in option solver"
            : "install a solver that takes such constraints, such as AMPL's own build of highs or scip, and name it in option solver";
    }

    /// <summary>The objective that facet was told to use. Its directives may be faulty, so they are only searched.</summary>
    private int ObjectiveOf(SolverCall call)
    {
        string option = Path.GetFileName(call.Program.Name) == "cplex" ? "cplex_options" : "facet_options";
        string text = call.Program.Variables.GetValueOrDefault(option) ?? $"{model.Options.Find("mp_options")} {model.Options.Find(option)}";
        string[] words = text.ToLowerInvariant().Split([' ', '\t', '\n', '='], StringSplitOptions.RemoveEmptyEntries);
        int last = Array.FindLastIndex(words, word => word is "objno" or "obj:no");
        return last >= 0 && int.TryParse(words.ElementAtOrDefault(last + 1), out int number) ? number : 1;
    }
}
