using Facet.Mip.Modeling;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Threading;

/// <summary>The threads at one tree: whose turn it is, and a seat for each. Seats are touched only inside a turn.</summary>
internal sealed class Roster(int size)
{
    private readonly Turnstile _turnstile = new(size);

    /// <summary>The seats of threads that have not started hold nothing.</summary>
    private readonly Seat[] _seats = [.. Enumerable.Range(0, size).Select(_ => new Seat())];
    private volatile bool _isBroken;

    public int Size => size;

    /// <summary>Whether a thread has failed. It may say so outside a turn, and the next turn halts the search.</summary>
    public bool IsBroken { get => _isBroken; set => _isBroken = value; }

    /// <summary>The nodes that all threads together hold.</summary>
    public HeldNodes Held
    {
        get
        {
            HeldNodes held = HeldNodes.None;
            foreach (Seat seat in _seats)
            {
                held = held.With(seat.Held);
            }

            return held;
        }
    }

    /// <summary>Seats a thread, with the global bounds as its first news. The caller must be alone.</summary>
    public void Enlist(int index, WorkMeter clock, List<Bound> globalBounds)
    {
        _turnstile.Enlist(index, clock);
        _seats[index].Take(globalBounds);
    }

    /// <summary>The others no longer wait for this thread.</summary>
    public void Retire(int index) => _turnstile.Retire(index);

    public void Post(int index, WorkMeter clock, Action turn) => _turnstile.Post(index, clock, turn);

    public void Await(int index, long time) => _turnstile.Await(index, time);

    /// <summary>Moves a thread's news to the others, and puts theirs in its place.</summary>
    public void ExchangeNews(int index, News news)
    {
        Seat own = _seats[index];
        foreach (Seat seat in _seats)
        {
            if (seat.IsTaken && seat != own)
            {
                seat.Inbox.Append(news);
            }
        }

        news.Clear();
        news.Append(own.Inbox);
        own.Inbox.Clear();
    }

    public void Hold(int index, HeldNodes held) => _seats[index].Held = held;

    /// <summary>Whether any other thread holds no node.</summary>
    public bool HasSpareBeside(int index)
    {
        foreach (Seat seat in _seats)
        {
            if (seat is { IsTaken: true, Held.Count: 0 } && seat != _seats[index])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Reserves a share of the nodes that no thread has reserved, and returns it; zero if there are none.</summary>
    public long ReserveNodes(int index, long nodesLeft)
    {
        long free = nodesLeft;
        foreach (Seat seat in _seats)
        {
            free -= seat.Allowance;
        }

        _seats[index].Allowance = free <= 0 ? 0 : Math.Max(1, free / (2 * size));
        return _seats[index].Allowance;
    }

    public void UseReservedNode(int index) => _seats[index].Allowance--;

    public void ReleaseNodes(int index) => _seats[index].Allowance = 0;

    /// <summary>What is known of one thread, as of that thread's last turn.</summary>
    private sealed class Seat
    {
        public News Inbox { get; } = new();

        public HeldNodes Held { get; set; } = HeldNodes.None;

        /// <summary>How many nodes the thread may solve before its next turn, under the <c>nodes</c> limit.</summary>
        public long Allowance { get; set; }

        public bool IsTaken { get; private set; }

        public void Take(List<Bound> globalBounds)
        {
            IsTaken = true;
            Inbox.Bounds.AddRange(globalBounds);
        }
    }
}
