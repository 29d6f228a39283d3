using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs;

namespace ScaledNap.Exact.BranchAndPrice.Windows;

/// <summary>
/// Closes the gap of a large network spot by spot. Each spot gets its own small LPs and cuts, and all of them end in
/// one leaf of the certificate, so spots that lie far apart add up and do not multiply.
/// </summary>
internal sealed class WindowSearch
{
    private static readonly int FirstSize = (int)Knob.Get("WS", 100);

    private readonly SearchContext context;
    private readonly Findings findings;
    private readonly PayingPass pass;
    private readonly LocalGaps gaps;
    private readonly WindowMending mending;

    public WindowSearch(Ledger ledger, PayingPass pass, SearchContext context)
    {
        this.context = context;
        this.pass = pass;
        Ledger = ledger;
        findings = context.Findings;
        gaps = new LocalGaps(ledger, findings);
        mending = new WindowMending(ledger, gaps, context);
    }

    public Ledger Ledger { get; }

    /// <summary>Returns when the network is settled, or the spots that are left need branches.</summary>
    public void Run()
    {
        int maxSize = FirstSize;
        int idleSweeps = 0;
        double lastGap = double.PositiveInfinity;
        while (!findings.IsSettled && idleSweeps < 3)
        {
            bool wasCramped = Sweep(maxSize);
            LeafStep prices = Ledger.ToLeaf();
            findings.Phase = "pricing";
            findings.Prices = prices;
            int added = Ledger.Add(pass.Run(prices)).Count;
            if (pass.WasCostly)
            {
                pass.Deepen();
            }

            findings.EndRound(Ledger.Columns.Count, prices.Total, added);

            double gap = prices.Total - findings.Incumbent.Value;
            bool isSlow = gap > 0.7 * lastGap;
            Knob.Log(
                1,
                $"  windows size {maxSize} gap {100 * gap / findings.Incumbent.Value:F6}% inc "
                    + $"{findings.Incumbent.Value:F6} cramped {wasCramped} added {added} solves {mending.Solves} cuts "
                    + $"{mending.Cuts}/{prices.Cuts.Count} better {mending.Better} cols {Ledger.Columns.Count} work {context.Meter.Spent:E1}"
            );
            idleSweeps =
                isSlow && added == 0 && pass.Paid == 0 && (!wasCramped || maxSize >= 2 * context.Network.NodeCount)
                    ? idleSweeps + 1
                    : 0;
            maxSize *= isSlow && wasCramped && maxSize < 2 * context.Network.NodeCount ? 2 : 1;
            lastGap = gap;
        }
    }

    /// <summary>
    /// Mends around each gaining column and each open community. Returns whether a window was too small.
    /// </summary>
    private bool Sweep(int maxSize)
    {
        findings.Phase = "solving windows";
        Ledger.ForgetUnpricedCuts();
        Ledger.Add(findings.Incumbent.Communities);
        foreach (Column community in findings.Incumbent.Communities)
        {
            gaps.TryClose(community);
        }

        List<Column> gaining = [.. Ledger.Columns.Where(gaps.Gains)];
        List<Column> open = [.. findings.Incumbent.Communities.Where(gaps.IsOpen).OrderByDescending(gaps.At)];
        context.Meter.Spend(200L * Ledger.Columns.Count);
        Knob.Log(2, $"   sweep gaining {gaining.Count} open {open.Count}");
        var isVisited = new bool[context.Network.NodeCount];
        bool wasCramped = false;
        foreach (Column seed in gaining.Concat(open))
        {
            Incumbent incumbent = findings.Incumbent;
            bool isOpen = !isVisited[seed.Nodes[0]] && gaps.IsOpen(incumbent.CommunityOf(seed.Nodes[0]));
            if (isOpen || gaps.Gains(seed))
            {
                Window window = mending.Run(seed.Nodes, maxSize);
                wasCramped |= window.Nodes.Count >= maxSize && !gaps.IsClosed(window);
                foreach (int node in window.Nodes)
                {
                    isVisited[node] = true;
                }
            }
        }

        return wasCramped;
    }
}
