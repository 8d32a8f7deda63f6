using System.Runtime.InteropServices;
using Facet.Mip.Nodes;
using Facet.Mip.Solutions;

namespace Facet.Mip.Branching;

/// <summary>The candidate to branch on, with what is known or expected of each child. One that is cut off needs no node.</summary>
internal readonly record struct Choice(Candidate Candidate, Trial Down, Trial Up)
{
    /// <summary>Whether the children were tried, so that solving them teaches the pseudocosts nothing new.</summary>
    public bool IsTried { get; init; }
}

/// <summary>
/// Picks what to branch on among the candidates of highest priority, by the rule of <c>varsel</c>. The default is reliability
/// branching (Achterberg, Koch and Martin, 2005): pseudocosts, with strong branching where they rest on too few trials,
/// and everywhere as long as it takes a small share of the work.
/// </summary>
internal sealed class BranchSelector(Workspace workspace, Candidates candidates)
{
    private const int ReliableTrials = 4;
    private const int Lookahead = 5;
    private const int FullLookahead = 20;
    private const int LeastIterations = 10;
    private const int MostIterations = 50;
    private const int MostTrials = 100;
    private const double DecisiveInferences = 10;

    private readonly Pseudocosts _pseudocosts = workspace.Pseudocosts;
    private readonly StrongBrancher _strongBrancher = new(workspace);
    private readonly List<(double Score, int Index)> _ranking = [];
    private readonly Dictionary<int, Choice> _triedHere = [];

    /// <summary>The work and iterations of the nodes' own LPs, which set the budget for strong branching.</summary>
    private long _nodeWork;
    private long _nodeIterations;
    private long _nodeCount;

    public void StartNode(long work, long iterations)
    {
        _nodeWork += work;
        _nodeIterations += iterations;
        _nodeCount++;
        _triedHere.Clear();
    }

    /// <summary>The objective that the pseudocosts expect of the best solution in the node.</summary>
    public double Estimate(double objective)
    {
        foreach (Candidate candidate in candidates.Found)
        {
            objective += Math.Min(ExpectedGain(candidate, false), ExpectedGain(candidate, true));
        }

        return objective;
    }

    public Choice Select(double objective)
    {
        int rule = workspace.Settings.VariableSelection;
        Rank(rule, objective);
        Candidate first = candidates.Found[_ranking[0].Index];
        return rule is 0 or 3 ? SelectByTrials(objective, triesAll: rule == 3) : Untried(first, objective);
    }

    /// <summary>Whether the up child is to be solved first: as advised, else up on a plateau, else towards the incumbent, else where more follows.</summary>
    public bool PrefersUp(in Choice choice, double objective)
    {
        Candidate candidate = choice.Candidate;
        bool isColumn = candidate.Entity < workspace.Model.ColumnCount;
        int direction = isColumn ? workspace.Model.Directions[candidate.Entity] : 0;
        direction = direction != 0 ? direction : workspace.Settings.Branch;
        if (direction != 0)
        {
            return direction > 0;
        }

        if (!isColumn)
        {
            return choice.Up.Gain <= choice.Down.Gain;
        }

        double upInferences = 1 + _pseudocosts.MeanInferences(Pseudocosts.SideOf(candidate.Entity, true));
        double downInferences = 1 + _pseudocosts.MeanInferences(Pseudocosts.SideOf(candidate.Entity, false));

        // Where the objective does not move, branches that imply nothing only wander, and the incumbent mostly points to those.
        if (upInferences > DecisiveInferences * downInferences && objective <= workspace.LowerBound + Incumbent.Resolution(objective))
        {
            return true;
        }

        if (workspace.IncumbentValues is { } best)
        {
            return best[candidate.Entity] > candidate.Split + 0.5;
        }

        return candidate.DownDistance * upInferences >= 0.5 * candidate.UpDistance * downInferences;
    }

    private double ExpectedGain(in Candidate candidate, bool up) =>
        candidate.Distance(up) * _pseudocosts.UnitGain(Pseudocosts.SideOf(candidate.Entity, up));

    private Choice Untried(in Candidate candidate, double objective) =>
        new(candidate, new Trial(ExpectedGain(candidate, false), objective), new Trial(ExpectedGain(candidate, true), objective));

