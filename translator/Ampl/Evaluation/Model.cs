using Ampl.Evaluation.Entities;
using Ampl.Evaluation.Functions;
using Ampl.Host;
using Ampl.Options;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Evaluation;

/// <summary>The declared entities of a session with their data. <c>reset</c> makes a new one.</summary>
internal sealed class Model(OptionTable options, Interrupt interrupt, StringPool strings) : IDisposable
{
    private const int MostChecksShown = 10;
    private static readonly Comparer<Entity> ByRank = Comparer<Entity>.Create((left, right) => left.Rank.CompareTo(right.Rank));

    private readonly List<Entity> _entities = [];
    private readonly Dictionary<string, Entity> _byName = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Entity> _tables = new(StringComparer.Ordinal);
    private readonly DataValidator _validator = new();
    private readonly List<CheckEntity> _checks = [];
    private readonly Tracker _domains = new();
    private readonly Tracker _families = new();
    private bool _hasLostFamilies;
    private RandomSource? _random;
    private Patterns? _patterns;

    public OptionTable Options { get; } = options;

    public Interrupt Interrupt { get; } = interrupt;

    public StringPool Strings { get; } = strings;

    /// <summary>The entities in the order of their declarations.</summary>
    public IReadOnlyList<Entity> Entities => _entities;

    /// <summary>The domain of all that has no subscripts.</summary>
    public DomainLayout Scalar { get; } = new(new ProductSet());

    public int CheckCount => _checks.Count;

    /// <summary>How many check statements failed when they were last run.</summary>
    public int CheckFailures { get; private set; }

    /// <summary>Whether a string is read as a number where one is needed, as GNU MathProg does.</summary>
    public bool IsMathProg { get; set; }

    /// <summary>Whether loops are planned and invariants hoisted. Without it, expressions are evaluated as written.</summary>
    public bool IsPlanned { get; set; } = true;

    /// <summary>The threads that may share the work on a large entity.</summary>
    public int Threads { get; set; } = Math.Min(Environment.ProcessorCount, 8);

    /// <summary>Functions that add to the built-in ones or replace them.</summary>
    public Dictionary<string, NativeFunction> NativeFunctions { get; } = new(StringComparer.Ordinal);

    /// <summary>Grows with each declaration, deletion and redeclaration.</summary>
    public long StructureVersion { get; private set; }

    /// <summary>Grows with each change of anything that an expression can read.</summary>
    public long Clock { get; private set; }

    /// <summary>Grows with each change of a set or a parameter.</summary>
    public long DataClock { get; private set; }

    /// <summary>Stands for all that is kept outside the evaluator: solution values, suffixes, options and built-in parameters.</summary>
    public Tracker Outside { get; } = new();

    /// <summary>Changes when the members of any variable, constraint or objective may have.</summary>
    public Tracker Domains => Gathered(_domains);

    /// <summary>Changes with anything that the declaration of a variable, a constraint or an objective rests on.</summary>
    public Tracker Families => Gathered(_families);

    public RandomSource Random => _random ??= new(Options[Option.RandomSeed]);

    public Patterns Patterns => LazyInitializer.EnsureInitialized(ref _patterns, () => new Patterns());

    /// <summary>The declared entity of a name; a check is named "check n". Tables have names of their own, which any other entity hides.</summary>
    public Entity? Find(string name) => _byName.GetValueOrDefault(name) ?? FindTable(name);

    public Entity? FindTable(string name) => _tables.GetValueOrDefault(name);

    /// <summary>The entity that a new one of this name would clash with.</summary>
    public Entity? Rival(Entity entity) => NamesOf(entity).GetValueOrDefault(entity.Name);

    /// <summary>The declared entity of a name, or an error that suggests another.</summary>
    public Entity Require(Identifier name) => Find(name.Text)
        ?? throw new AmplException($"{name.Text} is not defined", name.Span).WithHint(Hints.DidYouMean(name.Text, _byName.Keys));

    /// <summary>Adds an entity, in place of the one of its name if there is one. Returns the entity that has left.</summary>
    public Entity? Put(Entity entity)
    {
        Entity? old = Rival(entity);
        if (old is null)
        {
            entity.Rank = StructureVersion;
            _entities.Add(entity);
            _checks.AddRange(entity is CheckEntity check ? [check] : []);
        }
        else if (old != entity)
        {
            entity.Rank = old.Rank;
            _entities[PlaceOf(old)] = entity;
            Release(old);
            RenumberChecks(old);
        }

        if (entity is FamilyEntity && old != entity)
        {
            _domains.AlsoReadFrom(entity.DomainTracker);
            _families.AlsoReadFrom(entity.ValueTracker);
        }

        NamesOf(entity)[entity.Name] = entity;
        StructureVersion++;
        StateChanged();
        return old == entity ? null : old;
    }

