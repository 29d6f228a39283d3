namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// The graph as independent networks: one per component with an edge (Lemma 1), each leaf merged into its neighbour
/// (Lemma 2). Components and their nodes are ordered by label, so the file's format and line order play no part.
/// </summary>
internal sealed class Decomposition
{
    private const double MaxWholeVolume = 1L << 50;
    private const double MaxVolume = 1e280;

    public Decomposition(Graph graph, Alpha alpha)
    {
        int[] order = graph.NodesByLabel();
        var rank = new int[order.Length];
        for (int position = 0; position < order.Length; position++)
        {
            rank[order[position]] = position;
        }

        Edge[] edges = [.. graph.Edges];
        bool IsWhole(double unit) =>
            graph.TotalVolume / unit < MaxWholeVolume
            && Array.TrueForAll(edges, edge => double.IsInteger(edge.Weight / unit));
        double unit = IsWhole(1) ? 1 : edges.Min(edge => edge.Weight);
        if (!(graph.TotalVolume / unit < MaxVolume))
        {
            throw new InputException(
                "the smallest weight is below 1e-280 of the total, which is beyond the arithmetic of a proof; "
                    + "remove such edges"
            );
        }

        bool whole = IsWhole(unit);
        var ranked = Adjacency.FromEdges(
            order.Length,
            Array.ConvertAll(edges, edge => new Edge(rank[edge.Source], rank[edge.Target], edge.Weight / unit))
        );
        int[] components = Partition.Components(graph).Membership.ToArray();
        Places = new (int, int)[order.Length];
        Array.Fill(Places, (-1, -1));
        var networks = new List<Network>();
        var index = new int[order.Length];
        foreach (
            IGrouping<int, int> nodes in Enumerable
                .Range(0, order.Length)
                .Where(node => ranked.Strengths[node] > 0)
                .GroupBy(node => components[order[node]])
        )
        {
            networks.Add(Contract(ranked, [.. nodes], index, whole, alpha));
            foreach (int node in nodes)
            {
                Places[order[node]] = (networks.Count - 1, index[node]);
            }
        }

        Networks = networks;
        Hosts = [.. order];
        for (int node = 0; node < order.Length; node++)
        {
            Hosts[order[node]] = order[Host(ranked, node)];
        }

        // Lemma 3: the networks' numbers are within a relative 4n roundings of the true ones, and exact for integer
        // weights.
        DataError =
            whole && unit == 1 ? 0 : Outward.Error(8 * Math.Pow(order.Length, 1 - alpha.Value), 4.0 * order.Length);
    }

    public IReadOnlyList<Network> Networks { get; }

    /// <summary>
    /// For each node of the graph, its network and its node there; (−1, −1) for a node without edges.
    /// </summary>
    public (int Network, int Node)[] Places { get; }

    /// <summary>For each node of the graph, the node that it is merged into, or itself.</summary>
    public int[] Hosts { get; }

    /// <summary>How far rounding the weights can move the score of any partition.</summary>
    public double DataError { get; }

    /// <summary>A bound for the graph, from a bound for each network.</summary>
    public double Sum(IReadOnlyList<double> bounds) =>
        Outward.Up(bounds.Sum() + DataError, bounds.Sum(Math.Abs) + DataError, bounds.Count);

    private static bool IsLeaf(Adjacency graph, int node) =>
        graph.NeighboursOf(node).Length == 1 && graph.Loops[node] == 0;

    /// <summary>Of two leaves joined to each other, the later goes into the earlier.</summary>
    private static int Host(Adjacency graph, int node) =>
        IsLeaf(graph, node)
        && graph.NeighboursOf(node)[0] is int neighbour
        && (neighbour < node || !IsLeaf(graph, neighbour))
            ? neighbour
            : node;

    private static Network Contract(Adjacency graph, int[] nodes, int[] index, bool whole, Alpha alpha)
    {
        int[] hosts = Array.FindAll(nodes, node => Host(graph, node) == node);
        for (int position = 0; position < hosts.Length; position++)
        {
            index[hosts[position]] = position;
        }

        var strengths = new double[hosts.Length];
        var edges = new List<Edge>();
        foreach (int node in nodes)
        {
            index[node] = index[Host(graph, node)];
            strengths[index[node]] += graph.Strengths[node];
        }

        foreach (int node in hosts)
        {
            for (int arc = graph.Offsets[node]; arc < graph.Offsets[node + 1]; arc++)
            {
                if (index[node] < index[graph.Neighbours[arc]])
                {
                    edges.Add(new Edge(index[node], index[graph.Neighbours[arc]], graph.Weights[arc]));
                }
            }
        }

        return new Network(
            Adjacency.FromEdges(hosts.Length, [.. edges]),
            strengths,
            graph.TotalVolume,
            whole,
            alpha.Value
        );
    }
}
