using ScaledNap.Exact.Bounds.Blocks;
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

    // What the secants may lose, as shares of the score: few wide bands first, and then narrow ones.
    private const double WideLoss = 0.04;
    private const double NarrowLoss = 0.003;

    /// <summary>Above this α the communities are larger than a search for small volumes reaches.</summary>
    private const double MostAlphaForSearch = 0.7;

    /// <summary>A stage's search may pay this share of the gap so far, or of the gap that was asked for.</summary>
    private const double PaidShareOfGap = 0.35;
    private const double PaidShareOfTarget = 0.7;

    /// <summary>This share of the payment is spread over all nodes beforehand, which shortens every search.</summary>
    private const double EvenShare = 0.7;

    private const long FirstSearchWork = 500_000_000;
    private const long MaxSearchWork = 1L << 50;
    private const int StageGrowth = 3;

    private double[] triedLimits = [];

    public void Run(SearchContext context)
    {
        Findings findings = context.Findings;
        findings.Phase = "bounding by dense matrices";
        bool mixes = context.Network.Alpha <= MostAlphaForSearch && MixedStage.Fits(context.Network);
        if (findings.Gap > 3 * WideLoss)
        {
            bool hasOneBand = context.Network.Alpha is 0 or 1;
            Search(WideLoss, hasOneBand ? 0 : 4 * WideLoss, context);
        }

        if (mixes && maxRounds > FirstProof)
        {
            MixWithSearch(context);
        }
        else
        {
            Search(NarrowLoss, 0, context);
        }
    }

    /// <summary>
    /// Gives the small volumes to ever longer searches. That helps only once a search reaches past the communities.
    /// </summary>
    private void MixWithSearch(SearchContext context)
    {
        Findings findings = context.Findings;
        var small = new SmallVolumes(context);
        for (long work = FirstSearchWork; !findings.IsSettled; work = Math.Min(MaxSearchWork, StageGrowth * work))
        {
            double asked = PaidShareOfTarget * findings.Target.RelativeGap;
            double share = asked > 0 ? asked : PaidShareOfGap * Math.Min(1, findings.Gap);
            double slack = EvenShare * share * Math.Abs(findings.Incumbent.Value);
            small.Choose((1 - EvenShare) * share, work, slack);
            if (small.TakesAll)
            {
                context.Idle(work);
            }
            else if (small.IsNearTheCommunities)
            {
                new MixedStage(small, maxBands, context).Run();
            }
            else
            {
                Search(NarrowLoss, 0, context);
                context.Idle(work);
            }
        }
    }

    /// <summary>Proves its duals at growing intervals, until the gap levels off or is this narrow.</summary>
    private void Search(double loss, double narrowGap, SearchContext context)
    {
        Findings findings = context.Findings;
        double[] limits = BandLimits.Choose(context.Network, findings.Incumbent.Communities, loss, maxBands);
        if (limits.SequenceEqual(triedLimits))
        {
            return;
        }

        triedLimits = limits;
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
