using Ampl.Evaluation.Entities;
using Ampl.Sets;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Generation.Instances;

/// <summary>Refuses, before anything is allocated, a family that cannot be numbered or cannot fit in memory.</summary>
internal static class SizeLimits
{
    public const int MostMembers = 2_000_000_000;

    // Bounds, marks, a position and a term are the least that a variable or a constraint costs.
    private const int LeastBytesPerMember = 48;

    // Asking for the size of memory takes a collection's worth of bookkeeping, so small families skip it.
    private const int SurelyFits = 20_000_000;

    public static void RequireRoom(Entity entity, SetValue domain, int countSoFar = 0)
    {
        double total = countSoFar + ((double)domain.Count * Placement.StrideOf(entity));
        string? cause = !domain.IsFinite ? "its index set is infinite, or too large to number"
            : total > MostMembers ? $"it has {domain.Count} members, and a problem may have at most {MostMembers} variables and as many constraints"
            : total > SurelyFits && total * LeastBytesPerMember > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes
                ? $"its {domain.Count} members do not fit in memory: {Shortage.MemoryLimit}"
            : null;
        if (cause is not null)
        {
            throw new AmplException($"cannot generate {entity.Name}:\n\t{cause}.").WithHint($"{entity.Name} is declared at {entity.Declaration?.Span.Place}");
        }
    }
}
