using Ampl.Host;
using Ampl.Solving;

namespace Ampl.Explanation;

/// <summary>The command <c>explain</c>, which asks about the last solve.</summary>
internal sealed class Explanations(SessionHost host, LastSolve last)
{
    public void Explain(TextWriter output) => ExplainWithin(null, output);

    public void ExplainWithin(int? seconds, TextWriter output) => Find(output, seconds);

    /// <summary>Writes the explanation, and returns its parts.</summary>
    public List<Finding> Find(TextWriter output, int? seconds = null)
    {
        List<Finding> findings = [];
        int code = last.Outcome.Code;
        if (last.Problem is not { } problem || code is < 200 or >= 400)
        {
            output.WriteLine(
                code < 0
                    ? "There is nothing to explain: no solve has ended with a result."
                    : "There is nothing to explain: the last solve was neither infeasible nor unbounded.");
        }
        else if (code < 300)
        {
            new Explainer(host, problem, output, findings) { Seconds = seconds }.ExplainInfeasible();
        }
        else
        {
            new Explainer(host, problem, output, findings) { Seconds = seconds }.ExplainUnbounded(last.Objective);
        }

        return findings;
    }
}
