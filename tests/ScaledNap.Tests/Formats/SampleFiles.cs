using System.Globalization;
using System.Xml.Linq;

namespace ScaledNap.Tests.Formats;

/// <summary>Writes a graph in each format, independently of the product's own writers.</summary>
internal static class SampleFiles
{
    private static readonly string[] AwkwardLabels =
    [
        "a b",
        " padded ",
        "x,y",
        "x;y",
        "tab\there",
        "two\nlines",
        "cr\rlf\r\n",
        "say \"hi\"",
        "\"",
        "it's",
        "#tag",
        "# c",
        "%",
        "=1+1",
        "'=1+1",
        "-3",
        "+4",
        "@x",
        "007",
        "1.0",
        "1",
        "2",
        "1e3",
        "source",
        "target",
        "weight",
        "node",
        "community",
        "NaN",
        "<b>&amp;</b>",
        "{}",
        "[1]",
        "(0, 1)",
        "*Vertices",
        "sep=;",
        "```",
        "c:\\",
        "Zoë",
        "東京",
        "😀",
        "Total",
        "graph",
        "|",
        "n0",
    ];

    /// <summary>The formats that can hold any label.</summary>
    public static IEnumerable<(string Name, string Text)> Labelled(Graph graph)
    {
        string Quoted(int node) => $"\"{graph.Labels[node].Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        string Escaped(int node) =>
            $"\"{string.Concat(graph.Labels[node].EnumerateRunes().Select(rune => $"&#{rune.Value};"))}\"";
        IEnumerable<int> nodes = Enumerable.Range(0, graph.NodeCount);
        yield return (
            "edges.txt",
            Lines([
                "Weight;Source;Target",
                .. nodes.Select(node => $";{Quoted(node)};"),
                .. graph.Edges.Select(edge => $"{Weight(edge)};{Quoted(edge.Source)};{Quoted(edge.Target)}"),
            ])
        );
        yield return (
            "matrix.txt",
            Lines([
                $"\"\",{string.Join(',', nodes.Select(Quoted))}",
                .. nodes.Select(row => $"{Quoted(row)},{MatrixRow(graph, row, ',')}"),
            ])
        );
        yield return (
            "g.gml",
            Lines([
                "graph [",
                .. nodes.Select(node => $"node [ id {node} label {Escaped(node)} ]"),
                .. graph.Edges.Select(edge =>
                    $"edge [ source {edge.Source} target {edge.Target} weight {Weight(edge)} ]"
                ),
                "]",
            ])
        );
        yield return (
            "g.net",
            Lines([
                $"*Vertices {graph.NodeCount}",
                .. nodes.Select(node => $"{node + 1} {Escaped(node)}"),
                "*Edges",
                .. Numbered(graph),
            ])
        );
        yield return (
            "g.gexf",
            new XElement(
                "gexf",
                new XElement(
                    "graph",
                    new XElement(
                        "nodes",
                        nodes.Select(node => new XElement(
                            "node",
                            new XAttribute("id", node),
                            new XAttribute("label", graph.Labels[node])
                        ))
                    ),
                    new XElement(
                        "edges",
                        graph.Edges.Select(edge => new XElement(
                            "edge",
                            new XAttribute("source", edge.Source),
                            new XAttribute("target", edge.Target),
                            new XAttribute("weight", edge.Weight)
                        ))
                    )
                )
            ).ToString()
        );
    }

    /// <summary>The formats that number their nodes from 1.</summary>
    public static IEnumerable<(string Name, string Text)> Unlabelled(Graph graph)
    {
        (int size, int listed) = (graph.NodeCount, graph.Edges.Count());
        yield return (
            "g.mtx",
            Lines(["%%MatrixMarket matrix coordinate real symmetric", $"{size} {size} {listed}", .. Numbered(graph)])
        );
        yield return ("out.g", Lines(["% sym posweighted", $"% {listed} {size} {size}", .. Numbered(graph)]));
        yield return (
            "matrix.net",
            Lines([
                $"*Vertices {size}",
                "*Matrix",
                .. Enumerable.Range(0, size).Select(row => MatrixRow(graph, row, ' ')),
            ])
        );
        yield return (
            "g.graph",
            Lines([
                $"{size} {listed} 1",
                .. Enumerable
                    .Range(0, size)
                    .Select(node =>
                        string.Join(
                            ' ',
                            graph
                                .Edges.Where(edge => edge.Source == node || edge.Target == node)
                                .Select(edge => $"{edge.Source + edge.Target - node + 1} {Weight(edge)}")
                        )
                    ),
            ])
        );
    }

    public static Graph WithAwkwardLabels(RandomCase random)
    {
        string[] labels = [.. AwkwardLabels];
        new Random(random.Seed).Shuffle(labels);
        return new Graph(labels.Take(random.Graph.NodeCount), random.Graph.Edges);
    }

    public static Graph WithNumbers(Graph graph, int first) =>
        new(Enumerable.Range(first, graph.NodeCount).Select(node => $"{node}"), graph.Edges);

    private static string Lines(string[] lines) => string.Join('\n', lines) + "\n";

    private static string Weight(Edge edge) => edge.Weight.ToString(CultureInfo.InvariantCulture);

    private static IEnumerable<string> Numbered(Graph graph) =>
        graph.Edges.Select(edge => $"{edge.Target + 1} {edge.Source + 1} {Weight(edge)}");

    private static string MatrixRow(Graph graph, int row, char separator) =>
        string.Join(
            separator,
            Enumerable
                .Range(0, graph.NodeCount)
                .Select(column =>
                    Weight(
                        graph.Edges.FirstOrDefault(edge =>
                            edge.Source == Math.Min(row, column) && edge.Target == Math.Max(row, column)
                        )
                    )
                )
        );
}
