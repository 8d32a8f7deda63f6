namespace Ampl.Client.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class DataTests
{
    private enum Shift
    {
        Day,
        Night,
    }

    [Test]
    public async Task RecordsGoInAndComeOut()
    {
        await using var ampl = await Sessions.With("set P; param rate {P}; param note {P} symbolic default 'none';");
        Product[] products = [new("coils", 140, null), new("bands", 200, "'; quit; #")];
        await ampl.SetDataAsync(["rate", "note"], products, set: "P");
        Assert.That(await ampl.GetDataAsync<string>("P"), Is.EqualTo(new[] { "coils", "bands" }));
        Assert.That(await ampl.GetDataAsync<Product>("rate, note"), Is.EqualTo(new[] { products[1], products[0] with { Note = "none" } }));
    }

    [Test]
    public async Task DictionariesAndNestedTuplesAreSpreadOut()
    {
        await using var ampl = await Sessions.With("param staff {1..2, {'Day', 'Night'}} default 0;");
        Dictionary<(int, Shift), long> staff = new() { [(1, Shift.Day)] = 4, [(2, Shift.Night)] = 7 };
        await ampl.SetDataAsync(["staff"], staff);
        await ampl.SetValueAsync("staff", true, (2, Shift.Day));
        var rows = await ampl.GetDataAsync<KeyValuePair<(int, Shift), long>>("staff");
        Assert.That(rows.ToDictionary(), Is.EqualTo(new Dictionary<(int, Shift), long>(staff) { [(1, Shift.Night)] = 0, [(2, Shift.Day)] = 1 }));
    }

    [Test]
    public async Task ClassesWithPropertiesAndIndexedSetsWork()
    {
        await using var ampl = await Sessions.With("set NEAR {1..2};");
        await ampl.SetMembersAsync("NEAR", [new Link { From = 1, To = "a" }, new Link { From = 2, To = "b" }, new Link { From = 1, To = "c" }]);
        var links = await ampl.GetDataAsync<Link>("{i in 1..2, NEAR[i]}");
        Assert.That(links.Select(link => $"{link.From}{link.To}"), Is.EqualTo(new[] { "1a", "1c", "2b" }));
    }

    [Test]
    public async Task ManyRowsSurviveExactly()
    {
        await using var ampl = await Sessions.With("set S; param p {S};");
        var rows = Enumerable.Range(1, 50_000).Select(i => (i, i / 7.0)).ToArray();
        await ampl.SetDataAsync(["p"], rows, "S");
        Assert.That((await ampl.GetDataAsync<(int, double)>("p")).SequenceEqual(rows));
    }

    [Test]
    public async Task ValuesThatDoNotFitAreRefused()
    {
        await using var ampl = await Sessions.With("param p {1..2}; param q {1..2} default 1; let p[1] := 0.5;");
        Assert.That(await ampl.GetValueAsync<int>("2.9999999"), Is.EqualTo(3));
        Assert.That(await ampl.GetDataAsync<(int, double?, int)>("p, q"), Is.EqualTo(new (int, double?, int)[] { (1, 0.5, 1), (2, null, 1) }));
        Assert.That(() => ampl.GetValueAsync<int>("p[1]"), Throws.TypeOf<InvalidCastException>().With.Message.Contains("0.5"));
        Assert.That(() => ampl.GetValueAsync<bool>("2"), Throws.TypeOf<InvalidCastException>());
        Assert.That(() => ampl.GetValueAsync<byte>("300"), Throws.TypeOf<InvalidCastException>());
        Assert.That(() => ampl.GetDataAsync<(int, double, int)>("p, q"), Throws.TypeOf<InvalidCastException>().With.Message.Contains("no value for p"));
        Assert.That(() => ampl.GetDataAsync<double>("p"), Throws.TypeOf<InvalidCastException>().With.Message.Contains("index0, p"));
        Assert.That(() => ampl.SetDataAsync(["p"], [(DateTime.Now, 1)]), Throws.ArgumentException.With.Message.Contains("DateTime"));
        Assert.That(() => ampl.SetValueAsync("p", long.MaxValue, 1), Throws.ArgumentException);
        Assert.That(() => ampl.SetValueAsync("p", "one", 1), Throws.TypeOf<AmplException>().With.Message.Contains("takes numbers"));
        Assert.That(() => ampl.SetValueAsync("p", 1, 3), Throws.TypeOf<AmplException>().With.Message.Contains("invalid subscript p[3]"));
    }

    private sealed record Product(string Name, double Rate, string? Note);

    private sealed class Link
    {
        public int From { get; set; }

        public string To { get; init; } = "";
    }
}
