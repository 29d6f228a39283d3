using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// The copositive bound with a free entry for each pair of nodes. A round is cubic in the nodes, but it wins over the
/// block bound where communities are many and blurred, since their relaxation has no low rank.
/// </summary>
internal sealed class DenseBound(int maxBands, int maxRounds = 3000) : IBound
{
    public const int FirstProof = 12;

    /// <summary>The search ends after so many proofs in a row that took next to nothing off the gap.</summary>
    private const int MaxIdleProofs = 3;

    /// <summary>
    /// What the secants may lose, as shares of the score: few wide bands first, and then narrow ones.
    /// </summary>
    private static readonly double[] Losses = [0.04, 0.003];

    public void Run(SearchContext context)
    {
        Findings findings = context.Findings;
        findings.Phase = "bounding by dense matrices";
        double[] tried = [];
        foreach (double loss in Losses.Where(loss => loss == Losses[^1] || findings.Gap > 3 * loss))
        {
            double[] limits = BandLimits.Choose(context.Network, findings.Incumbent.Communities, loss, maxBands);
            bool isLast = loss == Losses[^1] || context.Network.Alpha is 0 or 1;
            if (!limits.SequenceEqual(tried))
            {
                Search(limits, isLast ? 0 : 4 * loss, context);
            }

            tried = limits;
        }
    }

    /// <summary>Proves its duals at growing intervals, until the gap levels off or is this narrow.</summary>
    private void Search(double[] limits, double narrowGap, SearchContext context)
    {
        Findings findings = context.Findings;
        WorkMeter meter = context.Meter;
        var search = new CopositiveSearch(context.Network, findings.Incumbent.Communities, limits, meter.Crew);
        double bestGap = double.PositiveInfinity;
        int round = 0;
        int idleProofs = 0;
        while (round < maxRounds && idleProofs < MaxIdleProofs && findings.Gap > narrowGap)
        {
            for (int proofAt = round + Math.Max(FirstProof, round / 3); round < proofAt; round++)
            {
                meter.Spend(search.Advance(meter.Stop));
            }

            (CopositiveStep step, double bound, long work) = search.Prove(findings.Incumbent.Value, meter.Stop);
            findings.Offer(new Proof([step], bound));
            double gap = bound - findings.Incumbent.Value;
            idleProofs = gap < (narrowGap > 0 ? 0.9 : 0.97) * bestGap ? 0 : idleProofs + 1;
            bestGap = Math.Min(bestGap, gap);
            meter.Spend(work);
        }
    }
}
