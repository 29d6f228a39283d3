using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Pricers;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;

namespace ScaledNap.Exact.BranchAndPrice.Windows;

/// <summary>
/// Column generation on the window master, until the network is settled or the spots that are left need branches. Each
/// fractional spot gets its own cuts, and all of them end in one leaf, so far-apart spots add up and do not multiply.
/// </summary>
internal sealed class WindowStage(WindowMaster master, PayingPass pass, SearchContext context) : IStage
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
    private readonly ExactPricer exact = new(new LongWalks(master, context.Tools), context.Tools)
    {
        Advanced = passWork => context.Findings.Outlook.AimAtProof(work: 0, passWork),
        CheapWork = CheapWorkPerArc * context.Network.Links.Neighbours.Length,
    };
    private double leastGap = double.PositiveInfinity;
    private int idleRounds;

    /// <summary>
    /// Whether the latest prices are within the goal, so that a pass which pays nothing would end it all.
    /// </summary>
    private bool isClosed;

    public double SlackAt(Relaxation relaxation)
    {
        double room = findings.Goal - relaxation.Value;
        isClosed = room >= findings.Target.LeastSlack;
        return isClosed ? 0.99 * room : findings.Target.LeastSlack;
    }

    public IEnumerable<IPricer> Pricers(Round round)
    {
        findings.Prices = round.Relaxation.ToLeaf();
        findings.SettledPrices = isClosed ? findings.Prices : findings.SettledPrices;
        findings.Phase = "pricing";
        return isClosed ? [exact] : [pass];
    }

    public bool GoesOn(Round round)
    {
        findings.Offer(round.Claim);
        findings.EndRound(round, master.Columns.Count);
        double gap = round.Relaxation.Value - findings.Incumbent.Value;
        bool isSlow = !isClosed && gap > SlowShare * leastGap;
        if (isSlow && master.WasCramped && master.MaxWindowSize < context.Network.NodeCount)
        {
            master.MaxWindowSize *= 2;
        }
        else if (isSlow || (isClosed && round.Added.Count == 0))
        {
            idleRounds++;
        }

        leastGap = isClosed ? double.PositiveInfinity : Math.Min(leastGap, gap);
        return !findings.IsSettled && idleRounds < MaxIdleRounds;
    }
}
