using Facet.Model;

namespace Facet.Mip.Modeling;

/// <summary>Questions about special ordered sets.</summary>
internal static class OrderedSets
{
    /// <summary>Whether the nonzero members of the set lie within as many adjacent places as its type allows.</summary>
    public static bool IsSatisfiedBy(this SpecialOrderedSet set, ReadOnlySpan<double> point)
    {
        int first = set.Columns.Length;
        for (int place = 0; place < set.Columns.Length; place++)
        {
            if (Math.Abs(point[set.Columns[place]]) > Tolerances.SetZero)
            {
                first = Math.Min(first, place);
                if (place - first >= set.Type)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Where the adjacent members begin that hold most of the set's magnitude.</summary>
    public static int HeaviestWindowAt(this SpecialOrderedSet set, ReadOnlySpan<double> point)
    {
        int best = 0;
        double heaviest = 0;
        for (int first = 0; first + set.Type <= set.Columns.Length; first++)
        {
            double mass = 0;
            foreach (int column in set.Columns.AsSpan(first, set.Type))
            {
                mass += Math.Abs(point[column]);
            }

            (best, heaviest) = mass > heaviest ? (first, mass) : (best, heaviest);
        }

        return best;
    }

    /// <summary>For each column, its sets and its place in each; null for a column in none.</summary>
    public static List<(SpecialOrderedSet Set, int Place)>?[] Memberships(LinearProgram program)
    {
        List<(SpecialOrderedSet, int)>?[] memberships = new List<(SpecialOrderedSet, int)>?[program.ColumnCount];
        foreach (SpecialOrderedSet set in program.Sets)
        {
            for (int place = 0; place < set.Columns.Length; place++)
            {
                (memberships[set.Columns[place]] ??= []).Add((set, place));
            }
        }

        return memberships;
    }
}
