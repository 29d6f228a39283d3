using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Cuts;

/// <summary>Finds cuts that a fractional solution breaks. Odd sets are cheap and sparse, so they go first.</summary>
internal static class Separation
{
    public static List<PricedSet> Find(
        (Column Column, double Share)[] fractional,
        double[] strengths,
        SearchContext context
    )
    {
        if (context.Tactics.HasFlag(Tactics.NoCuts))
        {
            return [];
        }

        List<PricedSet> cuts = [];
        if (!context.Tactics.HasFlag(Tactics.NoOddSets))
        {
            cuts.AddRange(OddSetSeparation.Find(fractional, strengths).Select(nodes => new PricedSet(nodes, 0)));
        }

        if (cuts.Count == 0)
        {
            cuts = new PackingSeparation(fractional, strengths, context).Find();
        }

        context.Findings.Count(branches: 0, cuts.Count);
        return cuts;
    }
}
