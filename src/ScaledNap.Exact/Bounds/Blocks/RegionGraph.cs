using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// A region's nodes, numbered by their position in it, with their edges to each other and their blocks.
/// </summary>
internal sealed class RegionGraph
{
    public RegionGraph(Network network, int[] nodes, Incumbent incumbent, int maxBlocks, WorkMeter meter)
    {
        Network = network;
        Nodes = nodes;
        PositionOf = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Strengths = Array.ConvertAll(nodes, node => network.Strengths[node]);
        Communities = Array.ConvertAll(nodes, node => incumbent.Membership[node]);
        Links = Adjacency.FromEdges(nodes.Length, [.. InnerEdges()]);

        var blocks = new Agglomeration(Links, Strengths, Communities);
        double size = 1.5 * Strengths.Sum() / maxBlocks;
        blocks.Merge(size, crossesCommunities: false, maxBlocks, meter.Stop);
        for (; blocks.Count > maxBlocks; size *= 1.3)
        {
            blocks.Merge(size, crossesCommunities: true, maxBlocks, meter.Stop);
        }

        Blocks = blocks.ClusterOf;
        BlockVolumes = new double[blocks.Count];
        for (int at = 0; at < nodes.Length; at++)
        {
            BlockVolumes[Blocks[at]] += Strengths[at];
        }

        meter.Spend(blocks.Work);
    }

    public Network Network { get; }

    public int[] Nodes { get; }

    public Dictionary<int, int> PositionOf { get; }

    public int Size => Nodes.Length;

    public double[] Strengths { get; }

    /// <summary>Each node's community in the best partition, when the region was made.</summary>
    public int[] Communities { get; }

    public Adjacency Links { get; }

    public int[] Blocks { get; }

    public double[] BlockVolumes { get; }

    /// <summary>Writes the region's duals among the network's, in a range that a later stage can start from.</summary>
    public void CopyToNetwork(double[] duals, double[] networkDuals)
    {
        for (int at = 0; at < duals.Length; at++)
        {
            networkDuals[Nodes[at]] = double.IsFinite(duals[at]) ? Math.Min(1, duals[at]) : 0;
        }
    }

    /// <summary>A node's own weight, with that of its edges to other regions that fit this volume.</summary>
    public double LoopAt(int at, double greatestVolume)
    {
        Adjacency all = Network.Links;
        int node = Nodes[at];
        double loop = Strengths[at] - all.Strengths[node];
        bool hasCrossing = all.NeighboursOf(node).Length > Links.NeighboursOf(at).Length;
        for (int arc = all.Offsets[node]; hasCrossing && arc < all.Offsets[node + 1]; arc++)
        {
            int other = all.Neighbours[arc];
            if (!PositionOf.ContainsKey(other) && Strengths[at] + Network.Strengths[other] <= greatestVolume)
            {
                loop += all.Weights[arc];
            }
        }

        return loop;
    }

    private IEnumerable<Edge> InnerEdges()
    {
        Adjacency all = Network.Links;
        for (int at = 0; at < Nodes.Length; at++)
        {
            for (int arc = all.Offsets[Nodes[at]]; arc < all.Offsets[Nodes[at] + 1]; arc++)
            {
                if (PositionOf.TryGetValue(all.Neighbours[arc], out int other) && at < other)
                {
                    yield return new Edge(at, other, all.Weights[arc]);
                }
            }
        }
    }
}