    /// <summary><c>delete</c>, or <c>purge</c>, which takes the dependents too. Returns the entities that have left.</summary>
    public List<Entity> Delete(Entity entity, bool purge)
    {
        // A problem only lists its variables and constraints, and does not hold them back.
        List<Entity> dependents = [.. entity.Dependents.Where(dependent => dependent.Kind != EntityKind.Problem)];
        if (!purge && dependents.Count > 0)
        {
            throw new AmplException($"Cannot delete {entity.Name}: {string.Join(", ", dependents.Select(d => d.Name))} " +
                $"depend{(dependents.Count == 1 ? "s" : "")} on it.").WithHint($"purge {entity.Name}; deletes them too");
        }

        List<Entity> deleted = [];
        dependents.ForEach(dependent => deleted.AddRange(Delete(dependent, purge)));
        if (Rival(entity) == entity)
        {
            _entities.RemoveAt(PlaceOf(entity));
            NamesOf(entity).Remove(entity.Name);
            Release(entity);
            RenumberChecks(entity);
            StructureVersion++;
            StateChanged();
            deleted.Add(entity);
        }

        return deleted;
    }

    /// <summary>Notes a change of data.</summary>
    public void Tick() => (Clock, DataClock) = (Clock + 1, DataClock + 1);

    /// <summary>Notes a change of solution values, suffixes or options, on which declarations may depend.</summary>
    public void StateChanged()
    {
        Clock++;
        Outside.Notify();
    }

    /// <summary>Tests the data that the variables, constraints and objectives use, then the check statements.</summary>
    public void Validate()
    {
        _validator.Validate(this);
        RunChecks();
    }

    /// <summary>Runs every check statement, so that one report holds all that fail.</summary>
    public void RunChecks()
    {
        AmplException[] failures = [.. _checks.Select(check => check.Failure()).OfType<AmplException>()];
        if (CheckFailures != failures.Length)
        {
            CheckFailures = failures.Length;
            StateChanged();
        }

        if (failures.Length > 0)
        {
            throw AmplException.Join(failures.Take(MostChecksShown));
        }
    }

    /// <summary>Forgets the data of some entities, or of all.</summary>
    public void ResetData(IEnumerable<Entity>? entities = null)
    {
        foreach (Entity entity in entities ?? _entities)
        {
            entity.ResetData();
        }

        StateChanged();
    }

    /// <summary>Lets data statements give some entities, or all, their values once more.</summary>
    public void UpdateData(IEnumerable<Entity>? entities = null)
    {
        foreach (Entity entity in entities ?? _entities)
        {
            entity.AllowUpdate();
        }
    }

    /// <summary>Closes the processes of some pipe functions, or of all.</summary>
    public void ResetFunctions(IEnumerable<Entity>? entities = null)
    {
        foreach (Entity entity in entities ?? _entities)
        {
            (entity as FunctionEntity)?.Close();
        }
    }

    public void Reseed(long seed) => _random = new(seed);

    public void Dispose() => ResetFunctions();

    private void Release(Entity entity)
    {
        entity.Connect(new Mentions(), new Sources());
        _hasLostFamilies |= entity is FamilyEntity;
        (entity as FunctionEntity)?.Close();
    }

    // A run of deletions pays once for letting go of the families.
    private Tracker Gathered(Tracker tracker)
    {
        if (_hasLostFamilies)
        {
            _hasLostFamilies = false;
            _domains.ReadFrom([.. _entities.OfType<FamilyEntity>().Select(family => family.DomainTracker)]);
            _families.ReadFrom([.. _entities.OfType<FamilyEntity>().Select(family => family.ValueTracker)]);
        }

        return tracker;
    }

    private int PlaceOf(Entity entity) => _entities.BinarySearch(entity, ByRank);

    private Dictionary<string, Entity> NamesOf(Entity entity) => entity.Kind == EntityKind.Table ? _tables : _byName;

    private void RenumberChecks(Entity removed)
    {
        if (removed is not CheckEntity)
        {
            return;
        }

        _checks.Clear();
        _checks.AddRange(_entities.OfType<CheckEntity>());
        int number = 0;
        foreach (CheckEntity check in _checks)
        {
            _byName.Remove(check.Name);
            check.Name = CheckEntity.NameOf(++number);
            _byName[check.Name] = check;
        }
    }
}
