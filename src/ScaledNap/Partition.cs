using System.Runtime.InteropServices;

namespace ScaledNap;

/// <summary>
/// An immutable division of a graph's nodes into communities, numbered from 0 in the order of their first nodes.
/// </summary>
public sealed class Partition
{
    private readonly int[] membership;
    private readonly Lazy<IReadOnlyList<IReadOnlyList<int>>> communities;
    private bool isKnownConnected;

    /// <summary>
    /// Puts node i in the community named <paramref name="membership"/>[i]; any integers serve as names.
    /// </summary>
    /// <exception cref="InputException">There is not exactly one entry per node.</exception>
    public Partition(Graph graph, ReadOnlySpan<int> membership)
    {
        if (membership.Length != graph.NodeCount)
        {
            throw new InputException(
                $"the partition has {membership.Length} nodes and the graph has {graph.NodeCount}"
            );
        }

        Graph = graph;
        this.membership = membership.ToArray();
        Count = Renumber(this.membership);
        communities = new(() =>
            [
                .. Enumerable
                    .Range(0, graph.NodeCount)
                    .GroupBy(CommunityOf)
                    .Select(nodes => (IReadOnlyList<int>)[.. nodes]),
            ]
        );
    }

    /// <summary>The graph whose nodes are divided.</summary>
    public Graph Graph { get; }

    /// <summary>The number of communities, none of them empty.</summary>
    public int Count { get; }

    /// <summary>The community of each node, by node index.</summary>
    public ReadOnlySpan<int> Membership => membership;

    /// <summary>The node indices of each community, ascending.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Communities => communities.Value;

    /// <summary>The graph's connected components; a node without edges is one of them.</summary>
    public static Partition Components(Graph graph) =>
        new Partition(graph, new int[graph.NodeCount]).SplitDisconnected();

    /// <summary>The community of the node with this index, from 0 to <see cref="Count"/> − 1.</summary>
    public int CommunityOf(int node) => membership[node];

    /// <summary>The labels in each community, in the order of <see cref="Communities"/>.</summary>
    public IReadOnlyList<IReadOnlyList<string>> LabelledCommunities() =>
        [.. Communities.Select(nodes => (IReadOnlyList<string>)[.. nodes.Select(node => Graph.Labels[node])])];

    /// <summary>Replaces each community with its connected parts, which never lowers the score at any α.</summary>
    public Partition SplitDisconnected()
    {
        if (isKnownConnected)
        {
            return this;
        }

        int[] parts = FirstNodesOfParts(out int count);
        Partition split = count == Count ? this : new Partition(Graph, parts);
        split.isKnownConnected = true;
        return split;
    }

    /// <summary>Numbers the names from 0 in the order in which they first appear, and returns their count.</summary>
    private static int Renumber(Span<int> names)
    {
        // Most names are node indices or less, and a table is many times faster than a dictionary on millions.
        var table = new int[names.Length];
        var others = new Dictionary<int, int>();
        int count = 0;
        foreach (ref int name in names)
        {
            ref int ordinal = ref (uint)name < table.Length
                ? ref table[name]
                : ref CollectionsMarshal.GetValueRefOrAddDefault(others, name, out _);
            if (ordinal == 0)
            {
                count++;
                ordinal = count;
            }

            name = ordinal - 1;
        }

        return count;
    }

    /// <summary>By union and find, which reads the edges in order where a search would jump about.</summary>
    private int[] FirstNodesOfParts(out int count)
    {
        int[] parent = [.. Enumerable.Range(0, membership.Length)];
        int Root(int node)
        {
            while (parent[node] != node)
            {
                parent[node] = parent[parent[node]];
                node = parent[node];
            }

            return node;
        }

        count = parent.Length;
        for (int node = 0; node < parent.Length; node++)
        {
            foreach (int neighbour in Graph.Neighbours(node))
            {
                if (neighbour < node && membership[neighbour] == membership[node])
                {
                    int one = Root(node);
                    int other = Root(neighbour);
                    parent[Math.Max(one, other)] = Math.Min(one, other);
                    count -= one == other ? 0 : 1;
                }
            }
        }

        // A parent comes before its child, so it already names its root.
        for (int node = 0; node < parent.Length; node++)
        {
            parent[node] = parent[parent[node]];
        }

        return parent;
    }
}
