using Facet.Mip.Modeling;
using Facet.Mip.Results;
using Facet.Mip.Search;
using Facet.Mip.Solutions;
using Facet.Mip.Tree;
using Facet.Model;
using Facet.Presolve;
using Formats.Files;
using Hosting;

namespace Facet.Mip.Persistence;

/// <summary>
/// Carries a search from <c>starttree</c> and to <c>endtree</c>. The file holds the recipes of the presolves rather than their
/// results, and loading repeats them.
/// </summary>
internal sealed class Checkpoint(SearchState state, BranchAndCut search)
{
    /// <summary>A loaded search that a limit kept from being set up, and which is therefore saved as it came.</summary>
    private SavedSearch? _untouched;

    public void Load()
    {
        if (state.Settings.StartTree is not { } path)
        {
            return;
        }

        LinearProgram program = state.Program;
        SavedSearch saved = TreeFileReader.Read(path, Fingerprint.Of(state.Problem), program.ColumnCount);
        state.Resume(saved.Nodes, saved.Iterations);
        if (saved.Values is { } values)
        {
            if (!SolutionChecker.IsFeasible(program, values))
            {
                throw new TreeFileException(path, "its solution does not fit this problem");
            }

            // The saved search may have had a looser integrality tolerance than this one.
            if (SolutionChecker.IsIntegral(program, values, state.Settings.Integrality))
            {
                state.Offer(new Solution(values, program.ObjectiveAt(values)), isFound: false);
            }
        }

        // Under a looser cutoff, the parts that the saved search dropped matter again, so only its solution is of use.
        if (state.Incumbent.With(saved.Lattice).Cutoff > saved.Cutoff + (0.1 * Incumbent.Resolution(saved.Cutoff)))
        {
            state.Context.Log($"The cutoff is looser than that of {path}, so only its solution is used.");
            return;
        }

        state.AdoptLattice(saved.Lattice);
        state.RaiseLowerBound(saved.LowerBound);
        if (Replay(saved, path) is { } reduction)
        {
            search.Resume(reduction, saved.Tree);
        }
    }

    /// <summary>Writes the tree if that is asked for, and returns what went wrong, if anything.</summary>
    public string? Save()
    {
        if (state.Settings.EndTree is not { } path)
        {
            return null;
        }

        List<Stage> stages = [];
        for (Reduction? reduction = search.Reduction; reduction is not null; reduction = reduction.Parent)
        {
            stages.Insert(0, StageOf(reduction));
        }

        SavedSearch saved = _untouched ?? new SavedSearch
        {
            Fingerprint = Fingerprint.Of(state.Problem),
            Nodes = state.Nodes,
            Iterations = state.Iterations,
            Cutoff = state.Cutoff,
            LowerBound = state.LowerBound,
            Lattice = state.Incumbent.Lattice,
            Values = state.Best?.Values,
            Stages = [.. stages],
            Tree = search.Snapshot(),
        };
        try
        {
            AtomicFile.Write(path, stream => TreeFileWriter.Write(saved, stream));
            return null;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return $"Can't write tree file {path}: {FileErrors.Cause(error)}.";
        }
    }

    private static Stage StageOf(Reduction reduction) =>
        new(reduction.Recipe, Fingerprint.Of(reduction.Problem), reduction.Program.ColumnCount, reduction.Program.RowCount);

    private Reduction? Replay(SavedSearch saved, string path)
    {
        Reduction? reduction = null;
        foreach (Stage stage in saved.Stages)
        {
            reduction = reduction is { IsSearchable: false } ? null : Repeat(stage, reduction);
            if (state.CheckLimits())
            {
                _untouched = saved;
                return null;
            }

            if (reduction is null)
            {
                state.Context.Log($"{path} comes from a release that presolves differently, so only its solution and bound are used.");
                return null;
            }
        }

        return reduction;
    }

    /// <summary>The file does not say how a presolve was run, so each way is tried until one gives the saved program.</summary>
    private Reduction? Repeat(Stage stage, Reduction? parent)
    {
        Recipe[] recipes =
        [
            stage.Recipe with { Effort = PresolveEffort.Full },
            stage.Recipe with { Effort = PresolveEffort.Thorough },
            stage.Recipe with { Effort = PresolveEffort.FirstRelease },
            stage.Recipe with { Effort = PresolveEffort.Full, AddsTallies = true },
        ];
        foreach (Recipe recipe in recipes)
        {
            Reduction reduction = Reduction.Make(state.Problem, parent, recipe, state.Context);
            if (StageOf(reduction) with { Recipe = stage.Recipe } == stage)
            {
                return reduction;
            }
        }

        return null;
    }
}
