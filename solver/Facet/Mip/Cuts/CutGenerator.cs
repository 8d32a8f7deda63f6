using Facet.Implications;
using Facet.Mip.Cuts.Flows;
using Facet.Mip.Cuts.Rounding;
using Facet.Mip.Cuts.Separators;
using Facet.Model;

namespace Facet.Mip.Cuts;

internal enum CutEffort
{
    /// <summary>Every separator, with a generous allowance of work.</summary>
    Root,

    /// <summary>The separators that have lately succeeded, briefly.</summary>
    Node,
}

/// <summary>
/// Runs the separators at a solved relaxation and selects cuts from their pool. All cuts are globally valid. The <c>cuts</c>,
/// <c>cliques</c> and <c>covers</c> directives turn a separator off (-1) or have it run in every round (1); otherwise its record
/// decides. Each thread needs its own generator.
/// </summary>
internal sealed class CutGenerator
{
    private readonly SolveContext _context;
    private readonly SeparationPoint _point;
    private readonly CutPool _pool;
    private readonly List<SeparatorSlot> _slots = [];
    private long _chargedWork;

    public CutGenerator(LinearProgram program, bool[] isIntegral, ImplicationGraph implications, SolveContext context)
    {
        _context = context;
        _point = new SeparationPoint(program, isIntegral);
        _pool = new CutPool(_point);
        VariableBounds bounds = new(_point, implications);
        CutFinisher finisher = new(_point, _pool);
        EquationCutter cutter = new(_point, bounds, finisher);
        int cliques = context.Settings.CliqueCuts;
        int covers = context.Settings.CoverCuts;
        int others = context.Settings.Cuts;
        Enlist(new ImpliedBoundSeparator(_point, bounds, finisher), bounds.Columns.Length > 0 ? others : -1, share: 1);
        Enlist(new CliqueSeparator(_point, implications.Cliques, finisher), implications.Cliques.Count > 0 ? cliques : -1, share: 1);
        Enlist(new CoverSeparator(_point, cutter), covers, share: 1);
        Enlist(new AggregationSeparator(_point, bounds, cutter, covers >= 0), others, share: 2);
        Enlist(new GomorySeparator(_point, cutter, covers >= 0), others, share: 3);
        Enlist(new ZeroHalfSeparator(_point, cutter), others, share: 1);
        if (others >= 0 && NetworkFinder.Find(_point, bounds) is { } network)
        {
            foreach (FlowNetwork oriented in (ReadOnlySpan<FlowNetwork>)[network, network.Reversed()])
            {
                FlowPoint flow = new(_point, oriented);
                Enlist(new CutSetSeparator(_point, oriented, flow, finisher, cutter), others, share: 3);
                Enlist(new ArcSetSeparator(_point, oriented, flow, finisher), others, share: 2);
            }
        }
    }

    /// <summary>Called with each cut that is found, whether or not it is selected.</summary>
    public Action<Cut>? Check
    {
        init => _pool.Check = value;
    }

    /// <summary>The work done so far, in the units of <see cref="WorkMeter"/>. An entry costs more here than in a simplex step.</summary>
    public long Work => 2 * _point.Work;

    /// <summary>Cuts that the relaxation's point violates and that it does not hold yet, the best first.</summary>
    public List<Cut> Separate(ICutRelaxation relaxation, CutEffort effort)
    {
        _point.Load(relaxation);
        int rowCount = _point.Program.RowCount;
        long nonzeros = _point.Program.Matrix.NonzeroCount;
        bool isRoot = effort == CutEffort.Root;
        long allowance = isRoot ? Math.Min(60_000 + (25 * nonzeros), 120_000 + (15 * nonzeros)) : 20_000 + (2 * nonzeros);
        ReviewSeparators(relaxation, isRoot);
        for (_pool.Source = 0; _pool.Source < _slots.Count && !_context.ShouldStop; _pool.Source++)
        {
            _slots[_pool.Source].Run(_point, relaxation, allowance, isRoot);
            Charge();
        }

        List<Cut> cuts = isRoot
            ? _pool.Select(relaxation.Cuts, Math.Min(2000, 100 + (rowCount / 2)), 6000 + (3 * nonzeros / 2))
            : _pool.Select(relaxation.Cuts, 20, 500 + (nonzeros / 10));
        Charge();
        return cuts;
    }

    /// <summary>Other threads wait for this one's clock, so it must not stand still for a whole round.</summary>
    private void Charge()
    {
        _context.AddWork(Work - _chargedWork);
        _chargedWork = Work;
    }

    private void Enlist(ISeparator separator, int directive, int share)
    {
        if (directive >= 0)
        {
            _slots.Add(new SeparatorSlot(separator, directive > 0, share));
        }
    }

    /// <summary>Each tight cut of the last selection counts as a hit. Its dual value times its former violation tells its share of the gain.</summary>
    private void ReviewSeparators(ICutRelaxation relaxation, bool isRoot)
    {
        List<(int Source, double Gain)> hits = [];
        for (int place = 0; place < relaxation.Cuts.Count; place++)
        {
            int row = _point.Program.RowCount + place;
            if (_pool.LastSelected.TryGetValue(relaxation.Cuts[place], out (int Source, double Violation) record)
                && _point.Distance(_point.ColumnCount + row) <= SeparationPoint.Tolerance)
            {
                hits.Add((record.Source, Math.Abs(relaxation.Duals[row]) * record.Violation));
            }
        }

        double meanGain = hits.Count == 0 ? 0 : hits.Average(hit => hit.Gain);
        foreach ((int source, double gain) in hits)
        {
            _slots[source].NoteHit(meanGain > 1e-12 ? 0.2 + (0.8 * gain / meanGain) : 1);
        }

        _slots.ForEach(slot => slot.Settle(isRoot));
        double meanYield = _slots.Sum(slot => slot.Hits) / (1 + _slots.Sum(slot => slot.Work));
        _slots.ForEach(slot => slot.Compare(meanYield));
    }
}
