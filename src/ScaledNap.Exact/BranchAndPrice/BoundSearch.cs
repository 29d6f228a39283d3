using ScaledNap.Exact.Copositive;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// The bounds of one component short of a proof. The gap ladder is cheap where exact pricing is, so it goes first and
/// last. If it grows costly while the gap is wide, the copositive bound runs until it levels off.
/// </summary>
internal sealed class BoundSearch(ComponentSearch component, SearchContext context)
{
    /// <summary>The copositive bound works in single precision, and seldom comes closer than this gap.</summary>
    private const double MaxTotal = 1e12,
        NarrowGap = 0.015;

    private const double LeastShare = 0.08;
    private const long LeastLadderWork = 500_000_000,
        MostLadderWork = 1_500_000_000,
        LadderWorkPerCube = 20;
    private const long WorkPerTurn = 30_000_000,
        ShortProofWork = 2_000_000_000,
        LongProofWork = 10_000_000_000;
    private const int MaxBands = 16,
        FirstProof = 25,
        MaxRounds = 3000,
        MaxIdleProofs = 3;

    /// <summary>While the copositive bound runs, the gap at which the ladder gave way to it.</summary>
    private double? stalledGap;

    private double Gap => (component.Bound - component.Incumbent.Value) / Math.Abs(component.Bound);

    private int BandsThatFit =>
        component.Network is { NodeCount: > 1 and <= CopositiveRule.MaxNodes, Total: <= MaxTotal }
            ? (int)Math.Min(MaxBands, context.RoomForBands / RoomPerBand)
            : 0;

    /// <summary>The entries of a matrix, with an allowance for the wedges.</summary>
    private long RoomPerBand => component.Network.NodeCount * (component.Network.NodeCount + 600L);

    /// <summary>
    /// The share of all work that bounds deserve. A wide gap is worth much, the more so when the proof is not near:
    /// when it has run long, or when exact pricing has stalled at a wide gap.
    /// </summary>
    public double Share(long proofWork) =>
        stalledGap is double stalled && proofWork > ShortProofWork
            ? Math.Clamp(Math.Min(3 * stalled, 16 * Gap), LeastShare, 0.9)
        : proofWork < LongProofWork ? Math.Clamp(1.5 * Gap, LeastShare, 0.4)
        : Math.Clamp(8 * Gap, LeastShare, 0.7);

    /// <summary>Yields the work of each step, and gives the component each bound.</summary>
    public IEnumerable<long> Run(Master root, double leastMargin)
    {
        long nodes = component.Network.NodeCount,
            patience = Math.Clamp(LadderWorkPerCube * nodes * nodes * nodes, LeastLadderWork, MostLadderWork);
        foreach (long work in GapLadder.Run(component, root, context, leastMargin))
        {
            yield return work;
            if ((patience -= work) < 0 && Gap > NarrowGap && BandsThatFit > 0)
            {
                break;
            }
        }

        stalledGap = Gap;
        foreach (long work in Gap > NarrowGap ? Copositive(MaxRounds) : [])
        {
            yield return work;
        }

        stalledGap = null;
        foreach (long work in GapLadder.Run(component, root, context, leastMargin))
        {
            yield return work;
        }
    }

    /// <summary>
    /// Proves its duals at growing intervals. It yields nothing if the component is too large for it.
    /// </summary>
    public IEnumerable<long> Copositive(int maxRounds = FirstProof)
    {
        (Network network, Incumbent incumbent) = (component.Network, component.Incumbent);
        if (BandsThatFit == 0)
        {
            yield break;
        }

        // Narrow bands lose less, and a small network can afford many.
        double[] limits = BandLimits.Choose(
            network,
            incumbent.Communities,
            loss: Math.Max(0.003, network.NodeCount / 70_000.0),
            BandsThatFit
        );
        context.RoomForBands -= (limits.Length - 1) * RoomPerBand;
        var search = new CopositiveSearch(network, incumbent.Communities, limits, context.Crew);
        double best = double.PositiveInfinity;
        long roundWork = WorkPerTurn;
        for (int round = 0, proofAt = FirstProof, idleProofs = 0; round < maxRounds && idleProofs < MaxIdleProofs; )
        {
            int rounds = (int)Math.Clamp(WorkPerTurn / (1 + roundWork), 1, proofAt - round);
            foreach (
                long work in SideWork.Run(
                    context.Crew,
                    rounds * roundWork,
                    stop => Enumerable.Range(0, rounds).Sum(_ => roundWork = search.Advance(stop)),
                    context.Stop
                )
            )
            {
                yield return work;
            }

            round += rounds;
            if (round == proofAt)
            {
                (CopositiveStep step, double bound, long work) = search.Prove(incumbent.Value, context.Stop);
                component.Accept([step], bound);
                idleProofs = bound - incumbent.Value < 0.97 * (best - incumbent.Value) ? 0 : idleProofs + 1;
                (best, proofAt) = (Math.Min(best, bound), round + Math.Max(FirstProof, round / 4));
                yield return work;
            }
        }
    }
}
