using Facet.LinearAlgebra;

namespace Facet.Barrier;

/// <summary>The ratio tests of the barrier method: how far a point can move before it meets a bound.</summary>
internal sealed class StepLengths(Iterate point, Crew crew)
{
    private const int WeightCount = 8;

    /// <summary>The longest steps along a direction, up to 1.</summary>
    public Steps Along(Iterate direction)
    {
        (Block primal, Block dual) = Blocks(direction, 1);
        return new Steps(primal.Step, dual.Step);
    }

    /// <summary>
    /// The weights for a corrector that allow the longest steps, and those steps: Colombo and Gondzio, "Further development of
    /// multiple centrality correctors for interior point methods", Computational Optimization and Applications 41 (2008).
    /// </summary>
    public (Steps Weights, Steps Steps) Weigh(Iterate direction, Iterate corrector, double leastWeight)
    {
        double[] weights = [.. Enumerable.Range(0, WeightCount).Select(k => 1 - ((1 - leastWeight) * k / (WeightCount - 1)))];
        double[] steps = crew.Fold(point.Z.Length, (start, end) => Weigh(direction, corrector, weights, start, end), LeastOfEach);
        int primal = Best(steps.AsSpan(0, WeightCount));
        int dual = Best(steps.AsSpan(WeightCount));
        return (new Steps(weights[primal], weights[dual]), new Steps(steps[primal], steps[WeightCount + dual]));
    }

    /// <summary>The mean of the complementary products after some steps.</summary>
    public double MeanProduct(Iterate direction, Steps steps, double mu)
    {
        double change = crew.Sum(point.Z.Length, (start, end) =>
            ProductChange(point[0], direction[0], steps, start..end)
            + ProductChange(point[1], direction[1], steps, Math.Min(start, point.V.Length)..Math.Min(end, point.V.Length)));
        return Math.Max(0, mu + (change / Math.Max(point.PairCount, 1)));
    }

    /// <summary>Mehrotra's steps: each stops where the blocking variable's product is a small share of the mean.</summary>
    public Steps Damped(Iterate direction, double mu)
    {
        (Block primal, Block dual) = Blocks(direction, 2);
        Steps longest = new(Math.Min(1, primal.Step), Math.Min(1, dual.Step));
        double mean = MeanProduct(direction, longest, mu);
        return new Steps(Damp(primal, longest.Dual, mean), Damp(dual, longest.Primal, mean));
    }

    private static double Damp(Block block, double partnerStep, double mean)
    {
        double partner = block.Partner + (partnerStep * block.PartnerChange);
        double share = partner > 0 ? 1 - (0.1 * mean / (partner * block.Value)) : 0;
        return Math.Min(1, block.Step * Math.Clamp(share, 0.9, 0.99999));
    }

    private static double ProductChange(Pairs at, Pairs direction, Steps steps, Range range) =>
        (steps.Primal * Vectors.Dot(at.Dual.AsSpan(range), direction.Primal.AsSpan(range)))
        + (steps.Dual * Vectors.Dot(at.Primal.AsSpan(range), direction.Dual.AsSpan(range)))
        + (steps.Product * Vectors.Dot(direction.Primal.AsSpan(range), direction.Dual.AsSpan(range)));

    /// <summary>The first of the steps that is not clearly beaten, which is that of the largest weight.</summary>
    private static int Best(ReadOnlySpan<double> steps)
    {
        int best = 0;
        for (int k = 1; k < steps.Length; k++)
        {
            best = steps[k] > 1.01 * steps[best] ? k : best;
        }

        return best;
    }

    private static double[] LeastOfEach(double[] left, double[] right) => [.. left.Zip(right, Math.Min)];

    private static void Shorten(Span<double> steps, double[] weights, double[] values, double[] direction, double[] corrector, int start, int end)
    {
        // The change is linear in the weight, so the two extreme weights tell whether any of the steps is blocked.
        double least = weights[^1];
        double reach = Vectors.LargestMagnitude(steps);
        for (int i = start; i < end; i++)
        {
            double change = direction.At(i) + double.MinNative(corrector.At(i), least * corrector.At(i));
            if (values.At(i) + (reach * change) < 0)
            {
                reach = 0;
                for (int k = 0; k < steps.Length; k++)
                {
                    double fall = -(direction[i] + (weights[k] * corrector[i]));
                    steps[k] = values[i] < steps[k] * fall ? values[i] / fall : steps[k];
                    reach = double.MaxNative(reach, steps[k]);
                }
            }
        }
    }

    private static Block FirstBlock(Block block, Pairs at, Pairs direction, int start, int end)
    {
        (double[] values, double[] changes, double step) = (at.Primal, direction.Primal, block.Step);
        for (int i = start; i < end; i++)
        {
            if (values.At(i) + (step * changes.At(i)) < 0)
            {
                step = -values[i] / changes[i];
                block = new Block(step, values[i], at.Dual[i], direction.Dual[i]);
            }
        }

        return block;
    }

    private double[] Weigh(Iterate direction, Iterate corrector, double[] weights, int start, int end)
    {
        double[] steps = new double[2 * WeightCount];
        Array.Fill(steps, 1);
        for (int side = 0; side < Iterate.Sides; side++)
        {
            int last = Math.Min(end, point[side].Dual.Length);
            Shorten(steps.AsSpan(0, WeightCount), weights, point[side].Primal, direction[side].Primal, corrector[side].Primal, start, last);
            Shorten(steps.AsSpan(WeightCount), weights, point[side].Dual, direction[side].Dual, corrector[side].Dual, start, last);
        }

        return steps;
    }

    private (Block Primal, Block Dual) Blocks(Iterate direction, double longest) => crew.Fold(
        point.Z.Length,
        (start, end) =>
        {
            Block primal = new(longest, 1, 0, 0);
            Block dual = primal;
            for (int side = 0; side < Iterate.Sides; side++)
            {
                int last = Math.Min(end, point[side].Dual.Length);
                primal = FirstBlock(primal, point[side], direction[side], start, last);
                dual = FirstBlock(dual, point[side].Swapped, direction[side].Swapped, start, last);
            }

            return (Primal: primal, Dual: dual);
        },
        static (left, right) => (left.Primal.Or(right.Primal), left.Dual.Or(right.Dual)));

    /// <summary>The step at which a value reaches zero, with the other member of its pair.</summary>
    private readonly record struct Block(double Step, double Value, double Partner, double PartnerChange)
    {
        public Block Or(Block other) => other.Step < Step ? other : this;
    }
}
