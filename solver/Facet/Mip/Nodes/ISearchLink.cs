using Facet.Mip.Modeling;
using Facet.Mip.Solutions;

namespace Facet.Mip.Nodes;

/// <summary>What a <see cref="Workspace"/> needs of the search that it serves. What it reads here may lag behind the other workspaces.</summary>
internal interface ISearchLink
{
    double LowerBound { get; }

    long IterationsLeft { get; }

    /// <summary>Whether other workspaces serve the same search.</summary>
    bool HasCompany { get; }

    /// <summary>Whether one of them has no node, and so runs heuristics.</summary>
    bool HasSpareCompany { get; }

    bool IsOver { get; }

    /// <summary>Catches up with the search if that is due.</summary>
    void Poll();

    /// <summary>True if the solution has become the incumbent.</summary>
    bool Offer(Solution solution);

    void ShareObservation(in Observation observation);

    /// <summary>Passes on a bound that every improving solution satisfies.</summary>
    void ShareBound(Bound bound);

    void ShareNogood(ReadOnlySpan<Bound> nogood);
}
