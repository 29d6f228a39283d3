using ScaledNap.Exact.Bounds;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Runs;

/// <summary>
/// What runs when. Work is counted in units of a nanosecond or two, and <see cref="WorkShares"/> divides it.
/// </summary>
internal static class Policy
{
    /// <summary>Most solves end within the first round, and then have done nothing but their proof.</summary>
    public const long FirstRoundWork = 200_000_000;

    /// <summary>
    /// Each round adds this share to the work so far. Searches hear of each other sooner in shorter rounds, but a long
    /// step then leaves the other cores idle.
    /// </summary>
    public const double RoundGrowth = 0.1;

    /// <summary>Each open component holds threads. Beyond so many, the others wait with their closed form.</summary>
    public const int MaxOpenComponents = 200;

    /// <summary>In nodes and edges.</summary>
    private const int LargeSize = 500_000;

    /// <summary>Below this the interior point method is quick enough, and its duals make shorter proofs.</summary>
    private const int LeastNodesToSmooth = 100;

    /// <summary>The smoothed master converges badly once communities have dozens of nodes.</summary>
    private const int MostMeanSizeToSmooth = 6;

    /// <summary>Well below that, since lone nodes and small components lower the mean of a whole graph.</summary>
    private const int MostMeanSizeForDives = 4;

    // The matrices work in single precision, which limits the volume.
    private const double MostVolumeForBlocks = 1e30;
    private const double MostVolumeForDense = 1e12;

    /// <summary>The dense bands of a run hold at most so many entries, at 16 bytes each.</summary>
    private const long MaxDenseEntries = 18_000_000;
    private const long DenseEntriesForWedges = 600;
    private const int MaxDenseBands = 16;

    /// <summary>
    /// The heuristic's effort before anything else: enough for small graphs, and brief on large ones.
    /// </summary>
    public static int FirstEffort(Graph graph) => Math.Min(10 + graph.EdgeCount / 20, 400);

    /// <summary>Whether one pass over the graph can take a noticeable part of a second.</summary>
    public static bool IsLarge(Graph graph) => graph.NodeCount + graph.EdgeCount > LargeSize;

    /// <summary>A heuristic that is stopped needs about this long to hand over what it has.</summary>
    public static TimeSpan TimeToHandOver(Graph graph) =>
        TimeSpan.FromMicroseconds(0.4 * (graph.NodeCount + graph.EdgeCount));

    /// <summary>On a large graph with small communities, the smoothed master's dive does better in less time.</summary>
    public static bool NeedsNoRefining(Partition first) =>
        IsLarge(first.Graph) && first.Graph.NodeCount <= MostMeanSizeForDives * first.Count;

    public static bool StartsSmoothed(Findings findings, Tactics tactics)
    {
        int nodes = findings.Network.NodeCount;
        bool hasSmallCommunities = nodes <= MostMeanSizeToSmooth * findings.Incumbent.Communities.Count;
        return (nodes >= LeastNodesToSmooth && hasSmallCommunities) || tactics.HasFlag(Tactics.SmoothedFirst);
    }

    /// <summary>The bounds that run beside the proof.</summary>
    public static List<IBound> Bounds(Network network, int allNodes) =>
        FitsMatrices(network) ? [new PassBound(), new MatrixBound(DenseBands(network, allNodes))] : [new PassBound()];

    /// <summary>Only tests ask for these.</summary>
    public static List<IBound> BoundsBeforeProof(Network network, Tactics tactics)
    {
        List<IBound> bounds = [];
        if (tactics.HasFlag(Tactics.DenseFirst) && FitsMatrices(network))
        {
            bounds.Add(new MatrixBound(DenseBands(network, network.NodeCount)) { IsBrief = true });
        }

        if (tactics.HasFlag(Tactics.BlocksFirst) && FitsMatrices(network))
        {
            bounds.Add(new MatrixBound(maxDenseBands: 0) { IsBrief = true });
        }

        return bounds;
    }

    private static bool FitsMatrices(Network network) => network.NodeCount > 1 && network.Total <= MostVolumeForBlocks;

    private static int DenseBands(Network network, int allNodes)
    {
        bool fits = network.NodeCount <= BlockRule.MaxBlocks && network.Total <= MostVolumeForDense;
        long affordable = MaxDenseEntries / (allNodes * (network.NodeCount + DenseEntriesForWedges));
        return fits ? (int)Math.Min(MaxDenseBands, affordable) : 0;
    }
}
