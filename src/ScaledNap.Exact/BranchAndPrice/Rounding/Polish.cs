using ScaledNap.Exact.Bounds;
using ScaledNap.Proofs.Kernel;
using RefinedSearch = ScaledNap.Heuristics.Refinement.RefinedSearch;

namespace ScaledNap.Exact.BranchAndPrice.Rounding;

/// <summary>
/// Improves a rounded partition by the heuristic's moves, and joins it with the best one region by region.
/// </summary>
internal static class Polish
{
    private const int WorkPerStep = 6;

    public static void Offer(int[] rounded, SearchContext context)
    {
        Network network = context.Network;
        Adjacency links = network.Links;
        double[] loops = [.. network.Strengths.Zip(links.Strengths, (all, linked) => Math.Max(0, all - linked) / 2)];
        var graph = new Adjacency(links.Offsets, links.Neighbours, links.Weights, loops);
        (int[] membership, long steps) = RefinedSearch.Combine(
            graph,
            network.Total,
            network.Scoring,
            rounded,
            context.Findings.Incumbent.Membership,
            context.Meter.Stop
        );
        context.Findings.Offer(membership);
        context.Meter.Spend(WorkPerStep * steps);
    }
}
