using Facet.Mip.Branching;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;

namespace Facet.Mip.Heuristics;

/// <summary>
/// Decides which heuristic runs when. In the tree, each family has a share of the work that grows with its recent success.
/// Every entry point needs the LP at an optimum, and leaves it there.
/// </summary>
internal sealed class Portfolio
{
    private const long LeastDiveWork = 5_000_000;
    private const long LeastSearchWork = 30_000_000;
    private const int LastRootStep = 9;
    private const int DivingRuleCount = (int)DivingRule.Upward + 1;

    private readonly Workspace _workspace;
    private readonly Candidates _candidates;
    private readonly Rounding _rounding;
    private readonly Diving _diving;
    private readonly Neighborhoods _rins;
    private readonly Neighborhoods _rens;
    private readonly Account _dives;
    private readonly Account _searches;
    private int _rootStep;

    public Portfolio(Workspace workspace, INestedSearch nested, TrackRecord record)
    {
        _workspace = workspace;
        _candidates = new Candidates(workspace.Model, workspace.Domain);
        _rounding = new Rounding(workspace);
        _diving = new Diving(workspace, _rounding);
        _dives = record.Dives;
        _searches = record.Searches;
        _rins = new Neighborhoods(workspace, nested, record, usesIncumbent: true);
        _rens = new Neighborhoods(workspace, nested, record, usesIncumbent: false);
    }

    private bool IsAutomatic => _workspace.Settings.Heuristic == 0;

    private bool HasIncumbent => _workspace.HasIncumbent;

    private bool MaySearch => _workspace.Nesting == 0 && _workspace.Model.IntegerColumns.Length >= 10;

    /// <summary>For a first LP that may take long. This alone needs no optimum.</summary>
    public void RunWithoutLp()
    {
        if (IsAutomatic)
        {
            Jump(new double[_workspace.Model.ColumnCount], completes: false);
        }
    }

    public void RunBeforeCuts()
    {
        RunBetweenCuts();
        if (_workspace.Settings.Heuristic >= 0 && !_workspace.IsOver)
        {
            _rounding.ByPropagation([.. _workspace.Lp.Values]);
        }

        if (IsAutomatic && _workspace.Nesting == 0 && _workspace.Model.Restarts == 0)
        {
            Jump(_workspace.IncumbentValues ?? _workspace.Lp.Values, completes: true);
        }

        if (IsAutomatic && !HasIncumbent && !_workspace.HasCompany)
        {
            Dive();
        }
    }

    public void RunBetweenCuts()
    {
        if (_workspace.Settings.Heuristic >= 0 && _candidates.Collect(_workspace.Lp.Values, Tolerances.Feasibility))
        {
            _rounding.WithinSlack(_candidates.Found);
        }
    }

    /// <summary>Runs the root's next heuristic; false if there is none left.</summary>
    public bool RunAfterCuts()
    {
        if (!IsAutomatic)
        {
            return false;
        }

        switch (_rootStep++)
        {
            case 0:
                Dive();
                return true;
            case 1 when MaySearch && _searches.Calls == 0:
                Search(_rens);
                return true;
            case 2 when !HasIncumbent && _workspace.Nesting == 0:
                Jump(_workspace.Lp.Values, completes: true);
                return true;
            case >= 3 and < LastRootStep when MaySearch && HasIncumbent && (_rootStep == 4 || _searches.LastSucceeded)
                && _searches.Work < LeastSearchWork + (0.1 * _workspace.TotalElapsed):
                Search(_rins);
                return true;
            default:
                return _rootStep <= 3;
        }
    }

    /// <summary>Runs one heuristic at the root, on a thread that has nothing else to do.</summary>
    public void RunWhileIdle()
    {
        if (_dives.Calls <= _searches.Calls || !MaySearch)
        {
            Dive();
        }
        else
        {
            Search(HasIncumbent && _searches.Calls > 0 ? _rins : _rens);
        }
    }

    /// <summary>True if the cutoff has fallen meanwhile.</summary>
    public bool RunAtNode(Candidates fractional)
    {
        if (!IsAutomatic)
        {
            return false;
        }

        double cutoff = _workspace.Cutoff;
        long elapsed = _workspace.TotalElapsed;
        _rounding.WithinSlack(fractional.Found);
        if (_dives.Work < elapsed * (HasIncumbent ? _dives.Share(0.04, 0.2) : 0.2))
        {
            Dive();
        }
        else if (MaySearch && _searches.Work < elapsed * _searches.Share(0.05, 0.3))
        {
            Search(HasIncumbent && _searches.Calls % 3 != 2 ? _rins : _rens);
        }

        return _workspace.Cutoff < cutoff;
    }

    private void Dive()
    {
        DivingRule rule = (DivingRule)((_dives.Calls + (4 * _workspace.Index)) % DivingRuleCount);
        long extra = HasIncumbent && _dives.Calls > 1 ? _workspace.Elapsed / 10 : 2 * Math.Max(0, _workspace.TotalElapsed - _dives.Work);
        Charge(_dives, () => _diving.Dive(rule, LeastDiveWork + extra));
    }

    private void Search(Neighborhoods neighborhoods)
    {
        long otherWork = _workspace.TotalElapsed - _searches.Work;
        long limit = LeastSearchWork + (long)Math.Min(0.3 * otherWork, 3e8 + (0.05 * otherWork));
        Charge(_searches, () => neighborhoods.Search(limit));
    }

    /// <summary>If it <paramref name="completes"/>, the LP is then asked for better values of the continuous columns.</summary>
    private void Jump(ReadOnlySpan<double> start, bool completes)
    {
        long nonzeros = _workspace.Model.NonzeroCount;
        long patience =
            200_000
            + (HasIncumbent ? Math.Min(_workspace.Elapsed / 10, 500 * nonzeros) : Math.Clamp(_workspace.Elapsed / 4, 50 * nonzeros, 2000 * nonzeros));
        if (!_workspace.Model.HasOrderedSets && FeasibilityJump.Search(_workspace, start, patience) is { } point)
        {
            _workspace.Submit(point);
            if (completes && !_workspace.Model.IsPureInteger)
            {
                _rounding.ByPropagation(point);
            }
        }
    }

    private void Charge(Account account, Action heuristic)
    {
        long start = _workspace.Now;
        long solutions = _workspace.Improvements;
        heuristic();
        account.Record(_workspace.Now - start, _workspace.Improvements > solutions);
    }
}
