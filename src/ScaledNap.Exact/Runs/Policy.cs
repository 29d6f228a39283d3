using ScaledNap.Exact.Bounds;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Runs;

/// <summary>What runs when. Work is counted in units of a nanosecond or two.</summary>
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

    private const int LargeSize = 500_000;

    private const double UsualHeuristicShare = 0.08;

    // The bounds' share of a component's work. What they take delays a proof, and what they lack leaves a wide gap.
    private const double LeastBoundShare = 0.05;
    private const double MostBoundShare = 0.9;

    // However narrow the gap, their share rises with the proof's work, up to that of a long run.
    private const double WorkPerLeastShare = 30e9;
    private const double ShareOfLongRun = 0.3;

    // The doubt that a proof will end soon. It is 1 more at this many nodes, and again with each such amount of work.
    private const double LeastDoubt = 0.2;
    private const double NodesPerDoubt = 1900;
    private const double WorkPerDoubt = 12e9;

    /// <summary>A gap of this share of the bound gets all that the doubt allows.</summary>
    private const double WideGap = 0.2;

    // A bound with a gap of this share after this much work says little, so it goes first.
    private const double UselessGap = 0.25;
    private const double WorkForFirstBound = 1e9;

    /// <summary>So does a gap that was asked for, if it is this wide: a bound is then likelier to end the run.</summary>
    private const double LeastGapForBounds = 0.015;

    private const int LeadersWeight = 16;
    private const double GapForDenseMatrices = 0.3;

    /// <summary>Below this the interior point method is quick enough, and its duals make shorter proofs.</summary>
    private const int LeastNodesToSmooth = 100;

    /// <summary>The smoothed master converges badly once communities have dozens of nodes.</summary>
    private const int MostMeanSizeToSmooth = 6;

    /// <summary>Above this α the volumes that matter are so large that a first pass is long, and pays much.</summary>
    private const double MostAlphaForPasses = 0.7;

    /// <summary>Below this α passes reach all the volumes that matter, and coarse blocks add nothing.</summary>
    private const double LeastAlphaForBlocks = 0.4;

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

    /// <summary>The heuristic's share of all work. A better partition spares cuts and branches.</summary>
    public static double HeuristicShare(IEnumerable<Findings> open) =>
        open.All(findings => findings.IsSelfSufficient) ? 0 : UsualHeuristicShare;

    public static bool StartsSmoothed(Findings findings, Tactics tactics)
    {
        int nodes = findings.Network.NodeCount;
        bool hasSmallCommunities = nodes <= MostMeanSizeToSmooth * findings.Incumbent.Communities.Count;
        return (nodes >= LeastNodesToSmooth && hasSmallCommunities) || tactics.HasFlag(Tactics.SmoothedFirst);
    }

    /// <summary>The bounds that run beside the proof.</summary>
    public static List<IBound> Bounds(Network network, int allNodes) =>
        FitsMatrices(network) ? [new PassBound(), new MatrixBound(DenseBands(network, allNodes))] : [new PassBound()];

    /// <summary>
    /// The share of a component's work that goes to bounds. A wide gap is worth much, and the more so the less likely
    /// the proof is to end soon: on a large network, or when it has run long.
    /// </summary>
    public static double BoundShare(Findings findings, long proofWork)
    {
        if (findings.IsSelfSufficient)
        {
            return LeastBoundShare;
        }

        bool needsBounds = findings.Gap > UselessGap || findings.Target.RelativeGap >= LeastGapForBounds;
        if (needsBounds && proofWork > WorkForFirstBound)
        {
            return MostBoundShare;
        }

        double doubt = LeastDoubt + Math.Pow(findings.Network.NodeCount / NodesPerDoubt, 2) + proofWork / WorkPerDoubt;
        double least = Math.Clamp(proofWork / WorkPerLeastShare, LeastBoundShare, ShareOfLongRun);
        return Math.Clamp(doubt * Math.Min(1, findings.Gap / WideGap), least, MostBoundShare);
    }

    /// <summary>
    /// A bound's part of the bounds' work. It falls with the cube of the lead that another has over it, and doubles
    /// while it gains ground. One that has yet to show what it can do is given credit.
    /// </summary>
    public static int WeightOf(IBound bound, Findings findings)
    {
        if (findings.IsIdle)
        {
            return 1;
        }

        // Dense matrices start slowly, and then nearly always leave less than this.
        if (bound is MatrixBound { CanBeDense: true } && findings.Gap > GapForDenseMatrices)
        {
            return 6 * LeadersWeight;
        }

        if (findings.OwnBound is not double own)
        {
            double alpha = findings.Network.Alpha;
            bool isUnpromising = bound switch
            {
                MatrixBound matrices => !matrices.CanBeDense && alpha < LeastAlphaForBlocks,
                _ => alpha > MostAlphaForPasses,
            };
            return isUnpromising ? 1 : LeadersWeight;
        }

        double value = findings.Incumbent.Value;
        double standing = Math.Clamp((findings.Proof.Bound - value) / (own - value), 0, 1);
        int weight = 1 + (int)(LeadersWeight * Math.Pow(standing, 3));
        return findings.OwnGapKept < 0.9 ? 2 * weight : weight;
    }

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
