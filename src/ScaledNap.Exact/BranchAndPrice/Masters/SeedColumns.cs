using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Masters;

/// <summary>
/// A partition's communities with one node added or removed. They hold each dual between its two marginal values.
/// </summary>
internal static class SeedColumns
{
    /// <summary>Keeps the memory bounded on networks with communities of thousands of nodes.</summary>
    private const long MaxEntries = 20_000_000;

    public static List<Column> Around(
        IReadOnlyList<Column> communities,
        Network network,
        ColumnMaker maker,
        CancellationToken stop
    )
    {
        List<Column> seeds = [.. communities];
        long entries = 0;
        foreach (Column community in communities.OrderBy(community => community.Nodes.Length))
        {
            int[] nodes = community.Nodes;
            HashSet<int> neighbours = NeighboursOf(nodes, network);
            entries += (long)nodes.Length * (nodes.Length + neighbours.Count);
            if (entries > MaxEntries)
            {
                break;
            }

            for (int position = 0; position < nodes.Length; position++)
            {
                stop.ThrowIfCancellationRequested();
                maker.AddParts([.. nodes.AsSpan(0, position), .. nodes.AsSpan(position + 1)], seeds);
            }

            foreach (int neighbour in neighbours)
            {
                stop.ThrowIfCancellationRequested();
                maker.AddParts([.. nodes, neighbour], seeds);
            }
        }

        return seeds;
    }

    private static HashSet<int> NeighboursOf(int[] nodes, Network network)
    {
        var neighbours = new HashSet<int>();
        foreach (int node in nodes)
        {
            foreach (int neighbour in network.Links.NeighboursOf(node))
            {
                neighbours.Add(neighbour);
            }
        }

        neighbours.ExceptWith(nodes);
        return neighbours;
    }
}
