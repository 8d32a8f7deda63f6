using System.Text;
using Ampl.Protocol.Wire;

namespace AmplToolchain;

/// <summary>
/// One running <c>ampl</c>, with its model, data and options. Calls may overlap, and then take turns. An error is thrown as an
/// <see cref="AmplException"/>, and a cancellation interrupts the call as Ctrl-C would; the session goes on after either.
/// </summary>
/// <remarks>
/// A <em>row</em> is a number, a string, or a record, tuple or key-value pair of them; its fields count by position, with the subscripts first.
/// An <em>index</em> is such a row of subscripts, or null for the whole entity.
/// </remarks>
/// <example><code>
/// await using AmplSession ampl = await AmplSession.StartAsync();
/// await ampl.ReadAsync("steel.mod");
/// await ampl.ReadDataAsync("steel.dat");
/// await ampl.SolveAsync();
/// var plan = await ampl.GetDataAsync&lt;(string Product, double Tons)&gt;("Make");
/// </code></example>
public sealed class AmplSession : IDisposable, IAsyncDisposable
{
    private readonly Conversation _conversation;

    private AmplSession(AmplOptions options) => _conversation = new(new(options), options.Logger);

    /// <summary>Starts <c>ampl</c>. It ends when the session is disposed, or when this process does.</summary>
    public static async Task<AmplSession> StartAsync(AmplOptions? options = null, CancellationToken cancellationToken = default)
    {
        AmplSession session = new(options ?? new());
        try
        {
            await session._conversation.AskAsync(null, null, cancellationToken).WaitAsync(cancellationToken).ConfigureAwait(false);
            return session;
        }
        catch
        {
            await session.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Runs declarations, data and commands, as a file of them would run, and returns their output.</summary>
    public Task<string> EvalAsync(string statements, IProgress<string>? progress = null, CancellationToken cancellationToken = default) =>
        RunAsync(new("eval") { ["text"] = statements }, progress, cancellationToken);

    /// <summary>Runs a model or a script, and returns its output.</summary>
    public Task<string> ReadAsync(string path, IProgress<string>? progress = null, CancellationToken cancellationToken = default) =>
        RunAsync(new("read") { ["file"] = path }, progress, cancellationToken);

    /// <summary>Reads a file of data statements.</summary>
    public Task ReadDataAsync(string path, CancellationToken cancellationToken = default) =>
        AskAsync(new("read") { ["file"] = path, ["data"] = true }, cancellationToken);

    /// <summary>Solves the current problem or a named one. Cancelling a running solver returns <see cref="SolveStatus.Interrupted"/> with its best solution.</summary>
    public async Task<SolveResult> SolveAsync(string? problem = null, IProgress<string>? progress = null, CancellationToken cancellationToken = default)
    {
        Message request = new("solve") { ["problem"] = problem };
        Message reply = await _conversation.AskAsync(request, progress is null ? null : progress.Report, cancellationToken).ConfigureAwait(false);
        SolveStatus status = reply.OptionalText("result") switch
        {
            _ when reply.OptionalText("interrupt") == "stopped" => SolveStatus.Interrupted,
            "solved" => SolveStatus.Solved,
            "solved?" => SolveStatus.Doubtful,
            "infeasible" => SolveStatus.Infeasible,
            "unbounded" => SolveStatus.Unbounded,
            "limit" => SolveStatus.Limit,
            "failure" => SolveStatus.Failure,
            _ => SolveStatus.Unknown,
        };
        return new(status, reply.OptionalNumber("code") ?? -1, reply.Text("message"));
    }

    /// <summary>Finds the constraints and bounds in conflict, or the direction of unboundedness, after such a solve.</summary>
    public async Task<Explanation> ExplainAsync(CancellationToken cancellationToken = default) =>
        new(await AskAsync(new("explain"), cancellationToken).ConfigureAwait(false));

    /// <summary>The text of an option, or null if it is not set.</summary>
    public async Task<string?> GetOptionAsync(string name, CancellationToken cancellationToken = default) =>
        (await AskAsync(new("option") { ["name"] = name }, cancellationToken).ConfigureAwait(false)).OptionalText("value");

    /// <summary>Sets an option, such as <c>solver</c> or <c>facet_options</c>.</summary>
    public Task SetOptionAsync(string name, string value, CancellationToken cancellationToken = default) =>
        AskAsync(new("option") { ["name"] = name, ["value"] = value ?? throw new ArgumentNullException(nameof(value)) }, cancellationToken);

    /// <summary>Evaluates an expression, such as <c>Total_Cost</c>.</summary>
    /// <exception cref="InvalidCastException">The value does not fit the type. An integer type takes a number within 1e-5 of an integer.</exception>
    public async Task<T> GetValueAsync<T>(string expression, CancellationToken cancellationToken = default) =>
        new RowShape(typeof(T)).ToRows<T>(await AskAsync(new("value") { ["text"] = expression }, cancellationToken).ConfigureAwait(false))[0];

    /// <summary>The rows that <c>display</c> would show for a set, or for items with the same subscripts, such as <c>Buy, Buy.rc</c>.</summary>
    /// <exception cref="InvalidCastException">The rows do not fit the type.</exception>
    public async Task<IReadOnlyList<T>> GetDataAsync<T>(string items, CancellationToken cancellationToken = default) =>
        new RowShape(typeof(T)).ToRows<T>(await AskAsync(new("query") { ["items"] = Message.List([items]) }, cancellationToken).ConfigureAwait(false));

    /// <summary>Gives a number or a string to one member of a param, a variable or a suffix such as <c>Buy.priority</c>.</summary>
    public Task SetValueAsync(string name, object value, object? index = null, CancellationToken cancellationToken = default) =>
        AskAsync(new("let") { Columns = [.. Keys(index), Column.OfCells(name, [CellValues.ToCell(value)])] }, cancellationToken);

    /// <summary>Replaces the members of a set. For an indexed set, each row starts with the subscripts of the set that it joins.</summary>
    public Task SetMembersAsync<T>(string name, IEnumerable<T> rows, CancellationToken cancellationToken = default) =>
        AskAsync(new("assign") { ["name"] = name, Columns = new RowShape(typeof(T)).ToColumns(rows, []) }, cancellationToken);

    /// <summary>Gives the last fields of each row to some params, variables or suffixes. A null field leaves its value as it is.</summary>
    /// <param name="names">A name for each of the last fields. The fields before them are the subscripts.</param>
    /// <param name="rows">Records, tuples, or a dictionary.</param>
    /// <param name="set">A set that gets the subscripts as its members.</param>
    /// <param name="cancellationToken">Cancels the wait for an earlier call.</param>
    public Task SetDataAsync<T>(IReadOnlyList<string> names, IEnumerable<T> rows, string? set = null, CancellationToken cancellationToken = default)
    {
        Column[] columns = new RowShape(typeof(T)).ToColumns(rows, names);
        return AskAsync(new("put") { ["keys"] = columns.Length - names.Count, ["set"] = set, Columns = columns }, cancellationToken);
    }

    /// <summary>Holds a variable at a value, or where it is now.</summary>
    public Task FixAsync(string name, object? index = null, double? value = null, CancellationToken cancellationToken = default)
    {
        Column[] columns = value is { } number ? [.. Keys(index), Column.OfNumbers(name, [number])] : Keys(index);
        return AskAsync(new("fix") { ["name"] = name, ["valued"] = value is not null, Columns = columns }, cancellationToken);
    }

    /// <summary>Lets a fixed variable move again.</summary>
    public Task UnfixAsync(string name, object? index = null, CancellationToken cancellationToken = default) =>
        AskAsync(new("unfix") { ["name"] = name, Columns = Keys(index) }, cancellationToken);

    /// <summary>Leaves a constraint or an objective out of the problem.</summary>
    public Task DropAsync(string name, object? index = null, CancellationToken cancellationToken = default) =>
        AskAsync(new("drop") { ["name"] = name, Columns = Keys(index) }, cancellationToken);

    /// <summary>Brings back a constraint or an objective that was dropped.</summary>
    public Task RestoreAsync(string name, object? index = null, CancellationToken cancellationToken = default) =>
        AskAsync(new("restore") { ["name"] = name, Columns = Keys(index) }, cancellationToken);

    /// <summary>Ends <c>ampl</c>, and its solver if one runs.</summary>
    public void Dispose() => _conversation.Dispose();

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync() => new(_conversation.CloseAsync());

    private static Column[] Keys(object? index) => index switch
    {
        null => [],
        IEnumerable<object> subscripts => [.. subscripts.SelectMany(Keys)],
        _ => new RowShape(index.GetType()).ToColumns(new[] { index }, []),
    };

    private Task<Message> AskAsync(Message request, CancellationToken cancellation) => _conversation.AskAsync(request, null, cancellation);

    private async Task<string> RunAsync(Message request, IProgress<string>? progress, CancellationToken cancellation)
    {
        StringBuilder output = new();
        await _conversation.AskAsync(request, Take, cancellation).ConfigureAwait(false);
        return output.ToString();

        void Take(string text)
        {
            output.Append(text);
            progress?.Report(text);
        }
    }
}
