namespace Facet.LinearAlgebra.Cholesky;

/// <summary>What becomes of a pivot that cancellation has made small. Each number is a share of the terms that were summed into it.</summary>
/// <param name="Shift">Is added to every pivot, so that rounding errors seldom make one vanish.</param>
/// <param name="Noise">A pivot below this is lost: it would blow up the rest.</param>
/// <param name="Repair">Takes the place of a lost pivot. A large one drops the equation; after a small one refinement can still meet it.</param>
internal readonly record struct PivotRule(double Shift, double Noise, double Repair);
