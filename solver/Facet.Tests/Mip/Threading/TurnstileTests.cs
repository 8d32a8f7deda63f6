using Facet.Mip.Threading;
using Facet.Model;

namespace Facet.Tests.Mip.Threading;

internal sealed class TurnstileTests
{
    private readonly List<string> _done = [];
    private WorkMeter[] _clocks = [];
    private Turnstile _turnstile = null!;

    [SetUp]
    public void EnlistTwo()
    {
        _done.Clear();
        _clocks = [new(), new()];
        _turnstile = new Turnstile(2);
        _turnstile.Enlist(0, _clocks[0]);
        _turnstile.Enlist(1, _clocks[1]);
    }

    [Test]
    public void ErrandsRunInTheOrderOfWorkAndNoFurtherThanIsAsked()
    {
        Post(1, time: 10);
        Post(1, time: 20);
        Post(1, time: 500);
        Post(0, time: 5);
        Post(0, time: 20);

        _turnstile.Await(1, 20);

        Assert.That(_done, Is.EqualTo(new[] { "0 at 5", "1 at 10", "0 at 20", "1 at 20" }));
    }

    [Test]
    public void AnErrandWaitsForAThreadThatIsBehind()
    {
        Post(0, time: 100);
        Task waiter = Task.Run(() => _turnstile.Await(0, 100));
        Assert.That(waiter.Wait(50), Is.False);

        Post(1, time: 99);
        waiter.Wait();

        Assert.That(_done, Is.EqualTo(new[] { "1 at 99", "0 at 100" }));
    }

    private void Post(int index, long time)
    {
        _clocks[index].Add(time - _clocks[index].Spent);
        _turnstile.Post(index, _clocks[index], () => _done.Add($"{index} at {time}"));
    }
}
