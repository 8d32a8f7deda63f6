using System.Runtime.InteropServices;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Propagation;

namespace Facet.Mip.Heuristics;

/// <summary>Fixes integer columns in the sandbox and propagates them, in batches that shrink when they fail or fix too much.</summary>
internal sealed class BatchFixer(Workspace workspace, Sandbox sandbox)
{
    private readonly List<Bound> _batch = [];

    private Domain Domain => sandbox.Domain;

    /// <summary>Takes the columns in their order until about so many are free, and returns how many are.</summary>
    public int Fix(int[] columns, Func<int, double> target, int freeCount, long deadline)
    {
        int free = columns.Count(column => !Domain.IsFixed(column));
        int size = int.MaxValue / 2;
        for (int next = 0; next < columns.Length && free > freeCount && workspace.Now < deadline;)
        {
            int level = Domain.Level;
            int changes = Domain.ChangeCount;
            int end = FillBatch(columns, target, next, Math.Min(size, 1 + ((free - freeCount) / 2)));
            int count = _batch.Count / 2;
            if (count == 0)
            {
                break;
            }

            bool isFeasible = Domain.Decide(CollectionsMarshal.AsSpan(_batch));
            int left = free - FixedSince(changes);
            sandbox.Charge();
            if (isFeasible && (count == 1 || left >= 0.8 * freeCount))
            {
                free = left;
                next = end;
                size = 2 * count;
                continue;
            }

            Domain.Backtrack(level);
            size = Math.Max(1, count / 4);
            if (count == 1)
            {
                free -= Avoid(columns[end - 1], _batch[0].Value);
                next = end;
            }
        }

        return free;
    }

    /// <summary>Takes the next columns that are still free, and returns the place after them.</summary>
    private int FillBatch(int[] columns, Func<int, double> target, int place, int count)
    {
        _batch.Clear();
        for (; place < columns.Length && _batch.Count < 2 * count; place++)
        {
            int column = columns[place];
            if (!Domain.IsFixed(column))
            {
                double value = Math.Clamp(target(column), Domain.Lower(column), Domain.Upper(column));
                _batch.Add(Bound.AtLeast(column, value));
                _batch.Add(Bound.AtMost(column, value));
            }
        }

        return place;
    }

    /// <summary>Rules out a value that has failed, if it is at an end of the column's range. Returns how many columns that fixes.</summary>
    private int Avoid(int column, double value)
    {
        int level = Domain.Level;
        int changes = Domain.ChangeCount;
        bool isAtEnd = value == Domain.Lower(column) || value == Domain.Upper(column);
        if (isAtEnd && !Domain.Decide(value == Domain.Lower(column) ? Bound.AtLeast(column, value + 1) : Bound.AtMost(column, value - 1)))
        {
            Domain.Backtrack(level);
        }

        return FixedSince(changes);
    }

    /// <summary>Counts each integer column at the change that fixed it, which is the last on its two sides.</summary>
    private int FixedSince(int first)
    {
        int count = 0;
        Trail trail = Domain.Trail;
        for (int position = first; position < trail.Count; position++)
        {
            int side = trail[position].Side;
            bool isLast = Math.Max(trail.LastChangeBefore(side, trail.Count), trail.LastChangeBefore(side ^ 1, trail.Count)) == position;
            count += isLast && workspace.Model.Program.IsInteger(side >> 1) && Domain.IsFixed(side >> 1) ? 1 : 0;
        }

        return count;
    }
}
