using Facet.Mip.Modeling;
using Facet.Mip.Propagation;
using Facet.Mip.Relaxations;
using Facet.Model;

namespace Facet.Mip.Nodes;

/// <summary>Gathers facts that hold in the whole tree: nogoods from pruned subproblems, and global bounds.</summary>
internal sealed class Learner(Workspace workspace, ISearchLink link)
{
    private readonly Domain _domain = workspace.Domain;
    private readonly ConflictAnalyzer _analyzer = new(workspace.Model, workspace.Domain);
    private readonly DualProof _proof = new(workspace.Model, workspace.Lp, workspace.Domain.Trail);
    private readonly ReducedCostFixer _reducedCosts = new(workspace.Model);
    private readonly List<Bound> _pendingBounds = [];
    private bool _hasNewCutoff;
    private long _conflicts;

    public long Work => _analyzer.Work + _proof.Work;

    /// <summary>Whether it is worth going back to level 0 for <see cref="ApplyGlobally"/>.</summary>
    public bool HasGlobalNews => _pendingBounds.Count > 0 || _hasNewCutoff || _domain.Nogoods.IsFull;

    /// <summary>Nogoods get a small share of the work, and more as long as they prune.</summary>
    private bool CanAffordAnalysis
    {
        get
        {
            double share = Math.Min(0.3, 0.02 + (0.3 * _conflicts / (_domain.Nogoods.Added + 10.0)));
            return Work + _domain.Nogoods.Work < 2_000_000 + (share * workspace.Elapsed);
        }
    }

    public void NoteNewCutoff() => _hasNewCutoff = true;

    /// <summary>Takes in what other workspaces have learnt.</summary>
    public void Receive(List<Observation> observations, List<Bound> bounds, List<Bound[]> nogoods)
    {
        foreach (Observation observation in observations)
        {
            workspace.Pseudocosts.Record(observation);
        }

        _pendingBounds.AddRange(bounds);
        foreach (Bound[] nogood in nogoods)
        {
            _domain.Nogoods.Add([.. nogood]);
        }
    }

    /// <summary>Adds the bounds that the reduced costs of the LP's optimum imply at this node.</summary>
    public void DeduceFromReducedCosts(List<Bound> bounds) => _reducedCosts.Deduce(workspace.Lp, _domain, workspace.Cutoff, bounds);

    /// <summary>Learns from the reduced costs of an optimum at the root; true if they give new global bounds.</summary>
    public bool LearnFromRoot()
    {
        int known = _pendingBounds.Count;
        _reducedCosts.RememberRoot(workspace.Lp);
        DeduceFromReducedCosts(_pendingBounds);
        ShareBoundsFrom(known);
        return _pendingBounds.Count > known;
    }

    public void AddGlobalBound(Bound bound)
    {
        _pendingBounds.Add(bound);
        link.ShareBound(bound);
    }

    /// <summary>Notes a proof that no improving solution is left, as two bounds that cross.</summary>
    public void NoteExhaustion()
    {
        AddGlobalBound(Bound.AtLeast(workspace.Model.IntegerColumns[0], 1));
        AddGlobalBound(Bound.AtMost(workspace.Model.IntegerColumns[0], 0));
    }

    /// <summary>Imposes what has been learnt on the domain, which must be at level 0; false if no improving solution is left.</summary>
    public bool ApplyGlobally()
    {
        if (_hasNewCutoff && workspace.Settings.ReducedCostFixing)
        {
            int known = _pendingBounds.Count;
            _reducedCosts.DeduceFromRoot(_domain, workspace.Cutoff, _pendingBounds);
            ShareBoundsFrom(known);
        }

        if (_domain.Nogoods.IsFull)
        {
            _domain.Nogoods.Shrink();
        }

        _pendingBounds.ForEach(_domain.Tighten);
        _pendingBounds.Clear();
        _hasNewCutoff = false;
        _domain.ScheduleObjective();
        bool isFeasible = _domain.Propagate();
        workspace.AuditBounds(null);
        return isFeasible;
    }

    /// <summary>Learns from the infeasibility that propagation has just found.</summary>
    public void LearnFromDomain()
    {
        _conflicts++;
        if (_domain.Level > 0 && CanAffordAnalysis)
        {
            Keep(_analyzer.AnalyzePropagation());
        }
    }

    /// <summary>Learns from an LP that is infeasible or above the cutoff.</summary>
    public void LearnFromLp(LpStatus status)
    {
        if (_domain.Level == 0 || !CanAffordAnalysis)
        {
            return;
        }

        bool isProven = status == LpStatus.Infeasible
            ? workspace.Lp.DualRay is { } ray && _proof.TryBuild(ray, null)
            : _proof.TryBuild(workspace.Lp.Duals, workspace.Cutoff);
        if (isProven)
        {
            Keep(_analyzer.Analyze(_proof.Terms, _proof.Limit));
        }
    }

    private void ShareBoundsFrom(int first)
    {
        for (int index = first; index < _pendingBounds.Count; index++)
        {
            link.ShareBound(_pendingBounds[index]);
        }
    }

    private void Keep(Bound[]? nogood)
    {
        if (nogood is not null)
        {
            workspace.AuditNogood(nogood);
        }

        if (nogood is [Bound only] && workspace.Model.IsIntegral[only.Column])
        {
            AddGlobalBound(only.Complement());
        }
        else if (nogood is { Length: > 1 })
        {
            link.ShareNogood(nogood);
            _domain.Nogoods.Add(nogood);
            workspace.Pseudocosts.RecordConflict(nogood);
        }
    }
}
