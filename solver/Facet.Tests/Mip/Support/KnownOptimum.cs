using System.Collections.Concurrent;
using Facet.Implications;
using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Model;

namespace Facet.Tests.Mip.Support;

/// <summary>Notes each step of a search that loses a given optimal solution, which must be the only one.</summary>
internal sealed class KnownOptimum(double[] values, double objective) : ISearchAuditor
{
    private const double Tolerance = 1e-5;

    private readonly ConcurrentDictionary<Reduction, double[]> _images = [];

    public ConcurrentQueue<string> Faults { get; } = [];

    /// <summary>How often each kind of step was checked while the optimum was still to be found.</summary>
    public ConcurrentDictionary<string, int> Checks { get; } = [];

    public void Presolved(Reduction reduction)
    {
        if (!Applies("presolve", reduction.Recipe.Cutoff) || !Require(reduction.IsSearchable, "presolve's verdict"))
        {
            return;
        }

        LinearProgram program = reduction.Problem.Program;
        double[] point = Image(reduction);
        double[] activities = program.ActivitiesAt(point);
        Require(Math.Abs(program.ObjectiveAt(point) - objective) <= Tolerance * (1 + Math.Abs(objective)), "the presolved objective");
        Require(activities.Index().All(row => IsWithin(row.Item, program.RowLower[row.Index], program.RowUpper[row.Index])), "a presolved row");
        Require(point.Index().All(x => IsWithin(x.Item, program.ColumnLower[x.Index], program.ColumnUpper[x.Index])), "a presolved bound");
        Require(
            point.Index().All(x => !reduction.Presolved.ImpliedIntegers[x.Index] || Math.Abs(x.Item - Math.Round(x.Item)) <= Tolerance),
            "an implied integer");
        CheckImplications(reduction.Presolved.Implications, point);
    }

    public void CutFound(Reduction reduction, double cutoff, Cut cut) =>
        Require(!Applies($"{cut.Kind}", cutoff) || cut.ActivityAt(Image(reduction)) <= cut.Upper + Tolerance, $"a {cut.Kind} cut");

    public void NogoodLearnt(Reduction reduction, double cutoff, ReadOnlySpan<Bound> nogood) =>
        Require(!Applies("nogood", cutoff) || !Meets(nogood, Image(reduction), 0), "a nogood");

    public void BoundsDeduced(Reduction reduction, double cutoff, Node? node, double[] bounds)
    {
        double[] point = Image(reduction);
        if ((node is null || Holds(node, point)) && Applies("bounds", cutoff))
        {
            Require(Meets([.. bounds.Select((value, side) => new Bound(side, value))], point, Tolerance), $"a bound deduced at depth {node?.Depth}");
        }
    }

    public void NodeReplaced(Reduction reduction, double cutoff, Node node, ReadOnlySpan<Node> successors)
    {
        double[] point = Image(reduction);
        if (Holds(node, point) && Applies("node", cutoff))
        {
            bool isCovered = successors.ToArray().Any(next => Holds(next, point) && next.LowerBound <= objective + (Tolerance * (1 + Math.Abs(objective))));
            Require(isCovered, $"closing or splitting a node at depth {node.Depth}");
        }
    }

    private static bool IsWithin(double value, double lower, double upper) => value >= lower - Tolerance && value <= upper + Tolerance;

    private static bool Meets(ReadOnlySpan<Bound> bounds, double[] point, double tolerance) =>
        bounds.ToArray().All(bound => bound.ViolationAt(point) <= tolerance);

    private static bool Holds(Node node, double[] point)
    {
        bool holds = Meets(node.Branching, point, Tolerance);
        for (PathStep? step = node.Parent; holds && step is not null; step = step.Parent)
        {
            holds = Meets(step.Bounds, point, Tolerance);
        }

        return holds;
    }

    private void CheckImplications(ImplicationGraph graph, double[] point)
    {
        for (int clique = 0; clique < graph.Cliques.Count; clique++)
        {
            Require(graph.Cliques.Members(clique).ToArray().Sum(literal => Literal.ValueAt(literal, point)) <= 1 + Tolerance, "a clique");
        }

        foreach (int literal in Enumerable.Range(0, 2 * point.Length).Where(literal => Literal.ValueAt(literal, point) > 0.5))
        {
            foreach (ImpliedBound bound in graph.ImpliedBounds(literal))
            {
                Require((bound.IsUpper ? 1 : -1) * (point[bound.Column] - bound.Value) <= Tolerance, "an implication");
            }
        }
    }

    private double[] Image(Reduction reduction) => _images.GetOrAdd(reduction, key => key.FromOriginal(values));

    private bool Applies(string kind, double cutoff) => objective < cutoff - Tolerance && Checks.AddOrUpdate(kind, 1, (_, count) => count + 1) > 0;

    private bool Require(bool holds, string step)
    {
        if (!holds)
        {
            Faults.Enqueue($"The optimum is lost by {step}.");
        }

        return holds;
    }
}
