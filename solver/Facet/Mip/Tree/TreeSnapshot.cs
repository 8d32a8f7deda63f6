using Facet.Mip.Modeling;
using Facet.Mip.Nodes;

namespace Facet.Mip.Tree;

/// <summary>The open part of one model's tree. SeparatesCuts is null while the root's cuts and heuristics are unfinished.</summary>
internal sealed record TreeSnapshot(Bound[] Bounds, BranchHistory[] Histories, List<Node> Nodes, bool? SeparatesCuts, double Progress);
