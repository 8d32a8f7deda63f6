using Facet.Model;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip.Support;

/// <summary>Seeded networks with fixed charges.</summary>
internal static class NetworkSamples
{
    /// <summary>Rows and flows come scaled, shifted and negated, and arcs are opened by binaries, their complements or integers.</summary>
    public static LinearProgram Disguised(int seed, int nodes, int switches)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        var terms = Enumerable.Range(0, nodes).Select(_ => new List<(int Column, double Value)>()).ToArray();
        double[] demands = [.. Enumerable.Range(0, nodes).Select(_ => (double)random.Next(-2, 9))];
        demands[0] = -demands[1..].Sum();
        for (int arc = 0; arc < switches + (2 * nodes); arc++)
        {
            int tail = arc < switches ? random.Next(nodes) : arc % 2 == 0 ? 0 : (arc - switches) / 2;
            int head = arc < switches ? (tail + random.Next(1, nodes)) % nodes : arc % 2 == 0 ? (arc - switches) / 2 : 0;
            if (tail == head)
            {
                continue;
            }

            (double scale, int origin) = (random.GetItems<double>([1, 1, -1, 0.5, 3], 1)[0], random.Next(4) == 0 ? random.Next(-3, 4) : 0);
            double cost = arc < switches ? random.NextDouble() : 15 + (10 * random.NextDouble());
            int flow = mip.Continuous(scale * cost, scale > 0 ? origin : -Infinity, scale > 0 ? Infinity : origin);
            terms[head].Add((flow, scale));
            terms[tail].Add((flow, -scale));
            demands[head] += scale * origin;
            demands[tail] -= scale * origin;
            if (arc < switches)
            {
                AddSwitch(mip, random, flow, scale, origin);
            }
        }

        for (int node = 0; node < nodes; node++)
        {
            double factor = random.GetItems<double>([1, -1, 2], 1)[0];
            (double lower, double upper) = (demands[node], random.Next(5) == 0 ? Infinity : demands[node]);
            var scaled = terms[node].Select(term => (term.Column, factor * term.Value));
            mip.Row(factor * (factor > 0 ? lower : upper), factor * (factor > 0 ? upper : lower), scaled);
        }

        return mip.Build();
    }

    /// <summary>A Steiner tree on a square grid, as one flow from a corner.</summary>
    public static LinearProgram Steiner(int seed, int side)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        var terms = Enumerable.Range(0, side * side).Select(_ => new List<(int, double)>()).ToArray();
        int[] demands = [.. terms.Select(_ => random.Next(2))];
        demands[0] = -demands[1..].Sum();
        for (int node = 0; node < terms.Length; node++)
        {
            foreach (int other in new[] { node % side == side - 1 ? terms.Length : node + 1, node + side }.Where(other => other < terms.Length))
            {
                int cost = random.Next(10, 100);
                foreach ((int tail, int head) in new[] { (node, other), (other, node) })
                {
                    int flow = mip.Continuous(0, 0, Infinity);
                    mip.Row(-Infinity, 0, (flow, 1), (mip.Binary(cost), demands[0]));
                    terms[head].Add((flow, 1));
                    terms[tail].Add((flow, -1));
                }
            }
        }

        for (int node = 0; node < terms.Length; node++)
        {
            mip.Row(demands[node], demands[node], terms[node]);
        }

        return mip.Build();
    }

    private static void AddSwitch(MipBuilder mip, Random random, int flow, double scale, int origin)
    {
        double charge = 10 + (30 * random.NextDouble());
        int capacity = random.Next(2) == 0 ? 60 : random.Next(3, 12);
        int kind = random.Next(6);
        int opening = kind == 0 ? mip.Binary(-charge) : mip.Integer(charge, 0, kind == 1 ? 2 : 1);
        mip.Row(-Infinity, (scale * origin) + (kind == 0 ? capacity : 0), (flow, scale), (opening, kind == 0 ? capacity : -capacity));
    }
}
