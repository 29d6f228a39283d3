using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// Cuts a network into regions. An edge between two of them is paid in full, so they keep communities whole.
/// </summary>
internal static class Division
{
    /// <summary>Regions are of use only if the edges between them cost less than this share of the gap.</summary>
    private const double MostCostShare = 0.3;

    // While the gap is this share of the bound, a quick first bound is worth dearer edges.
    private const double WideGap = 0.4;
    private const double MostCostShareOfWideGap = 0.5;

    /// <summary>Regions of the plan's size, or of the least larger one that would be of use.</summary>
    public static List<List<int>> Choose(BlockPlan plan, SearchContext context)
    {
        Network network = context.Network;
        Findings findings = context.Findings;
        double[] ones = [.. Enumerable.Repeat(1.0, network.NodeCount)];
        for (int size = plan.RegionSize; size < network.NodeCount; size = Math.Min(2 * size, BlockRule.MaxRegionSize))
        {
            var regions = new Agglomeration(network.Links, ones, [.. findings.Incumbent.Membership]);
            regions.Merge(size, crossesCommunities: false, enough: 1, context.Meter.Stop);
            regions.Merge(size, crossesCommunities: true, enough: 1, context.Meter.Stop);
            context.Meter.Spend(regions.Work);
            double gap = findings.Proof.Bound - findings.Incumbent.Value;
            double share = findings.Gap > WideGap ? MostCostShareOfWideGap : MostCostShare;
            if (size == BlockRule.MaxRegionSize || Cost(regions.ClusterOf, findings) < share * gap)
            {
                return Groups.Of(regions.ClusterOf);
            }
        }

        return
        [
            [.. Enumerable.Range(0, network.NodeCount)],
        ];
    }

    /// <summary>
    /// About what the edges between regions add to the bound: as much as if they lay inside communities.
    /// </summary>
    private static double Cost(int[] regionOf, Findings findings)
    {
        Network network = findings.Network;
        double cost = 0;
        foreach (Column community in findings.Incumbent.Communities)
        {
            double crossing = community.Nodes.Sum(node => CrossingWeight(node, regionOf, network.Links));
            cost += crossing * network.CutCost(community.VolumeIn(network));
        }

        return cost;
    }

    private static double CrossingWeight(int node, int[] regionOf, Adjacency links)
    {
        double weight = 0;
        for (int arc = links.Offsets[node]; arc < links.Offsets[node + 1]; arc++)
        {
            weight += regionOf[links.Neighbours[arc]] == regionOf[node] ? 0 : links.Weights[arc];
        }

        return weight;
    }
}
