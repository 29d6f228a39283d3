using ScaledNap.Exact.Bounds;

namespace ScaledNap.Exact.Runs;

/// <summary>How a round's work is divided among the proof, the bounds and the heuristic.</summary>
internal static class WorkShares
{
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

    /// <summary>
    /// So does a gap that was asked for, if it is this wide: a bound is then likelier to end the run.
    /// </summary>
    private const double LeastGapForBounds = 0.015;

    private const int LeadersWeight = 16;

    /// <summary>Dense matrices start slowly, and then nearly always leave less than this share of the bound.</summary>
    private const double GapForDenseMatrices = 0.3;

    /// <summary>Above this α the volumes that matter are so large that a first pass is long, and pays much.</summary>
    private const double MostAlphaForPasses = 0.7;

    /// <summary>Below this α passes reach all the volumes that matter, and coarse blocks add nothing.</summary>
    private const double LeastAlphaForBlocks = 0.4;

    /// <summary>The heuristic's share of all work. A better partition spares cuts and branches.</summary>
    public static double OfHeuristic(IEnumerable<Findings> open) =>
        open.All(findings => findings.IsSelfSufficient) ? 0 : UsualHeuristicShare;

    /// <summary>
    /// The share of a component's work that goes to bounds. A wide gap is worth much, and the more so the less likely
    /// the proof is to end soon: on a large network, or when it has run long.
    /// </summary>
    public static double OfBounds(Findings findings, long proofWork)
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
}
