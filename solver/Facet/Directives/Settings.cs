namespace Facet.Directives;

/// <summary>What the directives ask for. <see cref="DirectiveTable"/> gives each one's name, range and meaning.</summary>
internal sealed record Settings
{
    // The problem.
    public ObjectiveSense Sense { get; set; }
    public bool Relax { get; set; }
    public bool HonorsSets { get; set; } = true;
    public int ObjectiveNumber { get; set; } = 1;
    public double StrictGap { get; set; } = 1e-4;

    // Several objectives.
    public bool UsesAllObjectives { get; set; }
    public bool WeightsFollowFirstSense { get; set; }
    public bool UsesObjectiveOptions { get; set; } = true;
    public ObjectiveTrait[] ObjectiveTraits { get; set; } = [];

    // Several solutions.
    public string? PoolStub { get; set; }
    public bool CountsSolutions { get; set; }
    public bool KeepsPool => CountsSolutions || PoolStub is not null;
    public PoolMode PoolMode { get; set; } = PoolMode.Best;
    public int? PoolCapacity { get; set; }
    public int? PopulateLimit { get; set; }
    public int PoolLimit => Math.Min(PoolCapacity ?? PopulateLimit ?? 10, PopulateLimit ?? int.MaxValue);
    public double PoolGap { get; set; } = double.PositiveInfinity;
    public double AbsolutePoolGap { get; set; } = double.PositiveInfinity;

    // The relaxation of an infeasible problem.
    public int FeasRelax { get; set; }
    public int FeasOpt { get; set; }
    public ViolationMeasure FeasOptMeasure { get; set; }
    public bool AllowsViolations => FeasRelax > 0 || FeasOpt > 0;
    public double LowerPenalty { get; set; } = 1;
    public double UpperPenalty { get; set; } = 1;
    public double RowPenalty { get; set; } = 1;

    // The choice of algorithm.
    public LpMethod Method { get; set; }
    public bool IsMethodQuiet { get; set; }
    public Formulation Formulation { get; set; }
    public int? DualThreshold { get; set; }
    public int NetOpt { get; set; } = 1;
    public int NetFinder { get; set; } = 1;
    public int Threads { get; set; }
    public int ThreadCount => Math.Min(Threads > 0 ? Threads : Environment.ProcessorCount, Hosting.Threads.Most);

    // Preprocessing.
    public bool Presolve { get; set; } = true;
    public bool Aggregate { get; set; } = true;
    public int AggregationLimit { get; set; } = 10;
    public bool PresolveStatistics { get; set; }
    public int Scale { get; set; }

    // Simplex.
    public int Crash { get; set; } = 1;
    public int PrimalGradient { get; set; }
    public int DualGradient { get; set; }
    public int Pricing { get; set; }
    public int Refactor { get; set; }
    public double Perturbation { get; set; } = 1e-4;
    public bool PerturbAtOutset { get; set; }
    public double Feasibility { get; set; } = 1e-6;
    public double Optimality { get; set; } = 1e-6;
    public double Markowitz { get; set; } = 0.01;
    public int? NamedSingularLimit { get; set; }
    public int SingularLimit { get => NamedSingularLimit ?? 10; set => NamedSingularLimit = value; }

    // Barrier.
    public int BarrierFactor { get; set; }
    public double BarrierObjectiveRange { get; set; } = 1e15;
    public double BarrierVariableUpper { get; set; } = 1e20;
    public double? NamedComplementarityTolerance { get; set; }
    public double ComplementarityTolerance { get => NamedComplementarityTolerance ?? 1e-8; set => NamedComplementarityTolerance = value; }
    public int DenseColumnThreshold { get; set; }
    public double? NamedGrowth { get; set; }
    public double Growth { get => NamedGrowth ?? 1e6; set => NamedGrowth = value; }
    public int Ordering { get; set; }
    public bool Crossover { get; set; } = true;

    // Starting and stopping.
    public int? NamedBarrierIterationLimit { get; set; }
    public long IterationLimit { get; set; } = long.MaxValue;
    public double TimeLimit { get; set; } = 1e75;
    public double LowerObjective { get; set; } = -1e75;
    public double UpperObjective { get; set; } = 1e75;
    public int BasisUse { get; set; } = 3;
    public string? StartBasis { get; set; }
    public string? EndBasis { get; set; }
    public string? StartVector { get; set; }
    public string? EndVector { get; set; }

    // Integer preprocessing and search.
    public int Cliques { get; set; }
    public int Covers { get; set; }
    public int Cuts { get; set; }
    public int CliqueCuts => Cliques != 0 ? Cliques : Cuts;
    public int CoverCuts => Covers != 0 ? Covers : Cuts;
    public bool UsesMipStart { get; set; } = true;
    public bool UsesPriorities { get; set; } = true;
    public bool Sos2 { get; set; } = true;
    public bool SosScan { get; set; }
    public double Backtrack { get; set; } = 0.85;
    public int NodeSelection { get; set; } = 1;
    public int VariableSelection { get; set; }
    public int PiecewiseConstraintPriority { get; set; } = 1;
    public int PiecewiseObjectivePriority { get; set; } = 2;
    public int Branch { get; set; }
    public int Heuristic { get; set; }
    public bool ReducedCostFixing { get; set; } = true;
    public LpMethod StartAlgorithm { get; set; }
    public LpMethod MipAlgorithm { get; set; }

