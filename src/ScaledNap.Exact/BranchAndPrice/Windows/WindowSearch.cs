using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Pricers;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Windows;

/// <summary>
/// Column generation on the window master. Each fractional spot gets its own cuts, and all of them end in one leaf of
/// the certificate, so spots that lie far apart add up and do not multiply.
/// </summary>
internal sealed class WindowSearch(WindowMaster master, PayingPass pass, SearchContext context)
{
    /// <summary>A round that leaves more than this share of the gap is slow. Then the windows may grow.</summary>
    private const double SlowShare = 0.7;

    /// <summary>
    /// After so many slow rounds with windows that had all the room they wanted, only branches can help.
    /// </summary>
    private const int MaxIdleRounds = 2;

    /// <summary>
    /// A pass that costs at most this much for each arc is run to its end, for all the columns that it finds.
    /// </summary>
    private const long CheapWorkPerArc = 2000;

    private readonly Findings findings = context.Findings;
    private readonly ExactPricer exact = new(master, new LongWalks(master, context.Tools), context.Tools)
    {
        CheapWork = CheapWorkPerArc * context.Network.Links.Neighbours.Length,
    };

    /// <summary>Returns when the network is settled, or the spots that are left need branches.</summary>
    public void Run()
    {
        double leastGap = double.PositiveInfinity;
        for (int idleRounds = 0; !findings.IsSettled && idleRounds < MaxIdleRounds; )
        {
            LeafStep prices = SolveMaster();
            bool isClosed = prices.Total <= findings.Goal - findings.Target.LeastSlack;
            int added = AddColumns(prices, isClosed);

            double gap = prices.Total - findings.Incumbent.Value;
            bool isSlow = !isClosed && gap > SlowShare * leastGap;
            if (isSlow && master.WasCramped && master.MaxWindowSize < context.Network.NodeCount)
            {
                master.MaxWindowSize *= 2;
            }
            else if (isSlow || (isClosed && added == 0))
            {
                idleRounds++;
            }

            leastGap = isClosed ? double.PositiveInfinity : Math.Min(leastGap, gap);
        }
    }

    private LeafStep SolveMaster()
    {
        findings.Phase = "solving windows";
        context.Meter.Spend(master.Solve());
        return findings.Prices = master.Relaxation!.ToLeaf();
    }

    /// <summary>Returns the number of new columns.</summary>
    private int AddColumns(LeafStep prices, bool isClosed)
    {
        findings.Phase = "pricing";
        int columns = master.ColumnCount;
        master.Add(isClosed ? Prove(prices) : pass.Run(prices));
        findings.EndRound(columns, prices.Total, master.ColumnCount - columns);
        return master.ColumnCount - columns;
    }

    /// <summary>
    /// A pass that pays nothing, with nearly all the slack that the goal leaves. Returns the sets that gained.
    /// </summary>
    private IReadOnlyList<Column> Prove(LeafStep prices)
    {
        double slack = 0.99 * (findings.Goal - prices.Total);
        var claim = new Claim(new Branch(context.Network, []), prices.WithSlack(slack, context.Network));
        IReadOnlyList<Column> found = exact.Price(claim);
        findings.Offer(claim);
        return found;
    }
}
