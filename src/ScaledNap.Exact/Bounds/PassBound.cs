using ScaledNap.Proofs;

namespace ScaledNap.Exact.Bounds;

/// <summary>
/// Turns the master's latest prices into bounds, by passes that get more effort as long as they have to pay.
/// </summary>
internal sealed class PassBound : IBound
{
    private const long IdleWork = 20_000_000;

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
                context.Meter.Spend(IdleWork);
                continue;
            }

            if (isOld || pass.WasCostly)
            {
                pass.Deepen();
            }

            pass.Run(prices);
            tried = prices;
        }
    }

    /// <summary>Whether these prices could take a tenth off the gap.</summary>
    private static bool Promises(LeafStep prices, Findings findings) =>
        findings.Proof.Bound - prices.Total > 0.1 * (findings.Proof.Bound - findings.Incumbent.Value);
}
