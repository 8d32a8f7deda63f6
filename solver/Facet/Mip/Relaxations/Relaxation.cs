using System.Runtime.InteropServices;
using Facet.Directives;
using Facet.LinearAlgebra;
using Facet.Lp;
using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Mip.Propagation;
using Facet.Model;
using Facet.Simplex;

namespace Facet.Mip.Relaxations;

/// <summary>
/// One thread's LP: the model's rows, the cuts in use, and the domain's bounds on the discrete columns. Bounds deduced for
/// other columns stay out, as they are redundant there and would only make the LP more degenerate.
/// </summary>
internal sealed class Relaxation : ICutRelaxation
{
    /// <summary>How much longer than other cuts a slack tangent stays. Without them a child's LP runs far out of the cones.</summary>
    private const int TangentGrace = 20;

    private readonly SearchModel _model;
    private readonly Domain _domain;
    private readonly SolveContext _context;
    private readonly List<Cut> _cuts = [];
    private readonly List<int> _ages = [];
    private readonly List<int> _pendingAtSave = [];
    private readonly Dictionary<Cut, int> _places = new(ReferenceEqualityComparer.Instance);
    private readonly Basis _scratch;
    private readonly double[] _globalLower;
    private readonly double[] _globalUpper;
    private SimplexEngine _engine;
    private int _globalCount;
    private long _outsideIterations;

    public Relaxation(SearchModel model, Domain domain, SolveContext context)
    {
        _model = model;
        _domain = domain;
        _context = context.ForInnerLp();
        _context.Settings.Display = context.Settings.MipDisplay >= 3 ? Math.Max(context.Settings.Display, 2) : 0;
        RootContext = _context with { Settings = RootMethod.Steer(_context.Settings, context.Settings) with { Threads = context.Settings.ThreadCount } };
        _scratch = new Basis(new BasisStatus[model.ColumnCount], []);
        _globalLower = [.. model.Program.ColumnLower];
        _globalUpper = [.. model.Program.ColumnUpper];
        _engine = new SimplexEngine(model.Program, _context);
    }

    /// <summary>For the first LP, which the directives steer and all threads may serve.</summary>
    public SolveContext RootContext { get; }

    /// <summary>Whether the barrier method has ever given this LP its basis.</summary>
    public bool HasUsedBarrier { get; private set; }

    public long Iterations => _engine.Iterations + _outsideIterations;

    /// <summary>The work of the simplex method on this LP so far.</summary>
    public long Work => _engine.Work;

    public double Objective => _engine.Objective;

    public ReadOnlySpan<double> Values => _engine.Values;

    public ReadOnlySpan<double> Duals => _engine.Duals;

    public ReadOnlySpan<double> ReducedCosts => _engine.ReducedCosts;

    public ReadOnlySpan<double> Activities => _engine.Activities;

    /// <summary>The proof that the last solve was infeasible, if it was.</summary>
    public double[]? DualRay => _engine.DualRay;

    /// <summary>The proof that the last solve was unbounded, if it was.</summary>
    public double[]? PrimalRay => _engine.PrimalRay;

    /// <summary>A lower bound on the optimum, also after a solve that was cut short.</summary>
    public double ProvenBound => _engine.Bound;

    /// <summary>The model's rows and the cuts.</summary>
    public int RowCount => _engine.RowCount;

    public ReadOnlySpan<double> Lower => RefreshGlobalBounds(_globalLower);

    public ReadOnlySpan<double> Upper => RefreshGlobalBounds(_globalUpper);

    public IReadOnlyList<Cut> Cuts => _cuts;

    public int CutNonzeros { get; private set; }

    private int FirstCutVariable => _model.ColumnCount + _model.RowCount;

    public int BasicVariable(int position) => _engine.BasicVariable(position);

    public double EdgeWeight(int position) => _engine.EdgeWeight(position);

    public void BasisInverseRow(int position, IndexedVector result) => _engine.BasisInverseRow(position, result);

    /// <summary>Solves from the present basis by a simplex method, and from nothing by any other.</summary>
    public LpStatus Solve(LpMethod method, double cutoff, long iterationLimit)
    {
        PullBounds();
        LpStatus status = method switch
        {
            LpMethod.Automatic or LpMethod.Dual => _engine.SolveDual(cutoff, iterationLimit),
            LpMethod.Primal => _engine.SolvePrimal(iterationLimit),
            _ => SolveAfresh(method, iterationLimit),
        };
        return status == LpStatus.Failed ? SolveAfresh(LpMethod.Dual, iterationLimit) : status;
    }

    public void SetCosts(ReadOnlySpan<double> costs, double offset) => _engine.SetCosts(costs, offset);

