using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// Dense matrices for the volumes that a search has left. No dual falls below the price at which the search proved the
/// small volumes, so those stay proved. The leaf is a block leaf in which each node is a block.
/// </summary>
internal sealed class MixedStage
{
    private const int FirstRounds = 20;
    private const int MaxRounds = 120;
    private const int RepairSteps = 400;

    /// <summary>The stage ends once the margins are less than this share of its gap.</summary>
    private const double SettledShare = 0.1;

    /// <summary>A draft is proved only if it leaves at most this share of the gap.</summary>
    private const double WorthwhileShare = 0.9;

    private readonly SmallVolumes small;
    private readonly SearchContext context;
    private readonly Findings findings;
    private readonly RegionGraph region;
    private readonly double[] limits;

    public MixedStage(SmallVolumes small, int maxBands, SearchContext context)
    {
        this.small = small;
        this.context = context;
        findings = context.Findings;
        Network network = context.Network;
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        region = new RegionGraph(network, nodes, findings.Incumbent, maxBlocks: nodes.Length, context.Meter);
        double loss = Math.Clamp(findings.Gap / 20, 0.003, 0.01);
        limits = BandLimits.Choose(network, findings.Incumbent.Communities, loss, maxBands, small.Limit);
    }

    public static bool Fits(Network network) => network.NodeCount <= BlockRule.MaxBlocks;

    public void Run()
    {
        var search = new CopositiveSearch(
            context.Network,
            findings.Incumbent.Communities,
            limits,
            context.Meter.Crew,
            small.Prices
        );
        for (int round = 0; round < MaxRounds && !findings.IsSettled; )
        {
            for (int draftAt = round + Math.Max(FirstRounds, round / 2); round < draftAt; round++)
            {
                context.Meter.Spend(search.Advance(context.Meter.Stop));
            }

            BlockDraft draft = DraftOf(search);
            double gap = draft.Estimate - findings.Incumbent.Value;
            double least = search.Duals.Sum();
            ProveIfWorthwhile(draft);
            if (draft.Estimate - least < SettledShare * gap || (round > FirstRounds && !IsWorthwhile(least)))
            {
                return;
            }
        }
    }

    private BlockDraft DraftOf(CopositiveSearch search)
    {
        double[] duals = search.Duals;
        BandMatrix MatrixOf(Band band)
        {
            var graph = new BandGraph(region, band.Low, band.High);
            return new BandMatrix(graph, band.ToBlocks(graph, duals), duals);
        }

        var draft = new BlockDraft(context.Network, limits);
        draft.Add(region, duals, search.Bands.Select(MatrixOf), new Repair(RepairSteps, context.Meter));
        return draft;
    }

    private void ProveIfWorthwhile(BlockDraft draft)
    {
        if (IsWorthwhile(draft.Estimate))
        {
            draft.ProveSmallVolumes(small.Pass);
            draft.Prove(findings, context.Meter);
        }
    }

    private bool IsWorthwhile(double bound)
    {
        double value = findings.Incumbent.Value;
        return bound <= Math.Max(findings.Goal, value + WorthwhileShare * (findings.Proof.Bound - value));
    }
}
