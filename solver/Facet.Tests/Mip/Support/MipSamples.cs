using Facet.Model;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip.Support;

/// <summary>Seeded families of integer programs.</summary>
internal static class MipSamples
{
    /// <summary>Small enough to enumerate, with general integers, equations, big-M rows, sets and missing bounds.</summary>
    public static LinearProgram Small(int seed)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        List<double> point = [];
        bool hasSets = random.Next(4) == 0;
        double costUnit = random.Next(3) == 0 ? 0.37 : 1;
        int integers = random.Next(2, hasSets ? 5 : 10);
        for (int column = 0; column < integers; column++)
        {
            (int lower, int upper) = column < 2 && random.Next(2) == 0 ? (random.Next(-2, 1), random.Next(1, 4)) : (0, 1);
            mip.Integer(random.Next(-20, 21) * costUnit, lower, upper);
            point.Add(random.Next(lower, upper + 1));
        }

        int continuous = hasSets ? random.Next(3, 7) : random.Next(2) * random.Next(5);
        for (int k = 0; k < continuous; k++)
        {
            int column = mip.Continuous(random.Next(-9, 10), random.Next(6) == 0 ? -3 : 0, random.Next(3) == 0 ? Infinity : random.Next(1, 10));
            point.Add(hasSets && k > 0 ? 0 : random.NextDouble());
            if (random.Next(3) == 0)
            {
                int switched = random.Next(integers);
                mip.Row(-Infinity, 0, (column, 1), (switched, -Math.Pow(10, random.Next(1, 6))));
                point[column] *= Math.Clamp(point[switched], 0, 1);
            }
        }

        for (int sets = hasSets ? random.Next(1, 3) : 0; sets > 0; sets--)
        {
            int[] members = [.. Enumerable.Range(integers - 1, continuous + 1)];
            random.Shuffle(members);
            mip.Set(random.Next(1, 3), members[..random.Next(3, members.Length + 1)]);
        }

        for (int rows = random.Next(1, 7); rows > 0; rows--)
        {
            int largest = random.Next(3) == 0 ? 1 : 15;
            var terms = Enumerable.Range(0, point.Count).Where(_ => random.Next(3) > 0)
                .Select(column => (Column: column, Value: (double)random.Next(-largest / 2, largest + 1))).ToArray();
            double activity = Math.Round(terms.Sum(term => term.Value * point[term.Column])) + (random.Next(12) == 0 ? random.Next(-5, 6) : 0);
            int kind = random.Next(7);
            mip.Row(
                kind < 3 ? -Infinity
                    : kind == 3 ? activity
                    : activity - random.Next(largest),
                kind > 4 ? Infinity
                    : kind == 3 ? activity
                    : activity + random.Next(largest),
                terms);
        }

