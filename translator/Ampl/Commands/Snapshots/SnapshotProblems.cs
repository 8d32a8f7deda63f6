using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation;
using Ampl.Options;
using Ampl.Problems;
using Ampl.Sets;

namespace Ampl.Commands.Snapshots;

/// <summary>The part of a snapshot that says what each problem fixes and drops, and which problem and environment are current.</summary>
internal sealed class SnapshotProblems(Model model, ProblemRegistry problems, TextWriter output)
{
    /// <param name="hasData">Whether the snapshot has the data, without which no subscript is valid.</param>
    public void Write(bool hasData)
    {
        NamedEnvironments environments = model.Options.Environments;
        NamedProblem[] named = [.. problems.All.Where(problem => hasData || problem.Declaration?.Entity.Arity is null or 0)];
        foreach (NamedProblem problem in named.OrderBy(problem => problem == problems.Current))
        {
            output.WriteLine($"problem {problem.Name};");
            if (environments.NameOf(problem == problems.Current ? model.Options.Current : problem.Environment) is { } name && name != problem.Name)
            {
                output.WriteLine($"environ {name};");
            }

            foreach (FamilyEntity family in model.Entities.OfType<FamilyEntity>())
            {
                WriteChanges(problem, family, hasData);
            }
        }
    }

    private static string Command(FamilyEntity family, Standing standing) =>
        family is VariableEntity ? (standing == Standing.In ? "unfix" : "fix") : standing == Standing.In ? "restore" : "drop";

    // The snapshot declares everything while Initial is current, whichever problem was current then.
    private void WriteChanges(NamedProblem problem, FamilyEntity family, bool hasData)
    {
        (Standing? all, ValueStore? each) = problem.ChangesOf(family);
        bool isInitial = problem.Declaration is null;
        if (problem.HasJoined(family) != isInitial && family is not VariableEntity { Definition: not null })
        {
            all ??= isInitial ? Standing.Removed : Standing.In;
        }

        if (all is { } whole)
        {
            WriteChange(family, whole, []);
        }

        foreach ((Member[] subscripts, Member standing) in each?.TupleEntries() ?? [])
        {
            if ((hasData || subscripts.Length == 0) && family.Domain().Contains(subscripts))
            {
                WriteChange(family, (Standing)(int)standing.Number, subscripts);
            }
        }
    }

    private void WriteChange(FamilyEntity family, Standing standing, Member[] subscripts)
    {
        // A defined variable is held at the value that it had when it was fixed.
        if (family is VariableEntity { Definition: not null } && standing != Standing.In)
        {
            foreach ((Member[] member, Member value) in FamilyValues.Of(family).Stored.TupleEntries())
            {
                if (subscripts.Length == 0 || subscripts.SequenceEqual(member))
                {
                    output.WriteLine($"fix {model.Strings.Subscripted(family.Name, member)} := {model.Strings.Literal(value)};");
                }
            }

            return;
        }

        output.WriteLine($"{Command(family, standing)} {model.Strings.Subscripted(family.Name, subscripts)};");
    }
}