    /// <summary>Solves from the present basis by a simplex method, which is interrupted after some work.</summary>
    public LpStatus SolveWithin(long workLimit, LpMethod method, double cutoff, long iterationLimit)
    {
        WorkMeter share = new(_context.Meter);
        share.LimitTo(workLimit);
        _engine.Context = _context with { Meter = share };
        PullBounds();
        LpStatus status = method == LpMethod.Primal ? _engine.SolvePrimal(iterationLimit) : _engine.SolveDual(cutoff, iterationLimit);
        _engine.Context = _context;
        return status;
    }

    /// <summary>Goes on with the root by the dual method, until the meter is exhausted.</summary>
    public LpStatus SolveRootOn(WorkMeter meter, long iterationLimit)
    {
        _engine.Context = _context with { Meter = meter, Settings = _context.Settings with { Display = RootContext.Settings.Display } };
        PullBounds();
        LpStatus status = _engine.SolveDual(double.PositiveInfinity, iterationLimit);
        _engine.Context = _context;
        return status;
    }

    /// <summary>Solves the root with the whole LP solver. If no method is named they race, off the work clock.</summary>
    public LpStatus SolveRootAfresh(LpMethod method, long iterationLimit) => SolveAfresh(method, iterationLimit, RootContext.Settings);

    /// <summary>Solves with the whole LP solver, presolve included, and takes over its basis.</summary>
    public LpStatus SolveAfresh(LpMethod method, long iterationLimit, Settings? settings = null)
    {
        PullBounds();
        LinearProgram program = AsProgram();
        LpResult result = LpSolver.Solve(program, _context with
        {
            Meter = method == LpMethod.Automatic ? null : _context.Meter,
            Settings = (settings ?? _context.Settings) with { Method = method, IterationLimit = iterationLimit },
        });
        if (!Adopt(result))
        {
            _engine.SetBasis(Basis.Slack(program));
        }

        return _engine.SolveDual(double.PositiveInfinity, Math.Max(0, iterationLimit - result.Iterations.Simplex));
    }

    /// <summary>The LP as it stands, for another solver.</summary>
    public LinearProgram AsProgram() => (_model.Program.Relaxed() with { Cones = [] })
        .Within(CollectionsMarshal.AsSpan(_domain.TightenedBounds(global: false)))
        .With([.. _cuts.Select(cut => cut.ToRow())]);

    /// <summary>Takes over from the winner of a race, with a new engine: how far the old one got differs from run to run.</summary>
    public void StartAnew(LpResult winner)
    {
        Cut[] cuts = [.. _cuts];
        DropCuts(_ => true);
        _engine = new SimplexEngine(_model.Program, _context);
        Array.ForEach(_model.DiscreteColumns, _domain.NoteChange);
        PullBounds();
        AddCuts(cuts);
        Adopt(winner);
    }

    /// <summary>Takes over what another solver has done on <see cref="AsProgram"/>; false if that left no basis.</summary>
    private bool Adopt(LpResult result)
    {
        _outsideIterations += result.Iterations.Simplex + result.Iterations.Network;
        if (result.Solution?.Basis is not { } basis)
        {
            return false;
        }

        _engine.SetBasis(basis);
        HasUsedBarrier |= result.Iterations.Barrier > 0;
        return true;
    }

    /// <summary>Remembers the optimum, for any number of <see cref="Restore"/> calls until cuts are added or dropped.</summary>
    public void Save()
    {
        _engine.Save();
        _pendingAtSave.Clear();
        _pendingAtSave.AddRange(_domain.ChangedColumns);
    }

    /// <summary>Returns to the saved optimum. The caller takes the domain back to where it was, before the next solve.</summary>
    public void Restore()
    {
        _engine.Restore();
        foreach (int column in _pendingAtSave)
        {
            _domain.NoteChange(column);
        }
    }

    /// <summary>A rough solve for strong branching, between <see cref="Save"/> and <see cref="Restore"/>.</summary>
    public LpStatus Probe(double cutoff, long iterationLimit)
    {
        PullBounds();
        return _engine.Probe(cutoff, iterationLimit);
    }

    /// <summary>Adds a row that need not be valid. Until <see cref="PopRow"/>, the LP may only be solved and read.</summary>
    public void PushRow(ExtraRow row)
    {
        SparseMatrixBuilder rows = new(_model.ColumnCount, row.Columns.Length);
        rows.AddColumn(row.Columns, row.Values);
        _engine.AddRows(rows.Build(), [double.NegativeInfinity], [row.Upper]);
    }

    public void PopRow() => _engine.RemoveRows([.. new bool[RowCount - 1], true]);

