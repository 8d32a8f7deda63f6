namespace Facet.Directives;

/// <summary>Every directive. This one table drives parsing, the echo, <c>facet -=</c> and docs/directives.md.</summary>
internal static class DirectiveTable
{
    private const double Any = double.PositiveInfinity;

    public static DirectiveGroup[] Groups { get; } =
    [
        new("The problem",
        [
            Word("minimize", s => s.Sense = ObjectiveSense.Minimize, "Minimize the objective, whatever the model says."),
            Word("maximize", s => s.Sense = ObjectiveSense.Maximize, "Maximize the objective, whatever the model says."),
            Flag("relax", "0", (s, v) => s.Relax = v, "Ignore integrality and special ordered sets."),
            Flag("sos", "1", (s, v) => s.HonorsSets = v, "Honor the special ordered sets that the suffixes .sosno and .ref declare."),
            Integer("objno", 0, Any, "1", (s, v) => s.ObjectiveNumber = v, "Which objective to use; 0 looks only for a feasible point."),
            Real("cvt:mip:eps", 0, Any, "0.0001", (s, v) => s.StrictGap = v, "How far apart the sides of <, > and != must be, unless they are integers.")
                with { Aliases = ["cvt:cmp:eps", "cmp:eps"] },
        ]),
        new("Several objectives",
        [
            Level("obj:multi", 2, (s, v) => s.UsesAllObjectives = v > 0,
                "1 or 2 optimizes all objectives from the highest .objpriority down, and blends those of equal priority by .objweight.")
                with { Aliases = ["multiobj"] },
            Integer("obj:multi:weight", 1, 2, "2", (s, v) => s.WeightsFollowFirstSense = v == 1,
                "An objective with a positive weight is optimized in: 1 the sense of the first objective, 2 its own."),
            Flag("obj:multi:options", "1", (s, v) => s.UsesObjectiveOptions = v, "Read a suffix .option_NAME of an objective as the directive NAME for its pass."),
            Trait("priority", DirectiveKind.Integer, -Any),
            Trait("weight", DirectiveKind.Real, -Any),
            Trait("abstol", DirectiveKind.Real, 0),
            Trait("reltol", DirectiveKind.Real, 0),
        ]),
        new("Several solutions",
        [
            File("sol:stub", (s, v) => s.PoolStub = v, "Write a pool of solutions to this name followed by 1.sol, 2.sol and so on, and count them."),
            Flag("sol:count", "0", (s, v) => s.CountsSolutions = v, "Return the number of solutions in the pool in .nsol and .npool."),
            Integer("sol:poolmode", 0, 2, "2", (s, v) => s.PoolMode = (PoolMode)v,
                "The pool has: 0 the solutions that the search came upon, 1 also those that short searches find, 2 the best that there are."),
            Integer("sol:poollimit", 1, Any, "10, or sol:poolpopulatelim", (s, v) => s.PoolCapacity = v, "The most solutions in the pool."),
            Integer("sol:poolpopulatelim", 1, Any, "no limit", (s, v) => s.PopulateLimit = v, "The same; of the two, the lower holds."),
            Real("sol:poolgap", 0, Any, "no limit", (s, v) => s.PoolGap = v, "Leave out solutions that are worse than the best by more than this times abs(best)."),
            Real("sol:poolgapabs", 0, Any, "no limit", (s, v) => s.AbsolutePoolGap = v, "Leave out solutions that are worse than the best by more than this."),
        ]),
        new("Relaxing an infeasible problem",
        [
            Integer("alg:feasrelax", 0, 6, "0", (s, v) => s.FeasRelax = v,
                "Minimize the weighted violations of constraints and bounds: 1 their sum, 2 their squares, 3 their number. 4, 5 and 6 then optimize the objective."),
            Real("alg:lbpen", -Any, Any, "1", (s, v) => s.LowerPenalty = v, "The weight of lower bounds, unless the suffix .lbpen is sent; a negative one allows no violation."),
            Real("alg:ubpen", -Any, Any, "1", (s, v) => s.UpperPenalty = v, "The same for upper bounds and .ubpen."),
            Real("alg:rhspen", -Any, Any, "1", (s, v) => s.RowPenalty = v, "The same for constraints and .rhspen."),
            Level("feasopt", 2, (s, v) => s.FeasOpt = v, "If the problem is infeasible: 1 minimizes the violations, 2 then optimizes the objective."),
            Integer("feasoptobj", 1, 3, "1", (s, v) => s.FeasOptMeasure = v == 1 ? ViolationMeasure.Sum : v == 2 ? ViolationMeasure.Count : ViolationMeasure.Squares,
                "What feasopt minimizes: 1 the sum of the violations, 2 their number, 3 their squares."),
        ]),
        new("The LP method", SteersMethod: true, Directives:
        [
            Word("primalopt", s => s.ChooseMethod(LpMethod.Primal), "Use the primal simplex method. With no method named, the choice is automatic."),
            Word("dualopt", s => s.ChooseMethod(LpMethod.Dual), "Use the dual simplex method."),
            Word("baropt", s => s.ChooseMethod(LpMethod.Barrier), "Use the barrier method, then cross over to a basis."),
            Integer("lpmethod", 0, 4, "0", (s, v) => s.ChooseMethod((LpMethod)v, isQuiet: v == 4),
                "The method by number: 0 automatic, 1 primal, 2 dual, 3 network, 4 barrier without its log."),
            Word("primal", s => s.Formulation = Formulation.Primal, "Solve the LP as given."),
            Word("dual", s => s.Formulation = Formulation.Dual, "Form the dual LP and solve that."),
            Integer("dualthresh", -Any, Any, "a choice by estimated work", (s, v) => s.DualThreshold = v, "Form the dual when the rows outnumber the columns by more than this."),
            Integer("netopt", 0, 2, "1", (s, v) => s.NetOpt = v, "Network simplex: 0 never, 1 for node and arc models and pure networks, 2 look for a network in any LP."),
            Integer("netfinder", 1, 3, "1", (s, v) => s.NetFinder = v, "Find the network: 1 as it stands, 2 negating rows, 3 also scaling rows and columns.") with { Aliases = ["netfind"] },
            Integer("threads", 0, 1024, "0", (s, v) => s.Threads = v, "Threads for the barrier, racing methods and the search; 0 is one for each core."),
        ]),
        new("Preprocessing", SteersMethod: true, Directives:
        [
            Flag("presolve", "1", (s, v) => s.Presolve = v, "Remove the rows and columns that cannot matter."),
            Flag("aggregate", "1", (s, v) => s.Aggregate = v, "Substitute out variables that an equation defines."),
            Integer("agglim", 0, Any, "10", (s, v) => s.AggregationLimit = v, "Substitute a variable only if it is in fewer other rows than this."),
            Flag("prestats", "0", (s, v) => s.PresolveStatistics = v, "Report what presolve, the aggregator, the network finder and sosscan did."),
            Integer("scale", -1, 1, "0", (s, v) => s.Scale = v, "Scaling: -1 none, 0 equilibration, 1 more aggressive."),
        ]),
        new("Simplex", SteersMethod: true, Directives:
        [
            Integer("crash", -1, 1, "1", (s, v) => s.Crash = v, "The first basis: 0 ignores the objective; -1 and 1 are two ways to use it."),
            Integer("pgradient", -1, 4, "0", (s, v) => s.PrimalGradient = v,
                "Primal pricing: -1 reduced cost, 0 hybrid, 1 devex, 2 steepest edge, 3 steepest edge from slack norms, 4 full reduced cost."),
            Integer("dgradient", 0, 4, "0", (s, v) => s.DualGradient = v,
                "Dual pricing: 0 automatic, 1 largest violation, 2 steepest edge, 3 steepest edge in slack space, 4 steepest edge from unit norms."),
            Integer("pricing", 0, Any, "0", (s, v) => s.Pricing = v, "The length of the primal's list of candidates; 0 is automatic."),
            Integer("refactor", 0, Any, "0", (s, v) => s.Refactor = v, "Iterations between factorizations of the basis; 0 is automatic."),
            Positive("perturbation", Any, "0.0001", (s, v) => s.Perturbation = v, "The size of the perturbation that ends stalling."),
            Flag("doperturb", "0", (s, v) => s.PerturbAtOutset = v, "Perturb from the start."),
            Positive("feasibility", 0.1, "1e-06", (s, v) => s.Feasibility = v, "How far a value may lie outside its bounds."),
            Positive("optimality", 0.1, "1e-06", (s, v) => s.Optimality = v, "How far a reduced cost may have the wrong sign."),
            Positive("markowitz", 0.99999, "0.01", (s, v) => s.Markowitz = v, "The pivot threshold; larger is more accurate and less sparse."),
            Integer("singular", 0, Any, "10", (s, v) => s.SingularLimit = v, "How many times a singular basis is repaired before the solve ends. When it is not named, the solve starts afresh instead."),
        ]),
        new("Barrier", SteersMethod: true, Directives:
        [
            Integer("barfactor", 0, 1, "0", (s, v) => s.BarrierFactor = v, "Cholesky factorization: 0 left-looking, 1 right-looking."),
            Integer("ordering", 0, 3, "0", (s, v) => s.Ordering = v, "Row order: 0 automatic, 1 minimum degree, 2 minimum local fill, 3 nested dissection."),
            Integer("dense", 0, Any, "0", (s, v) => s.DenseColumnThreshold = v, "Treat columns with more nonzeros than this apart; 0 is automatic."),
            Real("comptol", 1e-12, Any, "1e-08", (s, v) => s.ComplementarityTolerance = v, "Stop at this relative complementarity."),
            Positive("barobjrange", Any, "1e+15", (s, v) => s.BarrierObjectiveRange = v, "An objective beyond this size is taken as a sign of unboundedness."),
            Positive("barvarup", 1e20, "1e+20", (s, v) => s.BarrierVariableUpper = v, "The upper bound given to variables that have none."),
            Positive("growth", Any, "1000000", (s, v) => s.Growth = v, "Growth of the variables that is taken as a sign of an unbounded optimal face."),
            Flag("crossover", "1", (s, v) => s.Crossover = v, "Move on to a basic solution; 0 returns the interior one."),
        ]),
        new("Starting and stopping", SteersMethod: true, Directives:
        [
            Real("time", 0, Any, "no limit", (s, v) => s.TimeLimit = v, "Stop after so many seconds on the clock.") with { Aliases = ["timelimit", "timelim"] },
            Count("iterations", 0, (s, v) => s.IterationLimit = v, "Stop after so many simplex iterations."),
            Integer("bariterlim", 0, Any, "no limit", (s, v) => s.NamedBarrierIterationLimit = v, "Stop after so many barrier iterations."),
            Real("lowerobj", -Any, Any, "-1e+75", (s, v) => s.LowerObjective = v, "Stop an LP at a feasible point whose objective is below this."),
            Real("upperobj", -Any, Any, "1e+75", (s, v) => s.UpperObjective = v, "Stop an LP at a feasible point whose objective is above this."),
            Integer("basis", 0, 3, "3", (s, v) => s.BasisUse = v, "The sum of: 1 start from the statuses that come with the problem, 2 return those of the last basis."),
            File("startbasis", (s, v) => s.StartBasis = v, "Start an LP from the basis in this file."),
            File("endbasis", (s, v) => s.EndBasis = v, "Write the last basis to this file, in the MPS basis format."),
            File("startvector", (s, v) => s.StartVector = v, "Cross over from the point in this file."),
            File("endvector", (s, v) => s.EndVector = v, "Write an LP's last point to this file."),
        ]),
        new("Integer preprocessing and search", SteersMethod: true, Directives:
        [
            Integer("cuts", -1, 1, "0", (s, v) => s.Cuts = v, "Cuts of every kind, unless cliques or covers says otherwise: -1 never, 0 automatic, 1 always."),
            Integer("cliques", -1, 1, "0", (s, v) => s.Cliques = v, "Clique cuts: -1 never, 0 automatic, 1 always."),
            Integer("covers", -1, 1, "0", (s, v) => s.Covers = v, "Cover cuts: -1 never, 0 automatic, 1 always."),
            Flag("mipstart", "1", (s, v) => s.UsesMipStart = v, "Try the variables' current values as a first solution."),
            Flag("priorities", "1", (s, v) => s.UsesPriorities = v, "Branch by the suffix .priority and option mip_priorities."),
            Flag("sos2", "1", (s, v) => s.Sos2 = v, "Branch on the ordered sets of nonconvex piecewise-linear terms."),
            Flag("sosscan", "0", (s, v) => s.SosScan = v, "Find equations that choose one of several binaries, and branch on them as sets."),
            Integer("nodesel", 0, 2, "1", (s, v) => s.NodeSelection = v, "The next node: 0 depth first, 1 best bound, 2 best estimate."),
            Positive("backtrack", Any, "0.85", (s, v) => s.Backtrack = v, "Lower values leave a dive sooner."),
            Integer("varsel", -1, 3, "0", (s, v) => s.VariableSelection = v,
                "The branching variable: -1 least fractional, 0 automatic, 1 most fractional, 2 pseudocosts, 3 strong branching."),
            Integer("plconpri", 0, Any, "1", (s, v) => s.PiecewiseConstraintPriority = v, "The priority of piecewise-linear terms in constraints."),
            Integer("plobjpri", 0, Any, "2", (s, v) => s.PiecewiseObjectivePriority = v, "The priority of piecewise-linear terms in objectives."),
            Integer("branch", -1, 1, "0", (s, v) => s.Branch = v, "The first child: -1 down, 0 automatic, 1 up."),
            Integer("heuristic", -1, 1, "0", (s, v) => s.Heuristic = v, "Heuristics: -1 none, 0 automatic, 1 rounding at the root."),
            Flag("reducecostfix", "1", (s, v) => s.ReducedCostFixing = v, "Fix variables by their reduced costs."),
            Integer("startalgorithm", 0, 4, "0", (s, v) => s.StartAlgorithm = (LpMethod)v, "The LP method at the root: 0 automatic, 1 primal, 2 dual, 3 network, 4 barrier."),
            Integer("mipalgorithm", 0, 4, "0", (s, v) => s.MipAlgorithm = (LpMethod)v, "The LP method at other nodes, numbered likewise."),
        ]),
        new("Relaxed optimality", SteersMethod: true, Directives:
        [
            Real("mipgap", 0, Any, "0.0001", (s, v) => s.MipGap = v, "Stop when abs(bound - incumbent) is below this times 1 + abs(bound)."),
            Real("absmipgap", 0, Any, "0", (s, v) => s.AbsoluteMipGap = v, "Stop when abs(bound - incumbent) is below this."),
            Real("lowercutoff", -Any, Any, "-1e+75", (s, v) => s.LowerCutoff = v, "When maximizing, skip nodes below this."),
            Real("uppercutoff", -Any, Any, "1e+75", (s, v) => s.UpperCutoff = v, "When minimizing, skip nodes above this."),
            Real("objdifference", 0, Any, "0", (s, v) => s.ObjectiveDifference = v, "A new incumbent must be better by this much."),
            Real("relobjdiff", 0, 1, "0", (s, v) => s.RelativeObjectiveDifference = v, "The same, times abs(incumbent); used when objdifference is 0."),
            Real("integrality", 0, 0.5, "1e-05", (s, v) => s.Integrality = v, "A value this near an integer counts as one."),
        ]),
        new("Halting and resuming the search", SteersMethod: true, Directives:
        [
            Count("mipsolutions", 1, (s, v) => s.SolutionLimit = v, "Stop after so many integer solutions."),
            Count("nodes", 0, (s, v) => s.NodeLimit = v, "Stop after so many nodes."),
            Real("soltime", 0, Any, "no limit", (s, v) => s.TimeLimitWithSolution = v, "Stop after so many seconds, but not before there is a solution."),
            Real("lowerobjstop", -Any, Any, "-1e+75", (s, v) => s.LowerObjectiveStop = v, "When minimizing, stop at a solution whose objective is at most this."),
            Real("upperobjstop", -Any, Any, "1e+75", (s, v) => s.UpperObjectiveStop = v, "When maximizing, stop at a solution whose objective is at least this."),
            Real("treememory", 0, Any, "no limit", (s, v) => s.TreeMemory = v, "Stop when the tree takes so many megabytes."),
            File("starttree", (s, v) => s.StartTree = v, "Resume the search in this file."),
            File("endtree", (s, v) => s.EndTree = v, "Save the search in this file."),
        ]),
        new("Output",
        [
            Integer("outlev", 0, 1, "0", (s, v) => s.OutputLevel = v, "1 logs the progress of whichever method runs."),
            Integer("display", 0, 2, "0", (s, v) => s.Display = v, "Simplex log: 1 at each factorization, 2 at each iteration."),
            Integer("bardisplay", 0, 2, "1 with baropt, else 0", (s, v) => s.BarrierDisplay = v, "Barrier log: 1 each iteration, 2 with more detail."),
            Integer("mipdisplay", 0, 3, "0", (s, v) => s.MipDisplay = v, "Search log: 1 each solution, 2 also nodes, 3 also each node's simplex log."),
            Integer("mipinterval", 1, Any, "1", (s, v) => s.MipInterval = v, "Nodes between the lines of the search log."),
            File("logfile", (s, v) => s.LogFile = v, "Copy the logs and the result to this file."),
            File("writeprob", (s, v) => s.ProblemFile = v, "Write the problem to this file, whose name must end in .lp or .mps."),
            File("endsol", (s, v) => s.EndSolution = v, "Write the solution to this file, in the XML form of CPLEX."),
            File("endvalues", (s, v) => s.EndValues = v, "Write the solution to this file, with a name and a value on each line."),
            Flag("timing", "0", (s, v) => s.Timing = v, "Show the seconds spent on input, solving and output."),
            Word("version", s => s.ShowVersion = true, "Show the version."),
            Integer("wantsol", 0, 15, "0", (s, v) => s.WantSolution = v,
                "Without -AMPL, the sum of: 1 write a .sol file, 2 print the values, 4 print the dual values, 8 leave out the result."),
        ]),
        new("Analysis",
        [
            Level("sensitivity", 2, (s, v) => s.Sensitivity = v,
                "1 returns the ranges of an LP's costs and right-hand sides in .down, .current and .up. 2 adds .sensobjlo, .sensobj, .sensobjhi, "
                + ".sensrhslo and .sensrhshi, and the ranges of bounds in .senslblo, .senslbhi, .sensublo and .sensubhi."),
            Flag("mipbasis", "0", (s, v) => s.RangesFixedLp = v, "With sensitivity, return the ranges of the LP that holds the integer variables at their values."),
            Integer("rays", 0, 3, "3", (s, v) => s.Rays = v, "The sum of: 1 return .unbdd for an unbounded LP, 2 return .dunbdd for an infeasible one."),
            Flag("iisfind", "0", (s, v) => s.FindIis = v, "Return an irreducible infeasible subset of an infeasible problem in .iis."),
            Integer("return_mipgap", 0, 7, "0", (s, v) => s.ReturnMipGap = v, "The sum of: 1 return .relmipgap, 2 return .absmipgap, 4 leave the gaps out of the message."),
            Flag("bestbound", "0", (s, v) => s.ReturnBestBound = v, "Return the proven bound on the objective in .bestbound."),
            Flag("bestnode", "0", (s, v) => s.ReturnBestNode = v, "Return the objective of the best open node, which is that bound, in .bestnode."),
            Level("return_times", 2, (s, v) => s.ReturnTimes = v,
                "1 returns seconds in the problem's .time, .time_setup and .time_solver. 2 adds .time_read, .time_conversion and .time_output."),
            Flag("return_counts", "0", (s, v) => s.ReturnCounts = v, "Return the problem's .simplex_iterations, and its .barrier_iterations or .nodes."),
        ]),
    ];

