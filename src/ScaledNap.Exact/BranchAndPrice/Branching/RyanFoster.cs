using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.BranchAndPrice.Branching;

/// <summary>
/// Chooses the two nodes to branch on. Neighbours suffice: if no edge is fractional, neither is any connected column.
/// </summary>
internal static class RyanFoster
{
    private const double LeastDoubt = 10 * Relaxation.ShareTolerance;

    /// <summary>
    /// The neighbours whose being together is in most doubt, heavy nodes first; null if the LP is integral.
    /// </summary>
    public static (int First, int Second)? Pair(IMaster master)
    {
        Adjacency links = master.Network.Links;
        double[] strengths = master.Network.Strengths,
            together = new double[links.Neighbours.Length];
        foreach ((Column column, double share) in master.Relaxation!.Support)
        {
            foreach (int node in column.Nodes)
            {
                for (int arc = links.Offsets[node]; arc < links.Offsets[node + 1]; arc++)
                {
                    together[arc] += links.Neighbours[arc] > node && column.Contains(links.Neighbours[arc]) ? share : 0;
                }
            }
        }

        (int, int)? pair = null;
        double best = 0;
        for (int node = 0; node < links.NodeCount; node++)
        {
            for (int arc = links.Offsets[node]; arc < links.Offsets[node + 1]; arc++)
            {
                double doubt = Math.Min(together[arc], 1 - together[arc]);
                double merit = doubt * Math.Sqrt(Math.Min(strengths[node], strengths[links.Neighbours[arc]]));
                if (doubt > LeastDoubt && merit > best)
                {
                    (pair, best) = ((node, links.Neighbours[arc]), merit);
                }
            }
        }

        return pair;
    }
}