    // Relaxed optimality.
    public double MipGap { get; set; } = 1e-4;
    public double AbsoluteMipGap { get; set; }
    public double LowerCutoff { get; set; } = -1e75;
    public double UpperCutoff { get; set; } = 1e75;
    public double ObjectiveDifference { get; set; }
    public double RelativeObjectiveDifference { get; set; }
    public double Integrality { get; set; } = 1e-5;

    // Halting and resuming the search.
    public long SolutionLimit { get; set; } = long.MaxValue;
    public long NodeLimit { get; set; } = long.MaxValue;
    public double TimeLimitWithSolution { get; set; } = 1e75;
    public double LowerObjectiveStop { get; set; } = -1e75;
    public double UpperObjectiveStop { get; set; } = 1e75;
    public double TreeMemory { get; set; } = 1e75;
    public string? StartTree { get; set; }
    public string? EndTree { get; set; }

    // Output. A level that was not named follows outlev.
    public int OutputLevel { get; set; }
    public int? NamedDisplay { get; set; }
    public int? NamedBarrierDisplay { get; set; }
    public int? NamedMipDisplay { get; set; }
    public int? NamedMipInterval { get; set; }
    public int Display { get => NamedDisplay ?? OutputLevel; set => NamedDisplay = value; }
    public int MipDisplay { get => NamedMipDisplay ?? 2 * OutputLevel; set => NamedMipDisplay = value; }
    public int MipInterval { get => NamedMipInterval ?? (NamedMipDisplay is null ? 1000 : 1); set => NamedMipInterval = value; }
    public int BarrierDisplay
    {
        get => NamedBarrierDisplay ?? (Method == LpMethod.Barrier && !IsMethodQuiet ? 1 : OutputLevel);
        set => NamedBarrierDisplay = value;
    }

    public string? LogFile { get; set; }
    public string? ProblemFile { get; set; }
    public string? EndSolution { get; set; }
    public string? EndValues { get; set; }
    public bool Timing { get; set; }
    public bool ShowVersion { get; set; }
    public int WantSolution { get; set; }

    // Analysis.
    public int Sensitivity { get; set; }
    public bool RangesFixedLp { get; set; }
    public int Rays { get; set; } = 3;
    public bool FindIis { get; set; }
    public int ReturnMipGap { get; set; }
    public bool ReturnBestBound { get; set; }
    public bool ReturnBestNode { get; set; }
    public int ReturnTimes { get; set; }
    public bool ReturnCounts { get; set; }

    public IEnumerable<string> FilesToWrite =>
        new[] { EndBasis, EndVector, EndTree, EndSolution, EndValues, ProblemFile, LogFile, PoolFile(1) }.OfType<string>();

    public bool HasObjectiveLimit => LowerObjective > -1e75 || UpperObjective < 1e75;

    /// <summary>Whether a directive has a meaning only for the primal simplex method, which the automatic choice then takes.</summary>
    public bool PrefersPrimal => HasObjectiveLimit || PrimalGradient != 0 || Pricing != 0;

    /// <summary>Whether the directives name or steer the general simplex method, so that no other may take its place unasked.</summary>
    public bool NamesSimplex => Method is LpMethod.Primal or LpMethod.Dual || PrefersPrimal || DualGradient != 0 || Crash != 1 || Refactor != 0
        || PerturbAtOutset || NamedSingularLimit is not null || IterationLimit != long.MaxValue;

    /// <param name="method">The method for an LP.</param>
    /// <param name="isQuiet">Whether the barrier method logs only when it is asked to, as the others do.</param>
    public void ChooseMethod(LpMethod method, bool isQuiet = false)
    {
        Method = method;
        IsMethodQuiet = isQuiet;
    }

    /// <summary>The file for a solution of the pool, counted from 1; null if no files are wanted.</summary>
    public string? PoolFile(int number) => PoolStub is null ? null : $"{PoolStub}{number}.sol";

    /// <summary>A copy with no logs and no files, for a solve inside another.</summary>
    public Settings ForSubproblem() => this with
    {
        OutputLevel = 0,
        Display = 0,
        BarrierDisplay = 0,
        MipDisplay = 0,
        PresolveStatistics = false,
        StartBasis = null,
        EndBasis = null,
        StartVector = null,
        EndVector = null,
        StartTree = null,
        EndTree = null,
    };
}

/// <summary>The numbers are those of <c>startalgorithm</c> and <c>mipalgorithm</c>.</summary>
internal enum LpMethod
{
    Automatic,
    Primal,
    Dual,
    Network,
    Barrier,
}

internal enum Formulation
{
    Automatic,
    Primal,
    Dual,
}

internal enum ObjectiveSense
{
    AsGiven,
    Minimize,
    Maximize,
}

/// <summary>The numbers are those of <c>sol:poolmode</c>.</summary>
internal enum PoolMode
{
    Incumbents,
    SomeEffort,
    Best,
}

/// <summary>In the order of <c>alg:feasrelax</c>.</summary>
internal enum ViolationMeasure
{
    Sum,
    Squares,
    Count,
}

/// <summary>A directive's value for a suffix of one objective, counted from 1.</summary>
internal sealed record ObjectiveTrait(int Objective, string Suffix, double Value);