    public static IEnumerable<Directive> All => Groups.SelectMany(group => group.Directives);

    public static Directive? Find(string name) =>
        All.FirstOrDefault(directive => directive.ObjectiveSuffix is null && (directive.Name == name || directive.Aliases.Contains(name)))
        ?? All.Select(directive => directive.ForObjective(name)).FirstOrDefault(directive => directive is not null);

    /// <summary>Whether a directive steers a method, and so may be given to the pass of one objective.</summary>
    public static bool MayDifferByPass(string name) =>
        Groups.Where(group => group.SteersMethod).SelectMany(group => group.Directives).Any(directive => directive.Name == name && directive.SetFile is null)
        || name is "outlev" or "display" or "bardisplay" or "mipdisplay" or "mipinterval";

    private static Directive Word(string name, Action<Settings> set, string help) =>
        new(name, DirectiveKind.Word, "", help) { Least = 1, Most = 1, SetNumber = (s, _) => set(s) };

    private static Directive Flag(string name, string shown, Action<Settings, bool> set, string help) =>
        new(name, DirectiveKind.Flag, shown, help) { Least = 0, Most = 1, SetNumber = (s, v) => set(s, v != 0) };

    private static Directive Level(string name, double most, Action<Settings, int> set, string help) =>
        new(name, DirectiveKind.Flag, "0", help) { Least = 0, Most = most, SetNumber = (s, v) => set(s, (int)v) };

