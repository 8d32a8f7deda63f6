namespace Facet.LinearAlgebra.Cholesky;

/// <summary>
/// The supernodal factorization K = L S L' of a quasi-definite matrix, where S holds the signs of the pivots; see Ng and
/// Peyton, "Block sparse Cholesky algorithms on advanced uniprocessor computers", SIAM J. Sci. Comput. 14 (1993). A panel takes
/// its updates in ascending order whichever thread brings them, so the result does not depend on the number of threads.
/// </summary>
internal sealed class CholeskyFactor
{
    // Below this many operations, waking a thread costs more than it saves.
    private const double OperationsForThread = 4e6;

    // The kernels read whole tiles, even at the end of the last panel.
    private const int Padding = 64;

    private readonly PanelStructure _structure;
    private readonly Crew _crew;
    private readonly PanelWorker[] _workers;
    private readonly TreeCut _cut;
    private readonly int[] _finishedRounds;
    private readonly PanelSolver _solver;
    private int _round;

    public CholeskyFactor(PanelStructure structure, Crew crew, PivotRule rule)
    {
        double[] values = new double[structure.ValueCount + Padding];
        double[] pivots = new double[structure.Dimension];
        _structure = structure;
        _crew = crew;
        _finishedRounds = new int[structure.Count];
        _solver = new PanelSolver(structure, values, pivots, crew);
        _workers = [.. Enumerable.Range(0, crew.Size).Select(_ => new PanelWorker(structure, values, pivots, rule))];
        _cut = crew.Size == 1 ? TreeCut.Whole(structure) : TreeCut.Of(structure, WorkOf, 1.0 / (8 * crew.Size));
    }

    /// <summary>The pivots that the last factorization had to replace.</summary>
    public int LostPivots => _workers.Sum(worker => worker.LostPivots);

    /// <summary>The length of a vector for <see cref="Solve"/>. What lies beyond the dimension is scratch space.</summary>
    public int VectorLength => _solver.VectorLength;

    /// <summary>Each panel pulls its updates from the finished panels to its left, and waits for any that are not.</summary>
    public void FactorLeftLooking(IColumnSource matrix, Func<bool> shouldStop)
    {
        BeginRound();
        _crew.Run(_cut.Subtrees.Length + _cut.Top.Length, (thread, task) =>
        {
            int top = task - _cut.Subtrees.Length;
            PanelRange range = top < 0 ? _cut.Subtrees[task] : new PanelRange(_cut.Top[top], _cut.Top[top] + 1);
            for (int panel = range.First; panel < range.End; panel++)
            {
                if (_structure.Panels[panel].Width < PanelStructure.WidestPanel / 2 || !shouldStop())
                {
                    Pull(_workers[thread], panel, matrix, waits: top >= 0);
                }

                Volatile.Write(ref _finishedRounds[panel], _round);
            }
        });
    }

    /// <summary>Each finished panel pushes its updates to the panels on its right.</summary>
    public void FactorRightLooking(IColumnSource matrix, Func<bool> shouldStop)
    {
        BeginRound();
        for (int panel = 0; panel < _structure.Count; panel++)
        {
            _workers[0].Load(panel, matrix);
        }

        List<PanelUpdate> updates = [];
        Action<int, int> push = (thread, index) => _workers[thread].Apply(_structure.TargetOf(updates[index]), [updates[index]]);
        for (int panel = 0; panel < _structure.Count; panel++)
        {
            Panel shape = _structure.Panels[panel];
            bool isLarge = (double)shape.Width * shape.Height * shape.Height > OperationsForThread;
            if (isLarge && shouldStop())
            {
                return;
            }

            _workers[0].Factor(panel);
            _structure.ListUpdatesFrom(panel, updates);
            _crew.Run(isLarge ? updates.Count : 0, push);
            for (int index = 0; index < updates.Count && !isLarge; index++)
            {
                push(0, index);
            }
        }
    }

    /// <summary>Solves K x = b in place, in the order of the columns.</summary>
    public void Solve(double[] vector) => _solver.Solve(vector);

    private void Pull(PanelWorker worker, int panel, IColumnSource matrix, bool waits)
    {
        worker.Load(panel, matrix);
        for (ReadOnlySpan<PanelUpdate> updates = _structure.UpdatesOf(panel); !updates.IsEmpty;)
        {
            int ready = waits ? AwaitSome(updates) : updates.Length;
            worker.Apply(panel, updates[..ready]);
            updates = updates[ready..];
        }

        worker.Factor(panel);
    }

    /// <summary>Waits for the source of the first update, and counts the leading updates whose sources are finished.</summary>
    private int AwaitSome(ReadOnlySpan<PanelUpdate> updates)
    {
        int ready = 0;
        for (SpinWait spinner = default; ; spinner.SpinOnce(sleep1Threshold: -1))
        {
            while (ready < updates.Length && Volatile.Read(ref _finishedRounds[updates[ready].Source]) == _round)
            {
                ready++;
            }

            if (ready > 0)
            {
                return ready;
            }
        }
    }

    private double WorkOf(int panel)
    {
        double work = 500 + (20.0 * _structure.Panels[panel].Width * _structure.Panels[panel].Height);
        foreach (PanelUpdate update in _structure.UpdatesOf(panel))
        {
            Panel source = _structure.Panels[update.Source];
            work += 200 + ((8.0 + source.Width) * update.Length * (source.Height - update.Offset));
        }

        return work;
    }

    private void BeginRound()
    {
        _round++;
        foreach (PanelWorker worker in _workers)
        {
            worker.LostPivots = 0;
        }
    }
}
