using Facet.Mip.Symmetry;

namespace Facet.Mip.Tree;

/// <summary>What the root has settled about how the nodes are to be treated.</summary>
internal sealed record TreePlan(bool SeparatesCuts, SymmetryGroup? Symmetry);
