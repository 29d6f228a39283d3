using ScaledNap.Formats.Graphs;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Partitions;

/// <summary>
/// Finds the graph's nodes that a partition file's cells name. One way of naming must fit the whole file.
/// </summary>
internal sealed class NodeFinder(SourceText source, Graph graph)
{
    private readonly Lazy<ILookup<string, int>> bySpelling = new(() =>
        Enumerable.Range(0, graph.NodeCount).ToLookup(node => Key(graph.Labels[node]))
    );
    private readonly Lazy<Dictionary<string, int>> byId = new(() =>
        (DeclaredIds.Of(graph) ?? []).Index().ToDictionary(id => id.Item, id => id.Index)
    );

    public Graph Graph => graph;

    /// <summary>How many distinct nodes the cells name, in the way that fits best.</summary>
    public int Count(IReadOnlyList<string> cells) => Best(cells).Nodes.Where(node => node >= 0).Distinct().Count();

    public bool IsNode(string cell) => BySpelling(cell) >= 0 || byId.Value.ContainsKey(cell);

    /// <summary>The node of each cell.</summary>
    public int[] Find(IReadOnlyList<(string Label, int Line)> cells)
    {
        (int[] nodes, bool areIds) = Best([.. cells.Select(cell => cell.Label)]);
        (string Label, int Line)[] unknown =
        [
            .. cells.Where((_, index) => nodes[index] < 0).DistinctBy(cell => cell.Label),
        ];
        if (unknown.Length > 0)
        {
            string cause =
                $"the graph has no {(unknown.Length == 1 ? "node" : "nodes")} "
                + $"{Wording.List(unknown.Select(cell => cell.Label))}; its labels are {Wording.List(graph.Labels)}";
            throw source.Error(unknown[0].Line, cause);
        }

        if (areIds)
        {
            source.Note("took the nodes' names for their ids in the graph file, since they are not its labels");
        }

        return nodes;
    }

    // 1.0 for 1, as NumPy and spreadsheets write it, and accents stored another way.
    private static string Key(string label) =>
        Spelling.Visible(label.Trim()) is var visible && visible.AsSpan().ContainsAny('.', 'e')
            ? Spelling.WholeNumber(visible) ?? visible
            : visible;

    private (int[] Nodes, bool AreIds) Best(IReadOnlyList<string> cells)
    {
        Func<string, int>[] ways =
        [
            graph.IndexOf,
            cell => graph.IndexOf(CsvFile.Unguard(cell)),
            BySpelling,
            cell => byId.Value.GetValueOrDefault(cell, -1),
        ];
        int[] best = [];
        foreach (Func<string, int> way in ways)
        {
            int[] nodes = [.. cells.Select(way)];
            if (!nodes.Contains(-1))
            {
                return (nodes, way == ways[^1]);
            }

            best = best.Length == 0 || nodes.AsSpan().Count(-1) < best.AsSpan().Count(-1) ? nodes : best;
        }

        return (best, false);
    }

    private int BySpelling(string cell) =>
        graph.IndexOf(cell) is >= 0 and int exact ? exact
        : bySpelling.Value[Key(CsvFile.Unguard(cell))].Take(2).ToArray() is [int only] ? only
        : -1;
}
