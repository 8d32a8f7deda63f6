using Facet.Implications;

namespace Facet.Mip.Symmetry;

/// <summary>Some symmetries, indexed by the columns that they move.</summary>
internal sealed class PermutationList
{
    private readonly Groups<(int Element, int Image)> _moves;

    public PermutationList(List<Permutation> elements, int columnCount)
    {
        List<(int, (int, int))> moves = [];
        for (int element = 0; element < elements.Count; element++)
        {
            for (int k = 0; k < elements[element].Moved.Length; k++)
            {
                moves.Add((elements[element].Moved[k], (element, elements[element].Images[k])));
            }
        }

        Elements = elements;
        _moves = new Groups<(int, int)>(columnCount, moves);
    }

    public List<Permutation> Elements { get; }

    public ReadOnlySpan<(int Element, int Image)> MovesOf(int column) => _moves[column];
}
