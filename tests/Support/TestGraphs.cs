using System.Globalization;

namespace ScaledNap.Testing;

internal static class TestGraphs
{
    /// <summary>Two triangles joined by an edge.</summary>
    public const string Barbell = "a b;b c;a c;c d;d e;e f;d f";

    /// <summary>Reads "a b;b c 2;z": edges with optional weights, and lone nodes.</summary>
    public static Graph Parse(string lines) =>
        Graph.FromEdges(
            lines
                .Split(';')
                .Select(line => line.Split(' '))
                .Select(fields =>
                    fields switch
                    {
                        [var node] => (node, node, 0),
                        [var source, var target] => (source, target, 1),
                        _ => (fields[0], fields[1], double.Parse(fields[2], CultureInfo.InvariantCulture)),
                    }
                )
        );

    public static Graph Ring(int nodes) =>
        Graph.FromEdges(Enumerable.Range(0, nodes).Select(node => ($"{node}", $"{(node + 1) % nodes}")));

    public static string Describe(Graph graph) =>
        string.Join(
            ';',
            graph.Labels.Concat(
                graph.Edges.Select(edge =>
                    FormattableString.Invariant(
                        $"{graph.Labels[edge.Source]} {graph.Labels[edge.Target]} {edge.Weight}"
                    )
                )
            )
        );
}
