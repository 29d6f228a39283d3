using ScaledNap.Proofs;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Proves the root's duals with ever less slack. The slack falls quickly while its proofs stay cheap, and slowly once
/// they grow.
/// </summary>
internal static class GapLadder
{
    private const double GentleFall = 0.6,
        SteepFall = 0.35,
        MaxGap = 4,
        LastGap = 1e-3;
    private const long CheapWork = 300_000_000;

    /// <summary>Yields the work of each step, and gives the component each bound.</summary>
    public static IEnumerable<long> Run(
        ComponentSearch component,
        Master root,
        SearchContext context,
        double leastMargin
    )
    {
        Incumbent incumbent = component.Incumbent;
        var generation = new ColumnGeneration(root, incumbent, context, leastMargin, isBesideProof: true);
        long stillCheap = CheapWork;
        for (double gap = GentleFall * Math.Min(MaxGap, component.Bound / incumbent.Value - 1); gap > LastGap; )
        {
            double margin = Math.Max(gap * incumbent.Value, 2 * leastMargin);
            long spent = 0;
            foreach (long work in generation.Run(value => value + margin))
            {
                spent += work;
                yield return work;
            }

            if (generation.Proof is (LeafStep leaf, double bound))
            {
                component.Accept([leaf], bound);
                context.EndRound(root.Columns.Count, root.Relaxation!.Value, 0);
            }

            gap *= spent < stillCheap ? SteepFall : GentleFall;
            stillCheap = 2 * spent;
        }
    }
}
