using Facet.Directives;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Propagation;
using Facet.Mip.Relaxations;
using Facet.Model;

namespace Facet.Mip.Heuristics;

/// <summary>
/// Fixes integer columns and propagates, with no LP until all are fixed. Each dead end yields a nogood, and the search jumps back
/// to where that first applies, as a satisfiability solver does (Marques-Silva and Sakallah, GRASP, 1999). Columns in recent
/// conflicts are fixed first. It starts from a guiding point, and what it proves without any fixing holds in the whole tree.
/// </summary>
internal sealed class ConflictSearch
{
    private const int LongestNogood = 1000;
    private const int ConflictsPerRestart = 64;
    private const long WorkBetweenPolls = 200_000;

    private readonly Workspace _workspace;
    private readonly SearchModel _model;
    private readonly Sandbox _sandbox;
    private readonly Domain _domain;
    private readonly ConflictAnalyzer _analyzer;
    private readonly ActivityOrder _order;
    private readonly double[] _targets;
    private readonly List<int> _levelStarts = [];
    private DualProof? _proof;
    private long _chargedWork;
    private long _deadline;
    private int _restarts;

    public ConflictSearch(Workspace workspace, Sandbox sandbox)
    {
        _workspace = workspace;
        _model = workspace.Model;
        _sandbox = sandbox;
        _domain = sandbox.Domain;
        _analyzer = new ConflictAnalyzer(_model, _domain) { SizeLimit = LongestNogood };
        _order = new ActivityOrder(_model.ColumnCount);
        _targets = new double[_model.ColumnCount];
    }

    private enum Ending
    {
        Restart,
        Solution,
        Stuck,
        Exhausted,
    }

    /// <summary>How many bounds the search has proven.</summary>
    public int ProvenCount { get; private set; }

    /// <summary>Aims at a point, which may be fractional. Columns that are surely nonzero go first, since they imply the most.</summary>
    public void Follow(double[] guide)
    {
        foreach (int column in _model.DiscreteColumns)
        {
            bool isNeeded = _model.Inequalities.Locks((2 * column) + 1) > 0;
            _targets[column] = Math.Floor(guide[column] + (isNeeded && _model.IsBinary[column] ? 0.9 : 0.5));
        }

        _order.Restart(_model.DiscreteColumns, column => (0.99 * Certainty(column, guide[column])) + (0.01 * _workspace.Random.NextDouble()));
        _workspace.AddWork(50L * _model.IntegerColumns.Length);
        _restarts = 0;
    }

    /// <summary>Goes on from the last call until the work is spent, and after a solution for as long as better ones come soon.</summary>
    public void Run(long workLimit)
    {
        long start = _workspace.Now;
        _deadline = start + workLimit;
        Ending ending = Ending.Restart;
        while (ending is Ending.Restart or Ending.Solution && _workspace.Now < _deadline && !_workspace.ShouldStop())
        {
            JumpBack(0);
            ending = _sandbox.Reset() ? Descend(ConflictsPerRestart * Luby(++_restarts)) : Ending.Exhausted;
            if (ending == Ending.Solution)
            {
                _deadline = Math.Min(_deadline, _workspace.Now + (workLimit / 10));
            }
        }

        JumpBack(0);
        ProvenCount += _sandbox.ExportBounds();
        if (ending == Ending.Exhausted)
        {
            _workspace.Learner.NoteExhaustion();
        }
    }

    /// <summary>The sequence 1, 1, 2, 1, 1, 2, 4, ... of Luby, Sinclair and Zuckerman (1993).</summary>
    private static int Luby(int index) => int.IsPow2(index + 1) ? (index + 1) / 2 : Luby(index + 1 - (1 << int.Log2(index)));

    private double Certainty(int column, double value) =>
        _model.IsBinary[column] ? Math.Clamp(value, 0, 1) : value == _domain.GlobalLower(column) ? 0 : 1 - Math.Abs(value - Math.Round(value));

    private Ending Descend(int conflictLimit)
    {
        long nextPoll = _workspace.Now + WorkBetweenPolls;
        while (conflictLimit > 0)
        {
            Charge();
            if (_workspace.Now > nextPoll)
            {
                nextPoll = _workspace.Now + WorkBetweenPolls;
                if (_workspace.Now > _deadline || _workspace.ShouldStop())
                {
                    break;
                }
            }

            Bound[]? nogood;
            if (_domain.IsInfeasible)
            {
                nogood = _domain.Level == 0 ? [] : _analyzer.AnalyzePropagation();
            }
            else if (NextDecision() is { } decision)
            {
                _levelStarts.Add(_domain.ChangeCount);
                _domain.Decide(decision);
                continue;
            }
            else if (Complete(out nogood) is { } ending)
            {
                return ending;
            }

            if (nogood is [])
            {
                return Ending.Exhausted;
            }

            conflictLimit--;
            BumpCauses();
            if (nogood is null)
            {
                FlipLastDecision();
            }
            else
            {
                Learn(nogood);
            }
        }

        return Ending.Restart;
    }

