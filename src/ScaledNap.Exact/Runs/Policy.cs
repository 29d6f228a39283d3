using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Runs;

/// <summary>What runs when. Work is in counted units of about a nanosecond.</summary>
internal static class Policy
{
    /// <summary>Most solves end within the first round, and then have done nothing but their proof.</summary>
    public const long FirstRoundWork = 300_000_000;

    /// <summary>
    /// Each round adds this share to the work so far. Searches hear of each other sooner in shorter rounds, but a long
    /// step then leaves the other cores idle.
    /// </summary>
    public const double RoundGrowth = 0.2;

    /// <summary>Each open component holds threads. Beyond so many, the others wait with their closed form.</summary>
    public const int MaxOpenComponents = 200;

    /// <summary>The heuristic's share of all work. A better partition spares cuts and branches.</summary>
    public const double HeuristicShare = 0.08;

    /// <summary>
    /// The heuristic's effort before anything else: enough for small graphs, and brief on large ones.
    /// </summary>
    public static int FirstEffort(Graph graph) => Math.Min(10 + graph.EdgeCount / 20, 400);

    /// <summary>The smoothed master is fast, but converges badly once communities have dozens of nodes.</summary>
    public static bool StartsSmoothed(Findings findings) =>
        findings.Network.NodeCount >= Knob.Get("SMN", 300)
        && findings.Network.NodeCount <= Knob.Get("SMC", 12) * findings.Incumbent.Communities.Count;

    /// <summary>
    /// The share of a component's work that goes to bounds. A wide gap is worth much, the more so once the proof has
    /// run long and is not likely to end soon.
    /// </summary>
    public static double BoundShare(Findings findings, long proofWork)
    {
        double doubt = 2.5 + findings.Network.NodeCount / 400.0 + proofWork / 2e9;
        return Knob.Get("BS", Math.Clamp(doubt * findings.Gap, 0.08, proofWork < 1e9 ? 0.5 : 0.9));
    }

    public static IEnumerable<IBound> Bounds(Network network)
    {
        if (Knob.Get("PASS", 1) > 0)
        {
            yield return new PassBound();
        }
        if (Knob.Get("BLOCK", 1) > 0)
        {
            yield return new BlockBound();
        }
        if (
            network.NodeCount is > 1 and <= CopositiveRule.MaxNodes
            && network.Total <= 1e12
            && Knob.Get("DENSE", 1) > 0
        )
        {
            yield return new DenseBound(
                (int)Math.Min(16, 18_000_000 / (network.NodeCount * (network.NodeCount + 600L)))
            );
        }
    }

    /// <summary>
    /// The bound that leads, or has yet to show what it can do, gets this many times the work of another.
    /// </summary>
    public static int WeightOf(Findings bound) => bound.OwnBound is double own && own > bound.Proof.Bound ? 1 : 4;
}
