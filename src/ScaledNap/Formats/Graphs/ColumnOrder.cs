using System.Runtime.CompilerServices;

namespace ScaledNap.Formats.Graphs;

/// <summary>
/// The order in which R's igraph numbers the nodes of a data frame: down the first column, and then down the second.
/// A membership vector may follow it. It is kept beside the graph because it is no part of its content.
/// </summary>
internal sealed class ColumnOrder
{
    private static readonly ConditionalWeakTable<Graph, IEnumerable<string>> Sources = [];

    private readonly List<int> sources = [];
    private bool[] isSource = [];

    /// <summary>The graph's nodes in this order; null if it was not read from an edge table.</summary>
    public static int[]? Of(Graph graph) =>
        Sources.TryGetValue(graph, out IEnumerable<string>? labels)
            ? [.. labels.Select(graph.IndexOf).Union(Enumerable.Range(0, graph.NodeCount))]
            : null;

    public void SeeSource(int node)
    {
        if (node >= isSource.Length)
        {
            Array.Resize(ref isSource, (2 * node) + 64);
        }

        if (!isSource[node])
        {
            isSource[node] = true;
            sources.Add(node);
        }
    }

    public void Remember(Graph graph, IReadOnlyList<string> labels) =>
        Sources.Add(graph, sources.Select(node => labels[node]));
}
