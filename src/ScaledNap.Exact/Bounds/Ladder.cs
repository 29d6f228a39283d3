using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds;

/// <summary>
/// Exact pricing at prices between the best proved ones and the master's. Slack makes that search shorter, and each
/// rung that it proves is a bound, from which the next one starts.
/// </summary>
internal sealed class Ladder : IBound
{
    /// <summary>A rung is worth its search if it would close this share of the gap.</summary>
    private const double LeastGain = 0.1;

    /// <summary>Beyond this share of the score, more slack hardly shortens a search.</summary>
    private const double MostSlack = 0.1;

    /// <summary>About the share of the gap that a rung closes.</summary>
    private const double Aim = 0.25;

    private readonly RungPace pace = new();

    public double Promise(Network network) => double.PositiveInfinity;

    public void Run(SearchContext context)
    {
        Findings findings = context.Findings;
        findings.Phase = "bounding by exact pricing";

        // Most proofs end before a rung would matter.
        context.Idle(context.Settings.FirstRoundWork / 4);
        LeafStep? failed = null;
        while (!findings.IsSettled)
        {
            LeafStep? prices = findings.SettledPrices;
            bool isWorthwhile =
                prices is not null
                && !ReferenceEquals(prices, failed)
                && findings.Leaves(prices.Total, 1 - 2 * LeastGain);
            if (isWorthwhile)
            {
                failed = TryRung(prices!, context) ? null : prices;
            }
            else
            {
                findings.Outlook.Aim = Outlook.UsualAim;
                context.Idle(context.Settings.FirstRoundWork / 100);
            }
        }
    }

    /// <summary>False if these prices can give no better bound, as when too many sets gain.</summary>
    private bool TryRung(LeafStep settled, SearchContext context)
    {
        using CountedCall call = context.Call(Mechanism.Ladder);
        Findings findings = context.Findings;
        double value = findings.Incumbent.Value;
        double slack = Math.Min(pace.Next(findings.Proof.Bound - settled.Total), MostSlack * Math.Abs(value));
        double target = Math.Max(settled.Total + slack, findings.Goal - findings.Target.LeastSlack);

        // The rules see little of a cut's price, so cuts pay only where they free much of the slack.
        LeafStep prices =
            findings.UncutPrices is LeafStep uncut && uncut.Total - settled.Total < slack / 2 ? uncut : settled;
        var claim = new Claim(findings.Root, Rung(prices, target, findings));
        findings.Outlook.Aim = Aim;
        var search = new ExactSearch(claim, context.Tools);
        bool IsStale() =>
            search.Work > pace.Patience
            && !ReferenceEquals(prices, findings.UncutPrices)
            && !ReferenceEquals(settled, findings.SettledPrices);
        while (!claim.IsProved && findings.Leaves(claim.Bound, 1 - LeastGain / 2) && !IsStale())
        {
            search.Advance();
        }

        pace.Add(slack, search.Work, claim.IsProved);
        bool isBetter = claim.IsProved && claim.Bound < findings.Proof.Bound;
        bool wasOvertaken = search.Work > 0 && claim.Rises == 0 && !claim.IsProved;
        findings.Offer(claim);
        call.Found = isBetter ? 1 : 0;
        return isBetter || wasOvertaken;
    }

    /// <summary>
    /// The best proved prices have their slack where the rules need it, so a rung lies on the way to them.
    /// </summary>
    private static LeafStep Rung(LeafStep prices, double target, Findings findings)
    {
        double slack = Math.Max(findings.Target.LeastSlack, target - prices.Total);
        return findings.Proof.Prices is LeafStep proved
            ? prices.Towards(proved, slack / Math.Max(slack, proved.Total - prices.Total))
            : prices.WithSlack(slack, findings.Network);
    }
}
