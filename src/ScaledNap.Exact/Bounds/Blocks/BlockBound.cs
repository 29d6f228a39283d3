using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// The sparse and low-rank copositive bound. It runs in stages of growing work, each from the duals of the last. The
/// first is little more than a closed form, and later ones afford larger regions, more blocks and a longer search.
/// </summary>
internal sealed class BlockBound(int maxStages = int.MaxValue) : IBound
{
    private const long LeastWork = 100_000_000;
    private const long MaxWork = 1L << 50;
    private const double FirstSearchShare = 0.6;
    private const int WorkPerArc = 2000;
    private const int StageGrowth = 4;

    public void Run(SearchContext context)
    {
        Network network = context.Network;
        Findings findings = context.Findings;
        findings.Phase = "bounding by blocks";
        double[] duals = Incumbent.SharesOf(findings.Incumbent.Communities, network);
        var small = new SmallVolumes(context);
        long leastWork = context.Tactics.HasFlag(Tactics.BlocksFirst) ? 0 : LeastWork;
        long work = Math.Max(leastWork, (long)WorkPerArc * network.Links.Neighbours.Length);

        // The lower α is, the more small sets weigh, and the more it is worth to keep them from the matrices.
        double searchShare = Math.Min(FirstSearchShare, 2.4 * Math.Pow(1 - network.Alpha, 2));
        for (int stage = 0; stage < maxStages && !findings.IsSettled; stage++)
        {
            if (searchShare > 0)
            {
                small.Choose(searchShare, (long)(Math.Min(1, 2 * (1 - network.Alpha)) * work));
            }

            double matrixShare = RunStage(work, duals, small, context);
            searchShare = NextSearchShare(searchShare, matrixShare, findings);
            work = Math.Min(MaxWork, StageGrowth * work);
        }
    }

    /// <summary>Returns what the matrices added to the search's payments, as a share of the score.</summary>
    private static double RunStage(long work, double[] duals, SmallVolumes small, SearchContext context)
    {
        if (small.TakesAll)
        {
            // Passes alone will do, and another bound makes those.
            context.Idle(work);
            return 0;
        }

        double value = context.Findings.Incumbent.Value;
        double paid = small.Paid;
        BlockPlan plan = BlockPlan.For(work, small.Limit, context.Findings);
        var stage = new BlockStage(plan, duals, small, context);
        stage.Run();
        return Math.Max(0, stage.BestEstimate - value - paid) / Math.Abs(value);
    }

    /// <summary>
    /// Paying the search more lets it take more volumes, which leaves less to the matrices. This levels the two.
    /// </summary>
    private static double NextSearchShare(double searchShare, double matrixShare, Findings findings)
    {
        double value = Math.Abs(findings.Incumbent.Value);
        double levelled = Math.Clamp(Math.Sqrt(searchShare * matrixShare), searchShare / 4, 1.25 * searchShare);
        double useful = double.MinNumber(levelled, (findings.Proof.Bound - findings.Incumbent.Value) / value / 2);
        return searchShare == 0 ? 0 : Math.Max(useful, 0.7 * findings.Target.RelativeGap);
    }
}
