namespace Facet.Mip.Cuts;

/// <summary>
/// Holds the cuts that have been found, in the relaxation or not, until they have long been of no use. From the violated
/// ones it selects greedily by efficacy, passing over any that is nearly parallel to one already taken.
/// </summary>
internal sealed class CutPool(SeparationPoint point)
{
    /// <summary>The least distance by which a cut must remove the point.</summary>
    public const double LeastEfficacy = 1e-5;

    private const int GreatestAge = 30;
    private const double GreatestParallelism = 0.7;
    private const double LeastShareOfBest = 0.05;

    private readonly List<Member> _members = [];
    private readonly Dictionary<ulong, Member> _byHash = [];
    private readonly double[] _scattered = new double[point.ColumnCount];
    private readonly long _capacity = 50_000 + (5L * point.Program.Matrix.NonzeroCount);
    private long _entries;

    /// <summary>The number of the separator whose cuts are being added.</summary>
    public int Source { get; set; }

    /// <summary>The cuts of the latest selection, each with its separator and its violation then.</summary>
    public Dictionary<Cut, (int Source, double Violation)> LastSelected { get; private set; } = [];

    /// <summary>Called with each new cut.</summary>
    public Action<Cut>? Check { get; set; }

    /// <summary>Takes a cut in, unless the pool has the same one or a tighter copy.</summary>
    public bool Add(Cut cut)
    {
        Check?.Invoke(cut);
        Member member = new(cut) { Source = Source };
        if (_byHash.TryGetValue(member.Hash, out Member? twin))
        {
            if (twin.Cut.Upper / twin.Norm <= (cut.Upper / member.Norm) + LeastEfficacy)
            {
                return false;
            }

            twin.Age = int.MaxValue / 2;
        }

        _byHash[member.Hash] = member;
        _members.Add(member);
        _entries += cut.Columns.Length;
        return true;
    }

    /// <summary>The best of the violated cuts that are not in the relaxation, up to a count and a total of entries.</summary>
    public List<Cut> Select(IReadOnlyList<Cut> inRelaxation, int mostCuts, long mostEntries)
    {
        List<Member> violated = Review(inRelaxation);
        List<Member> taken = [];
        foreach (Member candidate in violated.OrderByDescending(member => member.Score))
        {
            if (taken.Count == mostCuts || mostEntries <= 0 || (taken.Count >= 10 && candidate.Score < LeastShareOfBest * taken[taken.Count / 4].Score))
            {
                break;
            }

            if (!IsParallelToAny(candidate, taken))
            {
                taken.Add(candidate);
                candidate.Age = 0;
                mostEntries -= candidate.Cut.Columns.Length;
            }
        }

        LastSelected = taken.ToDictionary(member => member.Cut, member => (member.Source, member.Cut.ActivityAt(point.Values) - member.Cut.Upper));
        return taken.ConvertAll(member => member.Cut);
    }

    /// <summary>Ages the cuts outside the relaxation, forgets the old ones, and scores those that are violated.</summary>
    private List<Member> Review(IReadOnlyList<Cut> inRelaxation)
    {
        HashSet<Cut> active = [.. inRelaxation];
        List<Member> violated = [];
        int greatestAge = _entries > _capacity ? (int)(GreatestAge * _capacity / (4 * _entries)) : GreatestAge;
        int kept = 0;
        for (int k = 0; k < _members.Count; k++)
        {
            Member member = _members[k];
            member.Age = active.Contains(member.Cut) ? 0 : member.Age + 1;
            if (member.Age > greatestAge + 1)
            {
                Forget(member);
                continue;
            }

            _members[kept++] = member;
            if (member.Age > 0 && Score(member))
            {
                violated.Add(member);
            }
        }

        _members.RemoveRange(kept, _members.Count - kept);
        point.Work += _entries + (20L * kept);
        return violated;
    }

    private void Forget(Member member)
    {
        _entries -= member.Cut.Columns.Length;
        if (_byHash.GetValueOrDefault(member.Hash) == member)
        {
            _byHash.Remove(member.Hash);
        }
    }

    /// <summary>The distance to the cut, over the columns that can move toward it, discounted by its length.</summary>
    private bool Score(Member member)
    {
        Cut cut = member.Cut;
        double violation = cut.ActivityAt(point.Values) - cut.Upper;
        if (violation <= Math.Max(LeastEfficacy * member.Norm, 10 * SeparationPoint.Tolerance))
        {
            return false;
        }

        double squares = 0;
        for (int k = 0; k < cut.Columns.Length; k++)
        {
            (int column, double value) = (cut.Columns[k], cut.Values[k]);
            if ((value > 0 ? point.Values[column] - point.Lower[column] : point.Upper[column] - point.Values[column]) > SeparationPoint.Tolerance)
            {
                squares += value * value;
            }
        }

        member.Score = squares == 0 ? 1e6 : violation / Math.Sqrt(squares * cut.Columns.Length);
        return true;
    }

    private bool IsParallelToAny(Member candidate, List<Member> taken)
    {
        Cut cut = candidate.Cut;
        for (int k = 0; k < cut.Columns.Length; k++)
        {
            _scattered[cut.Columns[k]] = cut.Values[k];
        }

        bool isParallel = false;
        for (int k = 0; k < taken.Count && !isParallel; k++)
        {
            Member other = taken[k];
            if ((other.Signature & candidate.Signature) != 0)
            {
                isParallel = other.Cut.ActivityAt(_scattered) > GreatestParallelism * other.Norm * candidate.Norm;
                point.Work += other.Cut.Columns.Length;
            }
        }

        foreach (int column in cut.Columns)
        {
            _scattered[column] = 0;
        }

        point.Work += taken.Count;
        return isParallel;
    }

    private sealed class Member
    {
        public Member(Cut cut)
        {
            Cut = cut;
            double squares = 0;
            foreach (double value in cut.Values)
            {
                squares += value * value;
            }

            Norm = Math.Sqrt(squares);
            for (int k = 0; k < cut.Columns.Length; k++)
            {
                Hash += Presolve.Workspace.ParallelLines.HashEntry(cut.Columns[k], cut.Values[k] / Norm);
                Signature |= 1UL << (cut.Columns[k] & 63);
            }
        }

        public Cut Cut { get; }

        public int Source { get; init; }

        public double Norm { get; }

        public ulong Hash { get; }

        /// <summary>The columns, hashed to bits.</summary>
        public ulong Signature { get; }

        /// <summary>The selections since the cut was last in the relaxation.</summary>
        public int Age { get; set; }

        public double Score { get; set; }
    }
}
