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
    private const int WorkPerArc = 2000;
    private static readonly int StageGrowth = (int)Knob.Get("STG", 4);

    public void Run(SearchContext context)
    {
        Network network = context.Network;
        Findings findings = context.Findings;
        findings.Phase = "bounding by blocks";
        double[] duals = Incumbent.SharesOf(findings.Incumbent.Communities, network);
        double matrixGap = double.PositiveInfinity;
        var small = new SmallVolumes(context);
        long least = context.Tactics.HasFlag(Tactics.BlocksFirst) ? 0 : LeastWork;
        long work = Math.Max(least, (long)WorkPerArc * network.Links.Neighbours.Length);
        for (int stage = 0; stage < maxStages && !findings.IsSettled; stage++)
        {
            // At α = 1 a set's size does not change its weight, so small volumes are no harder for the matrices.
            if (network.Alpha < 1)
            {
                double value = Math.Abs(findings.Incumbent.Value);
                double slack = Knob.Get("SL", 0.3) * Math.Min(Math.Min(value, matrixGap), findings.Proof.Bound - value);
                small.Choose(
                    Math.Max(slack, 0.9 * (findings.Goal - findings.Incumbent.Value)),
                    work
                );
            }

            if (small.TakesAll)
            {
                // Passes alone will do, and another bound makes those.
                context.Meter.Spend(work);
            }
            else
            {
                BlockPlan plan = BlockPlan.For(work, small.Limit, findings);
                Knob.Log(1, $"blocks stage {stage} work {work:E1} size {plan.RegionSize}/{network.NodeCount} rank {plan.Rank} steps {plan.Steps} bands {string.Join(" ", plan.Limits.Select(l => (int)l))} spent {context.Meter.Spent:E1}");
                var run = new BlockStage(plan, duals, small, context);
                run.Run();
                matrixGap = Math.Max(0, run.BestEstimate - findings.Incumbent.Value);
            }

            work = Math.Min(long.MaxValue / 64, StageGrowth * work);
        }
    }
}
