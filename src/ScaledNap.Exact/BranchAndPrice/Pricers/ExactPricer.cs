using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Pricers;

/// <summary>
/// Exact pricing for a master. A cheap pass runs to its end. A dear one stops soon after its first find, and is backed
/// by long walks, which find a column far sooner if there is one.
/// </summary>
internal sealed class ExactPricer(
    InteriorPointMaster master,
    LongWalks longWalks,
    ShortWalks shortWalks,
    Incumbent incumbent
) : IPricer
{
    /// <summary>A pass that takes longer than this is worth long walks first.</summary>
    private const long QuickPassWork = 60_000_000;

    /// <summary>The longest pass that ended without a proof, since the last that had one.</summary>
    private long failedPass;

    /// <summary>
    /// A pass that has found a set may still take this much: about what the next solve of the master costs.
    /// </summary>
    public long CheapWork { get; set; }

    public IReadOnlyList<Column> Price(Claim claim)
    {
        if (failedPass > Math.Max(QuickPassWork, CheapWork) && WalkLong(claim.Prices, failedPass / 4) is [_, ..] walked)
        {
            return walked;
        }

        var before = new Prices([.. claim.Duals], claim.Sets);
        var search = new ExactSearch(claim, master.Tools);
        List<Column> found = Search(search, claim, before);
        Knob.Log(
            2,
            $"   pass work {search.Work:E1} found {found.Count} proved {claim.IsProved} budget {search.RootBudget}"
        );
        failedPass = found.Count == 0 ? 0 : Math.Max(failedPass, search.Work);
        return [.. found, .. shortWalks.From([.. search.Found.Select(column => column.Nodes)], before)];
    }

    private List<Column> Search(ExactSearch search, Claim claim, Prices before)
    {
        long giveUpAt = long.MaxValue;
        long walkAt = Math.Max(Math.Max(QuickPassWork, CheapWork), 3 * failedPass);
        double firstBound = claim.Bound;
        while (!claim.IsProved && search.Work < giveUpAt && !IsRefutedByIncumbent(firstBound))
        {
            search.Advance();
            if (search.Found.Count > 0)
            {
                giveUpAt = Math.Min(giveUpAt, Math.Max(CheapWork, search.Work + search.Work / 8));
            }
            else if (search.Work > walkAt && !claim.IsProved)
            {
                walkAt = 3 * search.Work;
                if (WalkLong(before, search.Work / 10) is [_, ..] walked)
                {
                    return walked;
                }
            }
        }

        return [.. search.Found];
    }

    /// <summary>
    /// New columns, if any gains. Those that come close go with them: in the LP they push the duals away from the next
    /// violation, which an exact pass would find at far more cost.
    /// </summary>
    private List<Column> WalkLong(Prices prices, long budget)
    {
        (List<Column> columns, long work) = longWalks.Prepare(prices, budget)();
        master.Tools.Meter.Spend(work);
        List<Column> best =
        [
            .. columns.Where(column => !master.Pool.IsActive(column)).Take(master.Network.NodeCount / 2 + 1),
        ];
        return best.Count > 0 && best[0].Gain(prices) > 0 ? best : [];
    }

    /// <summary>Deeper in the tree the incumbent may lie in another branch.</summary>
    private bool IsRefutedByIncumbent(double bound) =>
        master.Branch.Depth == 0 && incumbent.Value > bound + 1e-9 * Math.Abs(bound) + 1e-12;
}
