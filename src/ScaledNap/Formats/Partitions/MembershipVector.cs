using ScaledNap.Formats.Graphs;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Partitions;

/// <summary>One community per node and no labels, so that everything rests on the order of the nodes.</summary>
internal static class MembershipVector
{
    public static List<Listing> Read(SourceText source, Graph graph, IReadOnlyList<(string Community, int Line)> values)
    {
        long[] numbers = [.. graph.Labels.Select(label => Numbers.TryWhole(label, out long number) ? number : -1)];
        bool numbered =
            DeclaredIds.Of(graph) is null && !numbers.Contains(-1) && numbers.Distinct().Count() == numbers.Length;
        long first = numbered && values.Count == graph.NodeCount ? numbers.Min() : 0;
        long[] positions;
        if (numbered && numbers.Max() - first == values.Count - 1)
        {
            // igraph gives an edge list's graph a node for every number from 0, used or not.
            positions = [.. numbers.Select(number => number - first)];
            source.Note(
                $"read a membership vector whose first value belongs to node {first}, the next to node {first + 1}, "
                    + "and so on"
            );
        }
        else if (values.Count != graph.NodeCount)
        {
            throw source.Error(
                "this looks like a membership vector, "
                    + $"but it has {Wording.Count(values.Count, "value")} and the graph has {graph.NodeCount} nodes"
            );
        }
        else if (numbered && !numbers.SequenceEqual(numbers.Order()))
        {
            throw source.Error(
                "the graph's node numbers have gaps, so a membership vector may follow their size or "
                    + "their first appearance; write a label beside each community"
            );
        }
        else
        {
            positions = [.. Enumerable.Range(0, graph.NodeCount).Select(node => (long)node)];
            source.Note(
                "read a membership vector in the order in which the graph file has its nodes: "
                    + $"{Wording.List(graph.Labels)}"
            );
        }

        return
        [
            .. positions.Select(
                (position, node) => new Listing(node, values[(int)position].Community, values[(int)position].Line)
            ),
        ];
    }
}
