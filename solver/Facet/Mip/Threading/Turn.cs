using Facet.Mip.Results;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Threading;

/// <summary>
/// One thread's turn at the shared tree: what it reports, an errand, and what it gets back. Any thread may run the turn, so its owner
/// leaves it alone from posting it until it has run, and the errand touches nothing that the owner uses meanwhile.
/// </summary>
internal sealed class Turn(SearchState state, SharedTree tree, Roster roster, int index)
{
    public SearchState State => state;

    public SharedTree Tree => tree;

    /// <summary>The owner's clock when it posted the turn.</summary>
    public long Time { get; set; }

    public Action<Turn>? Errand { get; set; }

    /// <summary>The owner's news before the turn, and that of the others after it.</summary>
    public News News { get; } = new();

    public List<NodeRecord> SolvedNodes { get; } = [];

    public List<string> Remarks { get; } = [];

    public double ClosedShare { get; set; }

    public long Iterations { get; set; }

    public TreeView View { get; set; }

    public bool HasSpareCompany { get; private set; }

    public bool WantsProgress { get; set; }

    /// <summary>What the status line is to show after the turn, if that was wanted.</summary>
    public SolveProgress? Progress { get; private set; }

    public void Run()
    {
        Report();
        roster.ExchangeNews(index, News);
        Errand?.Invoke(this);
        tree.Recount(roster.Held);
        if (roster.IsBroken)
        {
            state.HaltFor(MipOutcome.Failure);
        }

        if (!tree.IsOver)
        {
            state.CheckLimits();
        }

        View = tree.View;
        HasSpareCompany = roster.HasSpareBeside(index);
        Progress = WantsProgress ? state.Progress : null;
    }

    /// <summary>Declares the nodes that the owner keeps outside the queue.</summary>
    public void Hold(HeldNodes held) => roster.Hold(index, held);

    /// <summary>Gives up what is left of the owner's share of the <c>nodes</c> limit.</summary>
    public void ReleaseNodes() => roster.ReleaseNodes(index);

    /// <summary>Returns a share of what the <c>nodes</c> limit leaves, so that the threads together meet it exactly.</summary>
    public long ReserveNodes()
    {
        if (state.NodesLeft <= 0)
        {
            state.HaltFor(MipOutcome.NodeLimit);
        }

        return roster.ReserveNodes(index, state.NodesLeft);
    }

    private void Report()
    {
        state.AddIterations(Iterations);
        tree.AddProgress(ClosedShare);
        ClosedShare = 0;
        foreach (string remark in Remarks)
        {
            state.ShowRemark(remark);
        }

        Remarks.Clear();
        foreach (NodeRecord record in SolvedNodes)
        {
            tree.CountSolved(record);
            if (!record.IsRoot)
            {
                roster.UseReservedNode(index);
            }
        }

        SolvedNodes.Clear();
    }
}
