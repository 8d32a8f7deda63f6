namespace AmplToolchain;

/// <summary>The kind of a solve's outcome, as <c>solve_result</c> tells it.</summary>
public enum SolveStatus
{
    /// <summary>The solver gave no result that is known here.</summary>
    Unknown,

    /// <summary>The solution is optimal.</summary>
    Solved,

    /// <summary>The solver calls the solution optimal, but an error is likely.</summary>
    Doubtful,

    /// <summary>The constraints cannot all hold.</summary>
    Infeasible,

    /// <summary>The objective has no limit.</summary>
    Unbounded,

    /// <summary>A limit stopped the solver. The variables hold its best solution, if it had one.</summary>
    Limit,

    /// <summary>The solver failed.</summary>
    Failure,

    /// <summary>A cancellation stopped the solver. The variables hold its best solution, if it had one.</summary>
    Interrupted,
}

/// <summary>How a solve ended.</summary>
public sealed class SolveResult
{
    internal SolveResult(SolveStatus status, int code, string message) => (Status, Code, Message) = (status, code, message);

    /// <summary>The kind of outcome.</summary>
    public SolveStatus Status { get; }

    /// <summary>The value of <c>solve_result_num</c>.</summary>
    public int Code { get; }

    /// <summary>The value of <c>solve_message</c>.</summary>
    public string Message { get; }

    /// <summary>The solver's message.</summary>
    public override string ToString() => Message;
}
