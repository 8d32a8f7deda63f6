using System.Runtime.InteropServices;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Propagation;

namespace Facet.Mip.Symmetry;

/// <summary>
/// Orbital branching and fixing (Ostrowski, Linderoth, Rossi and Smriglio, 2011). Order the leaves of the tree with up branches
/// first, and keep only the first of any symmetric solutions. If a permutation g keeps true the up branches above a down branch
/// x[j] ≤ k, then a solution with x[g(j)] > k has a twin with x[j] > k, which lies further left; so x[g(j)] ≤ k may be imposed.
/// The permutations are the group's listed ones and, while that pays, generators of the subgroup that keeps the node's up branches.
/// </summary>
internal sealed class SymmetryBreaker(Workspace workspace, SymmetryGroup group)
{
    private const double LeastShare = 0.01;
    private const double GreatestShare = 0.25;

    private readonly Domain _domain = workspace.Domain;
    private readonly PermutationList _listed = group.Listed;

    // The branchings from the root down, and the up branches among them.
    private readonly List<(Bound Bound, bool IsPinned)> _path = [];
    private readonly List<Bound> _pinned = [];
    private readonly int[] _stamps = new int[group.Listed.Elements.Count];
    private readonly bool[] _isUsable = new bool[group.Listed.Elements.Count];
    private readonly HashSet<Bound> _reached = [];
    private readonly Budget _fixingBudget = new();
    private readonly Budget _searchBudget = new();
    private AutomorphismSearch? _search;
    private (Bound[]? Pinned, List<Permutation> Generators) _stabilizer = (null, []);
    private int _stamp;
    private int _spreadCount;

    /// <summary>A down branch at the domain's node, followed by its images that do not hold yet.</summary>
    public Bound[] WidenDownBranch(Bound branch, Node node)
    {
        ReadPath(node);
        _reached.Clear();
        _reached.Add(branch);
        List<Bound> orbit = [branch];
        Close(orbit, Stabilizer());
        orbit.RemoveAll(_domain.Holds);
        return [.. orbit];
    }

    /// <summary>Adds the bounds that the down branches above the domain's node imply, and the domain lacks.</summary>
    public void Deduce(Node node, List<Bound> bounds)
    {
        if (!_fixingBudget.Allows(workspace.Elapsed))
        {
            return;
        }

        ReadPath(node);
        long start = workspace.Now;
        _stamp++;
        foreach ((Bound bound, bool isPinned) in _path)
        {
            foreach ((int element, _) in isPinned ? [] : _listed.MovesOf(bound.Column))
            {
                if (_stamps[element] != _stamp)
                {
                    _stamps[element] = _stamp;
                    FollowPath(_listed.Elements[element], bounds);
                }
            }
        }

        _fixingBudget.Note(workspace.Now - start, bounds.Count > 0);
        if (node.IsPinned && Stabilizer() is { Count: > 0 } generators)
        {
            _reached.Clear();
            List<Bound> orbits = [.. _path.Where(step => !step.IsPinned).Select(step => step.Bound).Where(_reached.Add)];
            Close(orbits, generators);
            bounds.AddRange(orbits.Where(bound => !_domain.Holds(bound)));
        }
    }

    /// <summary>Extends the global bounds that have been learnt since the last call to all their images.</summary>
    public void SpreadGlobalBounds()
    {
        if (_spreadCount == _domain.GlobalChangeCount)
        {
            return;
        }

        List<Bound> learnt = [];
        for (; _spreadCount < _domain.GlobalChangeCount; _spreadCount++)
        {
            ref readonly TrailEntry entry = ref _domain.Trail[_spreadCount];
            learnt.Add(new Bound(entry.Side, entry.Value));
        }

        List<Bound> images = group.Orbits.Spread(learnt);
        workspace.AddWork(20L * (learnt.Count + images.Count));
        images.RemoveAll(image => image.Value <= _domain.Trail.GlobalBounds[image.Side]);
        images.ForEach(workspace.Learner.AddGlobalBound);
    }

    private void ReadPath(Node node)
    {
        _path.Clear();
        AddStep(node.Branching, node.IsPinned ? node.Branching.Length : 0);
        for (PathStep? step = node.Parent; step?.Parent is not null; step = step.Parent)
        {
            AddStep(step.Bounds, step.PinnedCount);
        }

        _path.Reverse();
        _pinned.Clear();
        _pinned.AddRange(_path.Where(step => step.IsPinned).Select(step => step.Bound));
        workspace.AddWork(20L * _path.Count);
    }