    private Bound? NextDecision()
    {
        for (; _order.Count > 0; _order.RemoveTop())
        {
            int column = _order.Top;
            _workspace.AddWork(40);
            if (!_domain.IsFixed(column))
            {
                double target = Math.Clamp(_targets[column], _domain.Lower(column), _domain.Upper(column));
                return target > _domain.Lower(column) ? Bound.AtLeast(column, target) : Bound.AtMost(column, target);
            }
        }

        return null;
    }

    /// <summary>Finds the other columns once the integer ones are fixed. Returns null if there are none, with the reason if it is short.</summary>
    private Ending? Complete(out Bound[]? nogood)
    {
        nogood = null;
        double[] point = new double[_model.ColumnCount];
        bool isComplete = true;
        for (int column = 0; column < point.Length; column++)
        {
            point[column] = _domain.Lower(column);
            isComplete &= _domain.IsFixed(column);
        }

        if (!isComplete)
        {
            double cutoff = _workspace.Cutoff;
            LpStatus status = _sandbox.SolveLp(LpMethod.Dual, cutoff, Math.Max(_deadline - _workspace.Now, 0) + (200L * _model.NonzeroCount));
            if (status != LpStatus.Optimal || _sandbox.Lp.Objective > cutoff)
            {
                return Explain(status, cutoff, out nogood) ? null : Ending.Stuck;
            }

            _sandbox.Lp.Values.CopyTo(point);
        }

        _workspace.Submit(point);
        return _model.Program.ObjectiveAt(point) > _workspace.Cutoff ? Ending.Solution : Ending.Stuck;
    }

    private bool Explain(LpStatus status, double cutoff, out Bound[]? nogood)
    {
        Relaxation lp = _sandbox.Lp;
        _proof ??= new DualProof(_model, lp, _domain.Trail);
        bool isProven = status == LpStatus.Infeasible
            ? lp.DualRay is { } ray && _proof.TryBuild(ray, null)
            : status is LpStatus.Optimal or LpStatus.ObjectiveLimit && _proof.TryBuild(lp.Duals, cutoff);
        nogood = isProven ? _analyzer.Analyze(_proof.Terms, _proof.Limit) : null;
        return isProven && (nogood is not null || _domain.Level > 0);
    }

    private void BumpCauses()
    {
        foreach (int position in _analyzer.Causes)
        {
            _order.Bump(_domain.Trail[position].Side >> 1);
        }

        _order.EndConflict();
    }

    /// <summary>The nogood's bounds come latest first, and only the first belongs to the deepest level among them.</summary>
    private void Learn(Bound[] nogood)
    {
        _workspace.AuditNogood(nogood);
        if (nogood is [Bound only])
        {
            JumpBack(0);
            _domain.Tighten(only.Complement());
        }
        else
        {
            JumpBack(Math.Min(LevelOf(nogood[1]), LevelOf(nogood[0]) - 1));
            _domain.Nogoods.Add(nogood);
        }

        _domain.Propagate();
    }

    /// <summary>With no nogood to say why, the opposite is only another guess.</summary>
    private void FlipLastDecision()
    {
        TrailEntry last = _domain.Trail[_levelStarts[^1]];
        JumpBack(_domain.Level - 1);
        _targets[last.Side >> 1] = (last.Side & 1) == 0 ? last.Value - 1 : 1 - last.Value;
    }

    private int LevelOf(Bound bound)
    {
        int index = _levelStarts.BinarySearch(_domain.Trail.FirstChangeImplying(bound));
        return index >= 0 ? index + 1 : ~index;
    }

    /// <summary>Until there is a solution, the columns that come free aim at their last values (Pipatsrisawat and Darwiche, 2007).</summary>
    private void JumpBack(int level)
    {
        if (level >= _levelStarts.Count)
        {
            return;
        }

        for (int position = _levelStarts[level]; position < _domain.ChangeCount; position++)
        {
            int column = _domain.Trail[position].Side >> 1;
            if (_model.IsIntegral[column])
            {
                _targets[column] = _domain.IsFixed(column) && !_workspace.HasIncumbent ? _domain.Lower(column) : _targets[column];
                _order.Add(column);
            }
        }

        _workspace.AddWork(20L * (_domain.ChangeCount - _levelStarts[level]));
        _levelStarts.RemoveRange(level, _levelStarts.Count - level);
        _domain.Backtrack(level);
    }

    private void Charge()
    {
        long work = _analyzer.Work + (_proof?.Work ?? 0);
        _workspace.AddWork(work - _chargedWork);
        _chargedWork = work;
        _sandbox.Charge();
    }
}