    private static Directive Integer(string name, double least, double most, string shown, Action<Settings, int> set, string help) =>
        new(name, DirectiveKind.Integer, shown, help) { Least = least, Most = most, SetNumber = (s, v) => set(s, int.CreateSaturating(v)) };

    private static Directive Count(string name, double least, Action<Settings, long> set, string help) =>
        new(name, DirectiveKind.Integer, "no limit", help) { Least = least, SetNumber = (s, v) => set(s, long.CreateSaturating(v)) };

    private static Directive Real(string name, double least, double most, string shown, Action<Settings, double> set, string help) =>
        new(name, DirectiveKind.Real, shown, help) { Least = least, Most = most, SetNumber = set };

    private static Directive Positive(string name, double most, string shown, Action<Settings, double> set, string help) =>
        Real(name, 0, most, shown, set, help) with { ExcludesLeast = true };

    private static Directive Trait(string trait, DirectiveKind kind, double least) =>
        new($"obj:*:{trait}", kind, "", $"Takes the place of .obj{trait} for the objective whose number stands for the star.")
        {
            Least = least,
            ObjectiveSuffix = $"obj{trait}",
        };

    private static Directive File(string name, Action<Settings, string> set, string help) => new(name, DirectiveKind.File, "", help) { SetFile = set };
}
