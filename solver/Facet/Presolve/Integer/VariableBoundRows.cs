using Facet.Presolve.Workspace;

namespace Facet.Presolve.Integer;

/// <summary>Inequalities between a binary and one wider column.</summary>
internal static class VariableBoundRows
{
    public static bool Involve(WorkingProblem problem, int column)
    {
        foreach (Entry entry in problem.Column(column))
        {
            if (problem.Row(entry.Index) is [Entry first, Entry second]
                && !problem.Rows[entry.Index].IsEquation
                && problem.Columns[first.Index].IsBinary != problem.Columns[second.Index].IsBinary)
            {
                return true;
            }
        }

        return false;
    }
}
