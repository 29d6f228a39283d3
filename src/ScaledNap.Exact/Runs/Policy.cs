using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Proofs.Kernel;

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

    /// <summary>The heuristic's share of all work. A better partition spares cuts and branches.</summary>
    public const double HeuristicShare = 0.08;

    // The bounds' share of a component's work. What they take delays a proof, and what they lack leaves a wide gap.
    private const double LeastBoundShare = 0.05;
    private const double MostBoundShare = 0.9;

    // The doubt that a proof will end soon. It is 1 more at this many nodes, and again with each such amount of work.
    private const double LeastDoubt = 0.2;
    private const double NodesPerDoubt = 1100;
    private const double WorkPerDoubt = 12e9;

    /// <summary>A gap of this share of the bound gets all that the doubt allows.</summary>
    private const double WideGap = 0.2;

    /// <summary>
    /// A bound that is still over twice the score after this much work says nothing, so it goes first.
    /// </summary>
    private const double WorkForFirstBound = 1e9;

    /// <summary>So does a gap that was asked for, if it is this wide: a bound is then likelier to end the run.</summary>
    private const double LeastGapForBounds = 0.015;

    /// <summary>Below this the interior point method is quick enough, and its duals make shorter proofs.</summary>
    private const int LeastNodesToSmooth = 100;

    /// <summary>The smoothed master converges badly once communities have dozens of nodes.</summary>
    private const int MostMeanSizeToSmooth = 6;

    /// <summary>Above this α the volumes that matter are so large that a first pass is long, and pays much.</summary>
    private const double MostAlphaForPasses = 0.7;

    /// <summary>The dense bands of a run hold at most so many entries, at 16 bytes each.</summary>
    private const long MaxDenseEntries = 18_000_000;
    private const long DenseEntriesForWedges = 600;

    /// <summary>
    /// The heuristic's effort before anything else: enough for small graphs, and brief on large ones.
    /// </summary>
    public static int FirstEffort(Graph graph) => Math.Min(10 + graph.EdgeCount / 20, 400);

    public static bool StartsSmoothed(Findings findings, Tactics tactics)
    {
        int nodes = findings.Network.NodeCount;
        bool hasSmallCommunities = nodes <= MostMeanSizeToSmooth * findings.Incumbent.Communities.Count;
        return (nodes >= LeastNodesToSmooth && hasSmallCommunities) || tactics.HasFlag(Tactics.SmoothedFirst);
    }

    /// <summary>
    /// The bounds that run beside the proof. The matrices work in single precision, which limits the volume.
    /// </summary>
    public static List<IBound> Bounds(Network network, int allNodes)
    {
        List<IBound> bounds = [new PassBound()];
        if (network.NodeCount > 1 && network.Total <= 1e30)
        {
            bounds.Add(new BlockBound());
        }

        long denseBands = Math.Min(16, MaxDenseEntries / (allNodes * (network.NodeCount + DenseEntriesForWedges)));
        if (network.NodeCount is > 1 and <= CopositiveRule.MaxNodes && network.Total <= 1e12 && denseBands > 0)
        {
            bounds.Add(new DenseBound((int)denseBands));
        }

        return bounds;
    }

    /// <summary>
    /// The share of a component's work that goes to bounds. A wide gap is worth much, and the more so the less likely
    /// the proof is to end soon: on a large network, or when it has run long.
    /// </summary>
    public static double BoundShare(Findings findings, long proofWork)
    {
        bool needsBounds = findings.Gap > 0.5 || findings.Target.RelativeGap >= LeastGapForBounds;
        if (needsBounds && proofWork > WorkForFirstBound)
        {
            return MostBoundShare;
        }

        double doubt = LeastDoubt + Math.Pow(findings.Network.NodeCount / NodesPerDoubt, 2) + proofWork / WorkPerDoubt;
        return Math.Clamp(doubt * Math.Min(1, findings.Gap / WideGap), LeastBoundShare, MostBoundShare);
    }

    /// <summary>
    /// A bound's part of the bounds' work. Leading counts, and so does gaining ground. One that has yet to show what it
    /// can do is given credit, the dense one most: its first proof is dear, and on small networks often the best by
    /// far.
    /// </summary>
    public static int WeightOf(IBound bound, Findings findings, long componentWork)
    {
        if (findings.IsIdle)
        {
            return 1;
        }

        if (findings.OwnBound is not double own)
        {
            return bound switch
            {
                DenseBound => DenseWeight(findings.Network.NodeCount, componentWork),
                PassBound when findings.Network.Alpha > MostAlphaForPasses => 1,
                _ => 6,
            };
        }

        int forLeading = own <= findings.Proof.Bound ? 8 : 1;
        return findings.OwnGapKept < 0.9 ? 2 * forLeading : forLeading;
    }

    /// <summary>
    /// A first dense proof takes about 25·n³. If that is over a few seconds, it waits until the run has had as much.
    /// </summary>
    private static int DenseWeight(long nodes, long componentWork) =>
        25 * nodes * nodes * nodes > 3e9 + componentWork ? 0 : 16;

    /// <summary>Only tests ask for these.</summary>
    public static List<IBound> BoundsBeforeProof(Network network, Tactics tactics)
    {
        List<IBound> bounds = [];
        if (tactics.HasFlag(Tactics.CopositiveFirst) && network.NodeCount > 1 && network.Total <= 1e12)
        {
            bounds.Add(new DenseBound(maxBands: 16, maxRounds: DenseBound.FirstProof));
        }

        if (tactics.HasFlag(Tactics.BlocksFirst) && network.NodeCount > 1)
        {
            bounds.Add(new BlockBound(maxStages: 1));
        }

        return bounds;
    }
}
