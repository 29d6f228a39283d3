using System.Globalization;

namespace ScaledNap.Formats;

/// <summary>Reads and writes graph files.</summary>
public static class GraphFile
{
    /// <summary>Reads a graph. <see cref="Inspect(string, GraphReadOptions?)"/> also says how the file was understood.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or has no edges.</exception>
    public static Graph Read(string path, GraphReadOptions? options = null) => Inspect(path, options).Graph;

    /// <summary>Reads a graph, with notes on how the file was understood.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or has no edges.</exception>
    public static GraphReading Inspect(string path, GraphReadOptions? options = null)
    {
        using Stream stream = File.Exists(path) ? File.OpenRead(path) : throw new InputException($"{path}: no such file");
        return Inspect(stream, path, options);
    }

    /// <summary>Reads a graph from a stream, which is left open. <paramref name="name"/> appears in messages.</summary>
    /// <exception cref="InputException">The content is malformed, or has no edges.</exception>
    public static GraphReading Inspect(Stream stream, string name, GraphReadOptions? options = null)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        var edges = new List<(string, string, double)>();
        for (int line = 1; reader.ReadLine() is string text; line++)
        {
            string[] fields = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length == 0 || fields[0][0] is '#' or '%')
            {
                continue;
            }

            double weight = fields.Length == 1 ? 0 : 1;
            if (fields.Length > 2 && options?.Unweighted != true && !(double.TryParse(fields[2], CultureInfo.InvariantCulture, out weight) && weight >= 0 && double.IsFinite(weight)))
            {
                throw new InputException($"{name}, line {line}: a weight must be finite and not negative, not '{fields[2]}'");
            }

            edges.Add((fields[0], fields[Math.Min(1, fields.Length - 1)], weight));
        }

        return new GraphReading(Graph.FromEdges(edges), GraphFormat.EdgeList, "utf-8", null, []);
    }

    /// <summary>Writes an edge list that reads back as the same graph, whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Graph graph, string path) => AtomicFile.WriteText(path, writer =>
    {
        bool weighted = graph.Edges.Any(edge => edge.Weight != 1);
        foreach ((int source, int target, double weight) in graph.Edges)
        {
            writer.WriteLine($"{graph.Labels[source]} {graph.Labels[target]}{(weighted ? " " + weight.ToString(CultureInfo.InvariantCulture) : "")}");
        }

        foreach (int node in Enumerable.Range(0, graph.NodeCount).Where(node => graph.Strength(node) == 0))
        {
            writer.WriteLine(graph.Labels[node]);
        }
    });
}
