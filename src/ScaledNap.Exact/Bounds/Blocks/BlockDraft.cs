using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// A leaf in the making: the regions' duals and multipliers, and the margins that make up for what they lack.
/// </summary>
internal sealed class BlockDraft(SearchContext context, double[] limits)
{
    /// <summary>A draft that leaves more than this share of the gap is never worth its factorisations.</summary>
    public const double MostShare = 0.97;

    private const int MaxRetries = 8;
    private const double LeastRetryShift = 5e-5;

    private readonly Findings findings = context.Findings;
    private readonly Network network = context.Network;
    private readonly double[] duals = new double[context.Network.NodeCount];
    private readonly double[] margins = new double[context.Network.NodeCount];
    private readonly List<Region> regions = [];
    private Claim? smallVolumes;
    private long unreported;

    /// <summary>The bound, if the kernel accepts the leaf as it stands.</summary>
    public double Estimate => duals.Sum() + margins.Sum();

    public long FactorWork => regions.Sum(region => (limits.Length - 1) * WorkToFactorise(region.Nodes.Length));

    private BlockStep Step => new(duals, margins, limits, regions);

    /// <summary>
    /// Whether the search has proved the small volumes at prices that are no higher than the present ones.
    /// </summary>
    private bool HasSmallVolumes =>
        smallVolumes is { IsProved: true }
        && smallVolumes.GreatestVolume >= limits[0]
        && Enumerable.Range(0, duals.Length).All(node => smallVolumes.Duals[node] <= duals[node] + margins[node]);

    public static long WorkToFactorise(long size) => (size + 60) * (size + 60) * (size + 700) / 90;

    /// <summary>Margins that the bands of small volume need serve the others too, so those go first.</summary>
    public void Add(IRelaxation relaxation, Repair repair)
    {
        RegionGraph region = relaxation.Region;
        var own = new double[region.Size];
        var bands = new List<BlockBand>();
        foreach (BandMatrix matrix in relaxation.Matrices())
        {
            matrix.AddMargins(own);
            own = [.. own.Zip(repair.MarginsFor(matrix), (margin, rise) => margin + rise)];
            bands.Add(matrix.Multipliers);
        }

        for (int at = 0; at < own.Length; at++)
        {
            duals[region.Nodes[at]] = relaxation.Duals[at];
            margins[region.Nodes[at]] = own[at];
        }

        regions.Add(new Region(region.Nodes, region.Blocks, bands));
    }

    /// <summary>Proves a draft that leaves at most this share of the gap. Returns the small sets that gained.</summary>
    public List<Column> ProveIfItLeaves(double share, SmallVolumes small)
    {
        if (!findings.Leaves(Estimate, share))
        {
            findings.Note(Estimate);
            return [];
        }

        List<Column> gained = ProveSmallVolumes(small);
        if (findings.Leaves(Estimate, MostShare))
        {
            Prove();
        }

        return gained;
    }

    /// <summary>
    /// Raises the margins until the search has proved the small volumes. Returns the sets that gained.
    /// </summary>
    public List<Column> ProveSmallVolumes(SmallVolumes small)
    {
        (smallVolumes, List<Column> found) = small.Prove(BlockRule.SmallVolumes(context.Root, Step));
        for (int node = 0; node < margins.Length; node++)
        {
            if (smallVolumes.Duals[node] > duals[node] + margins[node])
            {
                margins[node] = Math.BitIncrement(smallVolumes.Duals[node] - duals[node]);
            }
        }

        return found;
    }

    /// <summary>
    /// Offers the leaf if the kernel accepts every band. Higher margins spoil no band that it has accepted.
    /// </summary>
    public void Prove()
    {
        WorkMeter meter = context.Meter;
        var room = new TiledCholesky(meter.Crew.Run, meter.Stop);
        bool isProved = HasSmallVolumes;
        foreach (Region region in regions)
        {
            // The work is reported late, so that the last of it does not hold up the bound.
            meter.Spend(unreported);
            unreported = 0;
            for (int band = 0; band < limits.Length - 1 && isProved; band++)
            {
                isProved = Cover(region, band, room);
            }
        }

        if (isProved)
        {
            var step = new BlockStep([.. duals], [.. margins], limits, [.. regions]);
            findings.Offer(new Proof([step], BlockRule.Bound(network, step)));
        }

        meter.Spend(unreported);
    }

    private bool Cover(Region region, int band, TiledCholesky room)
    {
        double low = BlockRule.LowOf(network, limits, band);
        double[] perShift = Array.ConvertAll(region.Nodes, node =>
            network.Strengths[node] * network.CutCost(Math.Max(low, network.Strengths[node]))
        );
        double shift = LeastRetryShift + 0.1 * region.Nodes.Sum(node => margins[node]) / perShift.Sum();
        for (int retry = 0; retry <= MaxRetries; retry++, shift *= 3)
        {
            unreported += WorkToFactorise(region.Nodes.Length);
            if (BlockRule.Covers(network, Step, region, band, room))
            {
                return true;
            }

            for (int at = 0; at < perShift.Length; at++)
            {
                margins[region.Nodes[at]] += shift * perShift[at];
            }
        }

        return false;
    }
}
