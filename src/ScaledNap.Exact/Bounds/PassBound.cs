using ScaledNap.Proofs;

namespace ScaledNap.Exact.Bounds;

/// <summary>
/// Turns the master's latest prices into bounds, by passes that get more effort as long as they have to pay.
/// </summary>
internal sealed class PassBound : IBound
{
    private const long IdleWork = 2_000_000;
    private const int BudgetGrowth = 4;
    private const long MaxRootBudget = 1L << 50;

    /// <summary>A pass that paid this share of its gap would do better with more effort.</summary>
    private const double CostlyShare = 0.3;

    /// <summary>The share of its payments that the pass after a costly one makes in advance.</summary>
    private const double Advance = 0.4;

    public void Run(SearchContext context)
    {
        Findings findings = context.Findings;
        var pass = new PayingPass(context);
        LeafStep? tried = null;
        findings.Phase = "bounding by passes";
        while (true)
        {
            LeafStep? prices = findings.Prices;
            bool isOld = ReferenceEquals(prices, tried);
            if (prices is null || (isOld && pass.Paid == 0) || !Promises(prices, findings))
            {
                context.Idle(IdleWork);
                continue;
            }

            bool wasCostly = pass.Paid > CostlyShare * (findings.Proof.Bound - findings.Incumbent.Value);
            if (isOld || wasCostly)
            {
                pass.RootBudget = Math.Min(MaxRootBudget, BudgetGrowth * pass.RootBudget);
            }

            pass.Run(prices, wasCostly ? Advance : 0);
            tried = prices;
        }
    }

    /// <summary>Whether these prices could take a tenth off the gap.</summary>
    private static bool Promises(LeafStep prices, Findings findings) =>
        findings.Proof.Bound - prices.Total > 0.1 * (findings.Proof.Bound - findings.Incumbent.Value);
}