    private void AddStep(Bound[] bounds, int pinnedCount)
    {
        foreach (Bound bound in bounds.AsSpan(0, Math.Min(bounds.Length, Math.Max(1, pinnedCount))))
        {
            _path.Add((bound, pinnedCount > 0));
        }
    }

    /// <summary>
    /// Goes down the path for as long as the images of the up branches hold. If the first that does not hold would lead to a
    /// contradiction further down, it is false.
    /// </summary>
    private void FollowPath(Permutation element, List<Bound> bounds)
    {
        Bound? assumed = null;
        foreach ((Bound bound, bool isPinned) in _path)
        {
            Bound image = element[bound];
            workspace.AddWork(12);
            if (_domain.Holds(image))
            {
                continue;
            }

            bool isDenied = _domain.Holds(image.Complement());
            if (isPinned && (isDenied || assumed is not null))
            {
                return;
            }

            if (isPinned)
            {
                assumed = image;
            }
            else if (assumed is null || isDenied)
            {
                bounds.Add(assumed?.Complement() ?? image);
                if (isDenied)
                {
                    return;
                }
            }
        }
    }

    /// <summary>Extends bounds by all their images. The twin takes at each column the value of its image, so a bound passes to the image.</summary>
    private void Close(List<Bound> orbit, List<Permutation> generators)
    {
        _stamp++;
        int next = 0;
        CloseUnderListed(orbit, ref next);
        int listedCount = orbit.Count;
        for (int k = 0; k < orbit.Count && generators.Count > 0; k++)
        {
            foreach (Permutation generator in generators)
            {
                Reach(generator[orbit[k]], orbit);
            }

            workspace.AddWork(20L * generators.Count);
            CloseUnderListed(orbit, ref next);
        }

        if (orbit.Skip(listedCount).Any(bound => !_domain.Holds(bound)))
        {
            _searchBudget.NoteSuccess();
        }
    }

    private void CloseUnderListed(List<Bound> orbit, ref int next)
    {
        for (; next < orbit.Count; next++)
        {
            Bound bound = orbit[next];
            workspace.AddWork(10L * _listed.MovesOf(bound.Column).Length);
            foreach ((int element, int image) in _listed.MovesOf(bound.Column))
            {
                if (IsUsable(element))
                {
                    Reach(bound with { Side = (2 * image) + (bound.Side & 1) }, orbit);
                }
            }
        }
    }

    private void Reach(Bound bound, List<Bound> orbit)
    {
        if (_reached.Add(bound))
        {
            orbit.Add(bound);
        }
    }

    private bool IsUsable(int element)
    {
        if (_stamps[element] != _stamp)
        {
            _stamps[element] = _stamp;
            _isUsable[element] = KeepsPinned(_listed.Elements[element]);
        }

        return _isUsable[element];
    }

    private bool KeepsPinned(Permutation element)
    {
        int kept = 0;
        while (kept < _pinned.Count && _domain.Holds(element[_pinned[kept]]))
        {
            kept++;
        }

        workspace.AddWork(12L * (kept + 1));
        return kept == _pinned.Count;
    }

    private List<Permutation> Stabilizer()
    {
        ReadOnlySpan<Bound> pinned = CollectionsMarshal.AsSpan(_pinned);
        if (_stabilizer.Pinned is { } known && pinned.SequenceEqual(known))
        {
            return _stabilizer.Generators;
        }

        if (group.IsListedWhole || pinned.IsEmpty || !_searchBudget.Allows(workspace.Elapsed))
        {
            return [];
        }

        _search ??= group.NewSearch(workspace.Context);
        long start = _search.Work;
        _stabilizer = ([.. pinned], _search.FindGenerators(pinned, 2_000_000 + (workspace.Elapsed / 20)));
        _stabilizer.Generators.RemoveAll(generator => !KeepsPinned(generator));
        workspace.AddWork(_search.Work - start);
        _searchBudget.Note(_search.Work - start, succeeded: false);
        return _stabilizer.Generators;
    }

    /// <summary>A share of the work that grows with the rate of success.</summary>
    private sealed class Budget
    {
        private long _work;
        private long _calls;
        private long _successes;

        public bool Allows(long elapsed) => _work <= 1_000_000 + (elapsed * Math.Min(GreatestShare, LeastShare + ((_successes + 1.0) / (_calls + 4))));

        public void Note(long work, bool succeeded)
        {
            _work += work;
            _calls++;
            _successes += succeeded ? 1 : 0;
        }

        public void NoteSuccess() => _successes++;
    }
}