    public void AddCuts(IReadOnlyList<Cut> cuts)
    {
        if (cuts.Count == 0)
        {
            return;
        }

        SparseMatrixBuilder rows = new(_model.ColumnCount, cuts.Sum(cut => cut.Columns.Length));
        foreach (Cut cut in cuts)
        {
            rows.AddColumn(cut.Columns, cut.Values);
            _places[cut] = _cuts.Count;
            _cuts.Add(cut);
            _ages.Add(FirstAge(cut));
            CutNonzeros += cut.Columns.Length;
        }

        _engine.AddRows(rows.Build(), [.. cuts.Select(_ => double.NegativeInfinity)], [.. cuts.Select(cut => cut.Upper)]);
    }

    /// <summary>Counts one more solve for each slack cut, and returns how many have been slack for at least the given number.</summary>
    public int AgeCuts(int age)
    {
        Span<int> ages = CollectionsMarshal.AsSpan(_ages);
        int old = 0;
        for (int place = 0; place < ages.Length; place++)
        {
            ages[place] = IsTight(place) ? FirstAge(_cuts[place]) : ages[place] + 1;
            old += ages[place] >= age ? 1 : 0;
        }

        return old;
    }

    /// <summary>Drops the slack cuts of at least the given age.</summary>
    public void DropSlackCuts(int age) => DropCuts(place => _ages[place] >= age && !IsTight(place));

    public void DropCuts(Func<int, bool> isDropped)
    {
        int firstRow = _model.RowCount;
        bool[] remove = new bool[firstRow + _cuts.Count];
        for (int place = 0; place < _cuts.Count; place++)
        {
            remove[firstRow + place] = isDropped(place);
        }

        if (!remove.AsSpan().Contains(true))
        {
            return;
        }

        _engine.RemoveRows(remove);
        _places.Clear();
        CutNonzeros = 0;
        for (int place = 0; place < _cuts.Count; place++)
        {
            if (!remove[firstRow + place])
            {
                int kept = _places.Count;
                (_cuts[kept], _ages[kept]) = (_cuts[place], _ages[place]);
                _places[_cuts[kept]] = kept;
                CutNonzeros += _cuts[kept].Columns.Length;
            }
        }

        CollectionsMarshal.SetCount(_cuts, _places.Count);
        CollectionsMarshal.SetCount(_ages, _places.Count);
    }

    public NodeBasis CaptureBasis()
    {
        int count = FirstCutVariable;
        byte[] packed = new byte[NodeBasis.PackedLength(count)];
        for (int variable = 0; variable < count; variable++)
        {
            NodeBasis.Pack(packed, variable, _engine.Status(variable));
        }

        List<Cut> tight = [];
        for (int place = 0; place < _cuts.Count; place++)
        {
            if (IsTight(place))
            {
                tight.Add(_cuts[place]);
            }
        }

        _context.AddWork(100 + (2 * count));
        return new NodeBasis(packed, [.. tight]);
    }

    public void RestoreBasis(NodeBasis basis)
    {
        PullBounds();
        AddCuts(Array.FindAll(basis.TightCuts, cut => !_places.ContainsKey(cut)));
        int columnCount = _model.ColumnCount;
        int rowCount = _model.RowCount;
        BasisStatus[] rows = new BasisStatus[rowCount + _cuts.Count];
        for (int column = 0; column < columnCount; column++)
        {
            _scratch.Columns[column] = basis[column];
        }

        for (int row = 0; row < rowCount; row++)
        {
            rows[row] = basis[columnCount + row];
        }

        foreach (Cut cut in basis.TightCuts)
        {
            rows[rowCount + _places[cut]] = BasisStatus.AtUpper;
        }

        _context.AddWork(100 + (2 * FirstCutVariable));
        _engine.SetBasis(_scratch with { Rows = rows });
    }

    private static int FirstAge(Cut cut) => cut.Kind == CutKind.Tangent ? -TangentGrace : 0;

    private bool IsTight(int place) => _engine.Status(FirstCutVariable + place) != BasisStatus.Basic;

    private void PullBounds()
    {
        foreach (int column in _domain.ChangedColumns)
        {
            _engine.SetColumnBounds(column, _domain.Lower(column), _domain.Upper(column));
        }

        _domain.ForgetChanges();
    }

    private double[] RefreshGlobalBounds(double[] wanted)
    {
        for (; _globalCount < _domain.GlobalChangeCount; _globalCount++)
        {
            int column = _domain.Trail[_globalCount].Side >> 1;
            _globalLower[column] = _domain.GlobalLower(column);
            _globalUpper[column] = _domain.GlobalUpper(column);
        }

        return wanted;
    }
}
