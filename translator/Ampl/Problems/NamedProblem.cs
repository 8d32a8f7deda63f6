using Ampl.Evaluation.Entities;
using Ampl.Generation;
using Ampl.Options;
using Ampl.Sets;

namespace Ampl.Problems;

/// <summary>How a solve ended.</summary>
internal sealed record Outcome(int Code = -1, string Message = "", int ExitCode = -1)
{
    /// <summary>Whether a solver started, and then ended with an error.</summary>
    public bool HasSolverFailed => ExitCode is > 0 and not (126 or 127);
}

/// <summary>
/// A problem: the members that it lists or that were declared while it was current, and what commands have dropped, fixed or brought
/// back since.
/// </summary>
internal sealed class NamedProblem(string name, OptionEnvironment environment)
{
    private readonly HashSet<Entity> _joined = [];
    private readonly Dictionary<Entity, (Standing? All, ValueStore? Each)> _changes = [];
    private readonly Dictionary<Entity, (long Version, long DomainVersion, Inclusion Inclusion)> _inclusions = [];
    private (long Version, ILookup<Entity, long> Members)? _listed;
    private long _changeCount;

    public string Name => name;

    public OptionEnvironment Environment { get; set; } = environment;

    /// <summary>Its declaration, and how to evaluate the list in it.</summary>
    public (Entity Entity, Func<List<FamilyMember>> Members)? Declaration { get; init; }

    public Outcome Outcome { get; set; } = new();

    public Dictionary<string, Member> Suffixes { get; } = new(StringComparer.Ordinal);

    /// <summary>The objective that was last optimized.</summary>
    public FamilyMember? Objective { get; set; }

    public long Version => _changeCount + (Declaration?.Entity.Version ?? 0);

    /// <summary>Whether a family was declared while this problem was current.</summary>
    public bool HasJoined(FamilyEntity family) => _joined.Contains(family);

    /// <summary>What commands have made of a family as a whole, and after that of single members.</summary>
    public (Standing? All, ValueStore? Each) ChangesOf(FamilyEntity family) => _changes.GetValueOrDefault(family);

    public void Join(FamilyEntity family)
    {
        _joined.Add(family);
        _changeCount++;
    }

    public void Change(FamilyMember member, Standing standing)
    {
        Entity family = member.Entity;
        (Standing? all, ValueStore? each) = _changes.GetValueOrDefault(family);
        if (member.Ordinal < 0)
        {
            (all, each) = (standing, null);
        }
        else
        {
            (each ??= new(family.Layout.Set)).MoveTo(family.Layout.Set)[member.Ordinal] = Member.Of((int)standing);
        }

        _changes[family] = (all, each);
        _changeCount++;
    }

    /// <summary>Goes back to the declared members.</summary>
    public void Reset()
    {
        _changes.Clear();
        _changeCount++;
    }

    public Inclusion Of(FamilyEntity family)
    {
        (long version, long domainVersion) = (Version, family.DomainVersion);
        if (!_inclusions.TryGetValue(family, out (long Version, long DomainVersion, Inclusion Inclusion) known)
            || (known.Version, known.DomainVersion) != (version, domainVersion))
        {
            _inclusions[family] = known = (version, domainVersion, Compute(family));
        }

        return known.Inclusion;
    }

    /// <summary>The members of a family that are in the problem, or those that are not.</summary>
    public IEnumerable<FamilyMember> Members(FamilyEntity family, bool isIn)
    {
        Inclusion inclusion = Of(family);
        return Enumerable.Range(0, (isIn ? inclusion.IsEmpty : inclusion.IsWhole) ? 0 : (int)family.Domain().Count)
            .Where(ordinal => (inclusion[ordinal] == Standing.In) == isIn)
            .Select(ordinal => new FamilyMember(family, ordinal));
    }

    private Inclusion Compute(FamilyEntity family)
    {
        if (Declaration is { } declared && _listed?.Version != declared.Entity.Version)
        {
            _listed = (declared.Entity.Version, declared.Members().ToLookup(member => member.Entity, member => member.Ordinal));
        }

        (Standing? changed, ValueStore? changes) = _changes.GetValueOrDefault(family);
        long[] listed = changed is null ? [.. _listed?.Members[family] ?? []] : [];
        Standing all = changed ?? (_joined.Contains(family) || listed.Contains(-1) ? Standing.In : Standing.Absent);
        if (changes is null && (all == Standing.In || listed.Length == 0))
        {
            return new(all);
        }

        Standing[] each = new Standing[family.Layout.Set.Count];
        Array.Fill(each, all);
        foreach (long ordinal in listed.Where(ordinal => ordinal >= 0))
        {
            each[ordinal] = Standing.In;
        }

        foreach ((long ordinal, Member standing) in changes?.MoveTo(family.Layout.Set).Entries() ?? [])
        {
            each[ordinal] = (Standing)(int)standing.Number;
        }

        return new(all, each);
    }
}