        return mip.Build() with { Offset = random.Next(-3, 4) };
    }

    /// <summary>A knapsack with several tight rows, whose tree has some hundreds of nodes at the default size.</summary>
    public static LinearProgram Knapsack(int seed, int items = 24, int rows = 4)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        int[][] weights = [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, items).Select(_ => random.Next(10, 200)).ToArray())];
        for (int item = 0; item < items; item++)
        {
            mip.Binary(-((weights.Sum(row => row[item]) / rows) + random.Next(30)));
        }

        foreach (int[] row in weights)
        {
            mip.Row(-Infinity, row.Sum() / 2, row.Select((weight, item) => (item, (double)weight)));
        }

        return mip.Build();
    }

    /// <summary>Capacitated facility location with single sourcing: assignment rows, knapsacks and continuous overflow.</summary>
    public static LinearProgram Location(int seed, int sites = 5, int customers = 12)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        int[] demands = [.. Enumerable.Range(0, customers).Select(_ => random.Next(5, 35))];
        int[][] serves = [.. Enumerable.Range(0, sites).Select(_ => demands.Select(_ => mip.Binary(random.Next(10, 60))).ToArray())];
        foreach (int[] site in serves)
        {
            int open = mip.Binary(random.Next(80, 200));
            int overflow = mip.Continuous(17.3, 0, Infinity);
            mip.Row(
                -Infinity,
                0,
                [.. site.Select((column, customer) => (column, (double)demands[customer])), (open, -1.4 * demands.Sum() / sites), (overflow, -1)]);
        }

        for (int customer = 0; customer < customers; customer++)
        {
            mip.Row(1, 1, serves.Select(site => (site[customer], 1.0)));
        }

        return mip.Build();
    }

    /// <summary>Jobs on identical machines, minimizing the greatest load. The machines can be permuted at will.</summary>
    public static LinearProgram Machines(int seed, int machines, int jobs)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        int[] lengths = [.. Enumerable.Range(0, jobs).Select(_ => random.Next(20, 100))];
        int[][] runs = [.. Enumerable.Range(0, machines).Select(_ => lengths.Select(_ => mip.Binary(0)).ToArray())];
        int makespan = mip.Continuous(1, 0, Infinity);
        foreach (int[] machine in runs)
        {
            mip.Row(-Infinity, 0, [.. machine.Select((column, job) => (column, (double)lengths[job])), (makespan, -1)]);
        }

        for (int job = 0; job < jobs; job++)
        {
            mip.Row(1, 1, runs.Select(machine => (machine[job], 1.0)));
        }

        return mip.Build();
    }

    /// <summary>Rows that are all rotations of a few random ones, over binary or small integer columns.</summary>
    public static LinearProgram Circulant(int seed)
    {
        Random random = new(seed);
        MipBuilder mip = new();
        int upper = random.Next(1, 3);
        int size = upper == 1 ? random.Next(9, 14) : random.Next(6, 9);
        int step = size % 2 == 0 ? random.Next(1, 3) : 1;
        int[] costs = [random.Next(3, 9), random.Next(3, 9)];
        for (int column = 0; column < size; column++)
        {
            mip.Integer(costs[column % step], 0, upper);
        }

        for (int patterns = random.Next(1, 4); patterns > 0; patterns--)
        {
            int[] pattern = [.. Enumerable.Range(0, size).Select(_ => random.Next(2) * random.Next(-2, 10))];
            for (int shift = 0; shift < size; shift += step)
            {
                mip.Row(Math.Floor(0.4 * upper * pattern.Sum()), Infinity, pattern.Select((value, place) => ((place + shift) % size, (double)value)));
            }
        }

        return mip.Build();
    }

    /// <summary>A market split problem, which no search finishes soon.</summary>
    public static LinearProgram Endless()
    {
        Random random = new(1);
        MipBuilder mip = new();
        int[] columns = [.. Enumerable.Range(0, 60).Select(_ => mip.Binary(0))];
        for (int row = 0; row < 7; row++)
        {
            var terms = columns.Select(column => (Column: column, Value: (double)random.Next(100))).ToArray();
            double half = Math.Floor(terms.Sum(term => term.Value) / 2);
            mip.Row(half, half, [.. terms, (mip.Continuous(1, 0, Infinity), 1), (mip.Continuous(1, 0, Infinity), -1)]);
        }

        return mip.Build();
    }

    /// <summary>Each class meets each teacher once, and neither has two lessons in one period.</summary>
    public static LinearProgram Timetable(int size)
    {
        Random random = new(1);
        MipBuilder mip = new();
        int[] lessons = [.. Enumerable.Range(0, size * size * size).Select(_ => mip.Binary(random.Next(100)))];
        Func<int, int>[] pairs = [lesson => lesson / size, lesson => lesson % (size * size), lesson => (lesson / (size * size) * size) + (lesson % size)];
        foreach (IGrouping<int, int> group in pairs.SelectMany(pair => lessons.GroupBy(pair)))
        {
            mip.Row(1, 1, group.Select(lesson => (lesson, 1.0)));
        }

        return mip.Build();
    }
}
