namespace Facet.LinearAlgebra.Cholesky;

/// <summary>
/// The two triangular solves with a factor L S L'. Subtrees are shared among threads. Each share has its own copies of the
/// entries above it, beyond the end of the vector, and the copies are summed in a fixed order.
/// </summary>
internal sealed unsafe class PanelSolver
{
    private const double LargestShare = 1 / 12.0;

    private readonly PanelStructure _structure;
    private readonly double[] _values;
    private readonly double[] _inversePivots;
    private readonly Crew _crew;
    private readonly TreeCut _cut;
    private readonly double[][] _gathered;
    private readonly List<Share> _shares = [];

    // The rows of the structure, with copies in the place of the entries above a subtree, and the entry of each copy.
    private readonly int[] _rows;
    private readonly List<int> _originals = [];

    public PanelSolver(PanelStructure structure, double[] values, double[] inversePivots, Crew crew)
    {
        _structure = structure;
        _values = values;
        _inversePivots = inversePivots;
        _crew = crew;
        _cut = crew.Shares ? TreeCut.Of(structure, WorkOf, LargestShare) : TreeCut.Whole(structure);
        _gathered = [.. Enumerable.Range(0, crew.Size).Select(_ => new double[structure.TallestPanel + Substitution.Overrun])];
        _rows = _cut.Top.Length == 0 ? structure.Rows : [.. structure.Rows];
        ShareOut();
    }

    public int VectorLength => _structure.Dimension + _originals.Count;

    public void Solve(double[] vector)
    {
        Span<double> copies = vector.AsSpan(_structure.Dimension, _originals.Count);
        copies.Clear();
        _crew.Run(_shares.Count, (thread, share) => SolveSubtrees(_shares[share], vector, thread, isForward: true));
        for (int copy = 0; copy < copies.Length; copy++)
        {
            vector[_originals[copy]] += copies[copy];
        }

        foreach (int panel in _cut.Top)
        {
            SolveRange(new PanelRange(panel, panel + 1), _structure.Rows, vector, 0, isForward: true);
        }

        for (int top = _cut.Top.Length - 1; top >= 0; top--)
        {
            SolveRange(new PanelRange(_cut.Top[top], _cut.Top[top] + 1), _structure.Rows, vector, 0, isForward: false);
        }

        for (int copy = 0; copy < copies.Length; copy++)
        {
            copies[copy] = vector[_originals[copy]];
        }

        _crew.Run(_shares.Count, (thread, share) => SolveSubtrees(_shares[share], vector, thread, isForward: false));
    }

    private double WorkOf(int panel) => 20 + ((2.0 + _structure.Panels[panel].Width) * _structure.Panels[panel].Height);

    /// <summary>Joins small ranges of subtrees into shares, the largest share first.</summary>
    private void ShareOut()
    {
        double enough = Enumerable.Range(0, _structure.Count).Sum(WorkOf) * LargestShare / 4;
        int[] copyOf = new int[_structure.Dimension];
        int first = 0;
        int firstCopy = VectorLength;
        double work = 0;
        for (int range = 0; range < _cut.Subtrees.Length; range++)
        {
            work += Enumerable.Range(_cut.Subtrees[range].First, _cut.Subtrees[range].End - _cut.Subtrees[range].First).Sum(WorkOf);
            if (_cut.Top.Length > 0)
            {
                RedirectRows(_cut.Subtrees[range], copyOf, firstCopy);
            }

            if (work > enough || range == _cut.Subtrees.Length - 1)
            {
                _shares.Add(new Share(first, range + 1, work));
                first = range + 1;
                firstCopy = VectorLength;
                work = 0;
            }
        }

        _shares.Sort((left, right) => right.Work.CompareTo(left.Work));
    }

    private void RedirectRows(PanelRange range, int[] copyOf, int firstCopy)
    {
        Panel last = _structure.Panels[range.End - 1];
        for (int k = _structure.Panels[range.First].RowStart; k < last.RowStart + last.Height; k++)
        {
            int row = _structure.Rows[k];
            if (row >= last.End)
            {
                if (copyOf[row] < firstCopy)
                {
                    copyOf[row] = VectorLength;
                    _originals.Add(row);
                }

                _rows[k] = copyOf[row];
            }
        }
    }

    private void SolveSubtrees(Share share, double[] vector, int thread, bool isForward)
    {
        foreach (PanelRange range in _cut.Subtrees.AsSpan(share.First..share.End))
        {
            SolveRange(range, _rows, vector, thread, isForward);
        }
    }

    private void SolveRange(PanelRange range, int[] rowLists, double[] vector, int thread, bool isForward)
    {
        fixed (double* x = vector, values = _values, inverses = _inversePivots, signs = _structure.Signs, gathered = _gathered[thread])
        fixed (int* rows = rowLists)
        {
            Substitution substitution = new(values, inverses, rows, x, gathered);
            ReadOnlySpan<Panel> panels = _structure.Panels.AsSpan(range.First..range.End);
            if (isForward)
            {
                substitution.Forward(panels, signs);
            }
            else
            {
                substitution.Backward(panels);
            }
        }
    }

    /// <summary>The ranges of subtrees from <see cref="First"/> up to <see cref="End"/>.</summary>
    private readonly record struct Share(int First, int End, double Work);
}
