using Ampl.Problems.Preparation;
using Ampl.Processes;

namespace Ampl.Solving.Choice;

/// <summary>The program that is to solve a problem, and the problem as that program can take it.</summary>
internal sealed record SolverCall(SolverProgram Program, PreparedProblem Problem)
{
    /// <summary>Set when it stands in on a problem that is beyond facet.</summary>
    public NonlinearSolver? Nonlinear { get; init; }

    /// <summary>Whether another solver may take over if the program turns out not to start.</summary>
    public bool IsReplaceable { get; init; }
}
