namespace ScaledNap.Formats.Partitions;

/// <summary>One way to read a file as communities, to be weighed against others.</summary>
internal sealed class Grouping
{
    private readonly Partition partition;

    /// <summary>A node that is not mentioned stands alone.</summary>
    public Grouping(Graph graph, IEnumerable<(int Node, string Community)> places)
    {
        int[] membership = [.. Enumerable.Range(0, graph.NodeCount).Select(node => -1 - node)];
        var numbers = new Dictionary<string, int>();
        foreach ((int node, string community) in places.Where(place => place.Node >= 0))
        {
            numbers.TryAdd(community, numbers.Count);
            membership[node] = numbers[community];
        }

        partition = new Partition(graph, membership);
    }

    /// <summary>Methods find connected communities, and a wrong column or order seldom gives them.</summary>
    public bool IsConnected => partition.SplitDisconnected().Count == partition.Count;

    /// <summary>Near 0 for communities that have nothing to do with the edges.</summary>
    public double Modularity => Objective.Score(partition, 1);

    public bool IsSameAs(Grouping other) => partition.Membership.SequenceEqual(other.partition.Membership);
}
