using Facet.Model;

namespace Facet.Mip.Tree;

/// <summary>What the log shows of one node. The objective is NaN for an infeasible node and infinite for one that is cut off.</summary>
internal readonly record struct NodeRecord(double Objective, int Infeasibilities, int Depth)
{
    public bool IsRoot => Depth == 0;
}

/// <summary>The lines of <c>mipdisplay</c>, with objective values in the user's sense.</summary>
internal sealed class NodeLog(SolveContext context, double sign)
{
    private readonly int _level = context.Settings.MipDisplay;
    private bool _hasHeading;

    public bool ShowsNodes => _level >= 2;

    public void ShowSolution(SearchState state, int openNodes)
    {
        if (_level == 1)
        {
            Show($"Best Integer = {Scientific(state.Incumbent.Objective),13}  Node = {state.Nodes,6}  Best Node = {Bound(state),13}");
        }
        else if (ShowsNodes)
        {
            ShowLine('*', state, openNodes, Fixed(state.Incumbent.Objective), "0", "");
        }
    }

    public void ShowNode(SearchState state, int openNodes, NodeRecord node)
    {
        if (ShowsNodes && (node.IsRoot || state.Nodes % Math.Max(1, context.Settings.MipInterval) == 0))
        {
            bool isSolved = double.IsFinite(node.Objective);
            string objective = isSolved ? Fixed(node.Objective) : double.IsNaN(node.Objective) ? "infeasible" : node.Objective > 0 ? "cutoff" : "unbounded";
            ShowLine(' ', state, openNodes, objective, isSolved ? $"{node.Infeasibilities}" : "", $"{node.Depth}");
        }
    }

    /// <summary>A remark between the lines of the detailed log.</summary>
    public void ShowRemark(string remark)
    {
        if (ShowsNodes)
        {
            Show(remark);
        }
    }

    private void ShowLine(char mark, SearchState state, int openNodes, string objective, string infeasibilities, string depth)
    {
        string best = state.Best is null ? "" : Fixed(state.Incumbent.Objective);
        string bound = double.IsFinite(state.BestBound) ? Fixed(state.BestBound) : "";
        Show($"{mark}{state.Nodes,7} {openNodes,6} {objective,14} {infeasibilities,5} {best,14} {bound,14} {state.Iterations,9} {depth,5}".TrimEnd());
    }

    private void Show(string line)
    {
        if (!_hasHeading)
        {
            _hasHeading = true;
            context.Log("Node Log . . .");
            if (ShowsNodes)
            {
                context.Log($"{"Node",8} {"Left",6} {"Objective",14} {"IInf",5} {"Best Integer",14} {"Best Node",14} {"ItCnt",9} {"Depth",5}");
            }
        }

        context.Log(line);
    }

    private string Bound(SearchState state) => double.IsFinite(state.BestBound) ? Scientific(state.BestBound) : sign > 0 ? "-Infinity" : "Infinity";

    private string Scientific(double objective) => ((sign * objective) + 0.0).ToString("0.000000e+00");

    private string Fixed(double objective) => Math.Abs(objective) < 1e8 ? ((sign * objective) + 0.0).ToString("0.0000") : Scientific(objective);
}