    private double Score(in Choice choice) =>
        _pseudocosts.Score(choice.Candidate.Entity, choice.Down.Gain, choice.Up.Gain) / Weariness(choice.Candidate.Entity);

    /// <summary>Grows with the splits of a wide column on this path, which could otherwise move it a step at a time almost for ever.</summary>
    private double Weariness(int entity)
    {
        if (entity >= workspace.Model.ColumnCount || workspace.Model.IsBinary[entity])
        {
            return 1;
        }

        int splits = workspace.Domain.Trail.LocalDecisions(2 * entity) + workspace.Domain.Trail.LocalDecisions((2 * entity) + 1);
        return Math.ScaleB(1, Math.Clamp(splits - 3, 0, 100));
    }

    private void Rank(int rule, double objective)
    {
        ReadOnlySpan<Candidate> found = CollectionsMarshal.AsSpan(candidates.Found);
        long highest = long.MinValue;
        _ranking.Clear();
        for (int index = 0; index < found.Length; index++)
        {
            long rank = (2L * candidates.PriorityOf(found[index])) + (candidates.ReplacesMembers(found[index]) ? 1 : 0);
            if (rank > highest)
            {
                highest = rank;
                _ranking.Clear();
            }

            if (rank == highest)
            {
                _ranking.Add((rule is 1 or -1 ? -rule * found[index].Infeasibility : -Score(Untried(found[index], objective)), index));
            }
        }

        CollectionsMarshal.AsSpan(_ranking).Sort();
        workspace.AddWork(60 * found.Length);
    }

    private Choice SelectByTrials(double objective, bool triesAll)
    {
        double budget = (workspace.Nesting == 0 ? 1e8 : 3e6) + (0.5 * Math.Clamp(2 * _strongBrancher.Yield, 0.15, 1) * _nodeWork);
        int reliability = triesAll || _strongBrancher.Work < 0.2 * _strongBrancher.Yield * _nodeWork ? int.MaxValue
            : _strongBrancher.Work < budget ? ReliableTrials
            : _strongBrancher.Work < 2 * budget ? 1
            : 0;
        long iterationLimit = Math.Clamp(2 * _nodeIterations / Math.Max(1, _nodeCount), LeastIterations, MostIterations);
        int lookahead = triesAll ? FullLookahead : Lookahead;
        Choice best = default;
        double bestScore = double.NegativeInfinity;
        int trials = 0;
        int sinceBest = 0;
        foreach ((double negatedScore, int index) in _ranking)
        {
            Candidate candidate = candidates.Found[index];
            double score = -negatedScore;
            if (_triedHere.TryGetValue(candidate.Entity, out Choice choice) && choice.Candidate.Split == candidate.Split)
            {
                choice = choice with { Candidate = candidate };
                score = Score(choice);
            }
            else if (_pseudocosts.Reliability(candidate.Entity) < reliability && trials < MostTrials && _ranking.Count > 1)
            {
                if (trials++ == 0)
                {
                    workspace.Lp.Save();
                }

                choice = Try(candidate, objective, iterationLimit);
                if (choice.Down.IsCutOff || choice.Up.IsCutOff || workspace.ShouldStop())
                {
                    return choice;
                }

                _triedHere[candidate.Entity] = choice;
                score = Score(choice);
                sinceBest++;
            }
            else
            {
                choice = Untried(candidate, objective);
                sinceBest++;
            }

            if (!(score <= bestScore))
            {
                best = choice;
                bestScore = score;
                sinceBest = 0;
            }
            else if (sinceBest >= lookahead)
            {
                break;
            }
        }

        return best;
    }

    private Choice Try(in Candidate candidate, double objective, long iterationLimit)
    {
        Choice guess = Untried(candidate, objective);
        Trial up = _strongBrancher.Try(candidate, true, objective, iterationLimit);
        Trial down = up.IsCutOff ? guess.Down : _strongBrancher.Try(candidate, false, objective, iterationLimit);
        return new Choice(candidate, Known(down, guess.Down), Known(up, guess.Up)) { IsTried = true };

        static Trial Known(Trial trial, Trial guess) => double.IsNaN(trial.Gain) ? trial with { Gain = guess.Gain } : trial;
    }
}
