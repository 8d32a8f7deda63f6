using Facet.Mip.Nodes;
using Facet.Mip.Propagation;

namespace Facet.Mip.NodeSolving;

/// <summary>Moves a domain from node to node, keeping the levels of their common ancestors. Level k holds step k of the path.</summary>
internal sealed class Navigator(Workspace workspace)
{
    /// <summary>How many nodes global news may wait for a move that gives up the path anyway.</summary>
    private const int Patience = 20;

    private readonly Domain _domain = workspace.Domain;
    private readonly List<PathStep> _path = [];
    private readonly Stack<PathStep> _missing = new();
    private int _movesSinceRoot;

    /// <summary>How many bounds followed from the last node's own branching.</summary>
    public int Inferences { get; private set; }

    /// <summary>Gives the domain the node's bounds, with its branching in the deepest level; false if they admit no solution.</summary>
    public bool MoveTo(Node node)
    {
        bool visitsRoot = node.Parent is null || (++_movesSinceRoot > Patience && workspace.Learner.HasGlobalNews);
        _missing.Clear();
        PathStep? shared = node.Parent;
        while (shared is not null && (visitsRoot || shared.Length > _path.Count || _path[shared.Length - 1] != shared))
        {
            _missing.Push(shared);
            shared = shared.Parent;
        }

        int level = shared?.Length ?? 0;
        _path.RemoveRange(level, _path.Count - level);
        _domain.Backtrack(level);
        Inferences = 0;
        if (level == 0)
        {
            _movesSinceRoot = 0;
            if (!workspace.Learner.ApplyGlobally())
            {
                return false;
            }
        }

        _domain.ScheduleObjective();
        while (_missing.TryPop(out PathStep? step))
        {
            if (!_domain.Decide(step.Bounds))
            {
                return false;
            }

            _path.Add(step);
        }

        int count = _domain.ChangeCount;
        bool isFeasible = _domain.Decide(node.Branching);
        Inferences = _domain.ChangeCount - count;
        return isFeasible;
    }

    /// <summary>Notes that the deepest level now holds the step that the node has become.</summary>
    public void Extend(PathStep step) => _path.Add(step);
}
