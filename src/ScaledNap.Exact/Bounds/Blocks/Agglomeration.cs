using Contraction = ScaledNap.Heuristics.Contraction;
using Memberships = ScaledNap.Heuristics.Memberships;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// Groups nodes into clusters of limited size that cut few edges and follow a given partition where they can.
/// </summary>
internal sealed class Agglomeration(Adjacency links, double[] nodeSizes, int[] communityOf)
{
    private Adjacency graph = links;
    private double[] sizes = nodeSizes;
    private int[] homes = communityOf;

    public int[] ClusterOf { get; private set; } = Memberships.Singletons(links.NodeCount);

    public int Count => sizes.Length;

    public long Work { get; private set; }

    /// <summary>
    /// Merges neighbours while they fit, and then packs what is left, until this few clusters remain.
    /// </summary>
    public void Merge(double maxSize, bool crossesCommunities, int enough, CancellationToken stop)
    {
        for (int before = int.MaxValue; Count > enough && Count < 0.98 * before; )
        {
            stop.ThrowIfCancellationRequested();
            before = Count;
            Contract(JoinNeighbours(maxSize, crossesCommunities, Count - enough));
        }

        if (Count > enough)
        {
            Contract(Pack(maxSize, crossesCommunities));
        }
    }

    /// <summary>The smallest clusters go first, each to the neighbour with the most weight for its size.</summary>
    private int[] JoinNeighbours(double maxSize, bool crossesCommunities, int joins)
    {
        int[] hostOf = Memberships.Singletons(Count);
        double[] grown = [.. sizes];
        foreach (int cluster in Enumerable.Range(0, Count).OrderBy(cluster => sizes[cluster]))
        {
            double bestPull = 0;
            for (
                int arc = graph.Offsets[cluster];
                arc < graph.Offsets[cluster + 1] && grown[cluster] == sizes[cluster] && joins > 0;
                arc++
            )
            {
                int host = hostOf[graph.Neighbours[arc]];
                double pull = graph.Weights[arc] / grown[host];
                if (
                    pull > bestPull
                    && grown[host] + sizes[cluster] <= maxSize
                    && (crossesCommunities || homes[host] == homes[cluster])
                )
                {
                    bestPull = pull;
                    hostOf[cluster] = host;
                }
            }

            if (hostOf[cluster] != cluster)
            {
                grown[hostOf[cluster]] += sizes[cluster];
                joins--;
            }
        }

        return hostOf;
    }

    private int[] Pack(double maxSize, bool crossesCommunities)
    {
        int[] hostOf = Memberships.Singletons(Count);
        int host = -1;
        double packed = 0;
        foreach (
            int cluster in Enumerable
                .Range(0, Count)
                .OrderBy(cluster => crossesCommunities ? 0 : homes[cluster])
                .ThenBy(cluster => sizes[cluster])
        )
        {
            if (host < 0 || packed + sizes[cluster] > maxSize || !(crossesCommunities || homes[host] == homes[cluster]))
            {
                host = cluster;
                packed = 0;
            }

            hostOf[cluster] = host;
            packed += sizes[cluster];
        }

        return hostOf;
    }

    private void Contract(int[] hostOf)
    {
        int[] merged = Memberships.Renumber(hostOf, out int count);
        var newSizes = new double[count];
        var newHomes = new int[count];
        for (int cluster = 0; cluster < Count; cluster++)
        {
            newSizes[merged[cluster]] += sizes[cluster];
            newHomes[merged[cluster]] = homes[cluster];
        }

        Work += 20L * graph.Offsets[Count] + 200L * Count + 3L * ClusterOf.Length;
        graph = Contraction.Of(graph, merged, count);
        ClusterOf = Memberships.Expand(ClusterOf, merged);
        sizes = newSizes;
        homes = newHomes;
    }
}
