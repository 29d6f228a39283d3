using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>The shape of the block bound that some amount of work affords.</summary>
/// <param name="Limits">The volume up to which the search goes, and the end of each band.</param>
/// <param name="RegionSize">The most nodes in a region.</param>
/// <param name="Blocks">The most blocks in a region.</param>
/// <param name="Rank">The length of the vectors.</param>
/// <param name="Steps">The steps of each region's relaxation.</param>
internal sealed record BlockPlan(double[] Limits, int RegionSize, int Blocks, int Rank, int Steps)
{
    private const int LeastRegionSize = 240;
    private const int MaxBands = 12;
    private const int WantedSteps = 300;

    /// <summary>
    /// Bounds the memory and the certificate: all bands together have at most so many caps and wedges' bytes.
    /// </summary>
    private const long MaxCaps = 60_000_000;

    public static BlockPlan For(long work, double searched, Findings findings)
    {
        Network network = findings.Network;
        long nodes = network.NodeCount;

        // What the secants lose should be a small part of the gap that is left.
        double loss = Math.Clamp(Knob.Get("BLG", 0.1) * findings.Gap, 0.002, 0.015);
        int maxBands = (int)Math.Clamp(MaxCaps / (BytesOfWedges + Rows.WidthStep) / nodes, 1, MaxBands);
        double[] limits = BandLimits.Choose(network, findings.Incumbent.Communities, loss, maxBands, searched);
        limits[0] = searched;
        long rows = nodes * (limits.Length - 1);

        int size = (int)Math.Min(nodes, BlockRule.MaxRegionSize);
        while (size > LeastRegionSize && rows / size * BlockDraft.WorkToFactorise(size) > work)
        {
            size = size * 2 / 3;
        }

        long WorkPerStep(int rank) =>
            rows * (Math.Min(2L * rank, size) * rank / 7 + 12 * rank)
            + (limits.Length - 1) * network.Links.Neighbours.Length * (4L + rank / 8);
        int rank = Rows.WidthStep;
        while (
            rank < 256
            && rank < size
            && WantedSteps * WorkPerStep(2 * rank) < work
            && rows * (BytesOfWedges + 4 * rank) < MaxCaps
        )
        {
            rank *= 2;
        }

        int steps = (int)Math.Clamp(work / WorkPerStep(rank), 40, 100_000);
        return new BlockPlan(limits, size, (int)(Knob.Get("KR", 2) * rank), Math.Min(rank, Rows.Padded(size)), steps);
    }

    /// <summary>A node's wedges take about as much room as this many caps.</summary>
    private const int BytesOfWedges = 20;
}
