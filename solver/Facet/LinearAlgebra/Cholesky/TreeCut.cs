using Facet.LinearAlgebra.Ordering;

namespace Facet.LinearAlgebra.Cholesky;

/// <summary>The panels from <see cref="First"/> up to <see cref="End"/>.</summary>
internal readonly record struct PanelRange(int First, int End);

/// <summary>A tree of panels, cut into ranges of whole subtrees, which need nothing from outside, and the panels above them.</summary>
internal sealed record TreeCut(PanelRange[] Subtrees, int[] Top)
{
    public static TreeCut Whole(PanelStructure structure) => new([new PanelRange(0, structure.Count)], []);

    /// <summary>Cuts so that no subtree has more than a share of the work.</summary>
    public static TreeCut Of(PanelStructure structure, Func<int, double> workOf, double share)
    {
        double[] work = new double[structure.Count];
        double total = 0;
        for (int panel = 0; panel < structure.Count; panel++)
        {
            double own = workOf(panel);
            total += own;
            work[panel] += own;
            if (structure.Parents[panel] != EliminationTree.None)
            {
                work[structure.Parents[panel]] += work[panel];
            }
        }

        double most = share * total;
        List<PanelRange> subtrees = [];
        List<int> top = [];
        int first = 0;
        double gathered = 0;
        for (int panel = 0; panel < structure.Count; panel++)
        {
            int parent = structure.Parents[panel];
            bool isTop = work[panel] > most;
            bool endsSubtree = !isTop && (parent == EliminationTree.None || work[parent] > most);
            gathered += endsSubtree ? work[panel] : 0;
            if (isTop || (endsSubtree && (gathered > most / 4 || panel == structure.Count - 1)))
            {
                subtrees.Add(new PanelRange(first, isTop ? panel : panel + 1));
                first = panel + 1;
                gathered = 0;
            }

            if (isTop)
            {
                top.Add(panel);
            }
        }

        return new TreeCut([.. subtrees.Where(range => range.First < range.End)], [.. top]);
    }
}
