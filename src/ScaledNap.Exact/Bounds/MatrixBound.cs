using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds;

/// <summary>
/// The copositive bound, in stages of growing work, each from the duals of the last. The first is little more than a
/// closed form. Later ones afford larger regions and more blocks, until each node is a block and all is dense.
/// </summary>
/// <param name="maxDenseBands">How many dense bands fit in memory. With none, the blocks stay coarse.</param>
internal sealed class MatrixBound(int maxDenseBands) : IBound
{
    private const long LeastWork = 100_000_000;
    private const long MaxWork = 1L << 50;
    private const int WorkPerArc = 2000;
    private const int StageGrowth = 4;

    /// <summary>Dense stages begin once a stage has this much work for each entry of a matrix.</summary>
    private const long DenseWorkPerEntry = 300;

    /// <summary>Up to this α, coarse blocks bound little on a network that dense matrices can take.</summary>
    private const double MostAlphaToSkipBlocks = 0.7;

    // Matrices start slowly, and then often leave about these shares of the bound.
    private const double DenseGap = 0.02;
    private const double BlockGap = 0.05;

    public bool IgnoresLimits => true;

    public bool CanBeDense => maxDenseBands > 0;

    /// <summary>Coarse blocks are weak on the small sets that a low α favours.</summary>
    public double Promise(Network network) => CanBeDense ? DenseGap : BlockGap + (1 - network.Alpha) / 2;

    public void Run(SearchContext context)
    {
        Network network = context.Network;
        // A leaf that is there before the first stage is that of an earlier run.
        BlockStep? earlier = context.Findings.Proof.Tree is [BlockStep step] ? step : null;
        double[] duals = earlier?.Duals.ToArray()
            ?? Incumbent.SharesOf(context.Findings.Incumbent.Communities, network);
        var small = new SmallVolumes(context);
        var blocks = new BlockStages(duals, small, context);
        var dense = new DenseStages(duals, small, maxDenseBands, context);
        long denseWork = CanBeDense ? DenseWorkPerEntry * network.NodeCount * network.NodeCount : long.MaxValue;
        long work = Math.Max(FirstWork(context, denseWork), Math.Min(denseWork, BlockPlan.WorkBehind(earlier)));
        do
        {
            if (work < denseWork)
            {
                blocks.RunNext(work);
                work = Math.Min(MaxWork, StageGrowth * work);
            }
            else
            {
                // A dense stage takes as long as it needs, so the next one's search is measured by that.
                dense.RunNext(work);
                work = Math.Max(work, context.Meter.Spent);
            }
        } while (!context.Findings.IsSettled && !context.Settings.HasBriefMatrices);
    }

    private long FirstWork(SearchContext context, long denseWork)
    {
        Settings settings = context.Settings;
        long leastWork = settings.HasBriefMatrices ? 0 : LeastWork;
        if (!CanBeDense)
        {
            return Math.Max(leastWork, (long)WorkPerArc * context.Network.Links.Neighbours.Length);
        }

        bool skipsBlocks =
            context.Network.Alpha <= MostAlphaToSkipBlocks
            || settings.HasBriefMatrices
            || !settings.Uses(Mechanism.Blocks);
        return skipsBlocks ? Math.Max(leastWork, denseWork) : leastWork;
    }
}
