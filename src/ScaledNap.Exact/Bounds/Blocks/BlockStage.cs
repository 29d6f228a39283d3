using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>Carries out one plan of the block bound, and leaves the duals that it reached.</summary>
internal sealed class BlockStage(BlockPlan plan, double[] duals, SmallVolumes small, SearchContext context)
{
    /// <summary>Before the stage's end, a draft is proved only if it leaves at most this share of the gap.</summary>
    private const double EarlyShare = 0.5;

    private const long QuickFactorWork = 2_000_000_000;

    private readonly Network network = context.Network;
    private readonly Findings findings = context.Findings;

    /// <summary>The least bound that the matrices alone would allow.</summary>
    public double BestEstimate { get; private set; } = double.PositiveInfinity;

    public void Run()
    {
        List<List<int>> regions = Division.Choose(plan, context);
        if (regions is [List<int> all])
        {
            RunWhole([.. all]);
        }
        else
        {
            RunRegions(regions);
        }
    }

    /// <summary>One region, which is tried in closed form and then at doubling numbers of steps.</summary>
    private void RunWhole(int[] nodes)
    {
        RegionRelaxation relaxation = Relax(nodes);
        int[] stops = [0, plan.Steps / 8, plan.Steps / 4, plan.Steps / 2, plan.Steps];
        foreach (int steps in stops.Where(steps => steps is 0 or >= 40).TakeWhile(_ => !findings.IsSettled))
        {
            Advance(relaxation, steps);
            var draft = new BlockDraft(context, plan.Limits);
            draft.Add(relaxation, new Repair(context, relaxation.Steps));
            double share = steps == plan.Steps ? BlockDraft.MostShare : EarlyShare;
            relaxation.Columns.Add(Prove(draft, share));
        }
    }

    /// <summary>One region after another, so that only one is in memory.</summary>
    private void RunRegions(List<List<int>> regions)
    {
        var draft = new BlockDraft(context, plan.Limits);
        foreach (List<int> nodes in regions)
        {
            RegionRelaxation relaxation = Relax([.. nodes]);
            Advance(relaxation, plan.Steps);
            draft.Add(relaxation, new Repair(context, relaxation.Steps));
        }

        Prove(draft, BlockDraft.MostShare);
    }

    private List<Column> Prove(BlockDraft draft, double share)
    {
        BestEstimate = double.MinNumber(BestEstimate, draft.Estimate);
        return draft.ProveIfItLeaves(ShareToBeat(draft, share), small);
    }

    private RegionRelaxation Relax(int[] nodes)
    {
        var region = new RegionGraph(network, nodes, findings.Incumbent, plan.Blocks, context.Meter);
        var relaxation = new RegionRelaxation(region, plan, duals, small.Floors, context.Settings);
        relaxation.Columns.Add(small.StartingIn(nodes));
        return relaxation;
    }

    private void Advance(RegionRelaxation relaxation, int steps)
    {
        while (relaxation.Steps < steps)
        {
            relaxation.Step(context.Meter);
        }

        relaxation.Region.CopyToNetwork(relaxation.Duals, duals);
    }

    /// <summary>
    /// Where the factorisations cost more than the steps before them, only a great gain is worth them.
    /// </summary>
    private double ShareToBeat(BlockDraft draft, double share)
    {
        if (draft.FactorWork > 6 * context.Meter.Spent && draft.FactorWork > QuickFactorWork)
        {
            return 0;
        }

        return draft.FactorWork > plan.Work ? Math.Min(share, EarlyShare) : share;
    }
}
