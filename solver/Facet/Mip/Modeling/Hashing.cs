using System.Runtime.InteropServices;

namespace Facet.Mip.Modeling;

/// <summary>A 64-bit hash that is the same in every run. Tree files store its values, so it must not change.</summary>
internal static class Hashing
{
    public static ulong Of(ReadOnlySpan<byte> bytes, ulong hash = 0)
    {
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            hash = Mix(hash, word);
        }

        foreach (byte rest in bytes[(bytes.Length & ~7)..])
        {
            hash = Mix(hash, rest);
        }

        return Mix(hash, (ulong)bytes.Length);
    }

    /// <summary>One step of SplitMix64, which is one-to-one in each argument.</summary>
    public static ulong Mix(ulong hash, ulong word)
    {
        hash = (hash ^ word) + 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        return hash ^ (hash >> 31);
    }

    /// <summary>Treats -0 as 0.</summary>
    public static ulong Mix(ulong hash, double number) => Mix(hash, BitConverter.DoubleToUInt64Bits(number + 0.0));
}
