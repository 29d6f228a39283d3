namespace ScaledNap.Formats;

/// <summary>Reads and writes partition files, under the graph's own labels.</summary>
public static class PartitionFile
{
    /// <summary>Reads a partition of the graph. <paramref name="note"/> receives remarks for the user.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or a node is unknown, missing or repeated.</exception>
    public static Partition Read(string path, Graph graph, Action<string>? note = null)
    {
        IReadOnlyList<IReadOnlyList<int>> communities = ReadCover(path, graph, note);
        var membership = new int[graph.NodeCount];
        foreach ((int index, IReadOnlyList<int> nodes) in communities.Index())
        {
            foreach (int node in nodes)
            {
                membership[node] = membership[node] == 0 ? index + 1 : throw new InputException($"{path}: node '{graph.Labels[node]}' is listed twice");
            }
        }

        int missing = Array.IndexOf(membership, 0);
        return missing < 0 ? new Partition(graph, membership) : throw new InputException($"{path}: node '{graph.Labels[missing]}' is missing");
    }

    /// <summary>Reads communities that may overlap or leave nodes out, as lists of node indices.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or a node is unknown.</exception>
    public static IReadOnlyList<IReadOnlyList<int>> ReadCover(string path, Graph graph, Action<string>? note = null) =>
        [.. File.ReadLines(path).Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Where(fields => fields.Length > 0)
            .GroupBy(fields => fields[^1], fields => graph.IndexOf(fields[0]) is >= 0 and int node ? node : throw new InputException($"{path}: the graph has no node '{fields[0]}'"))
            .Select(nodes => (IReadOnlyList<int>)[.. nodes])];

    /// <summary>Writes one <c>label TAB community</c> line per node, whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Partition partition, string path) =>
        AtomicFile.WriteText(path, string.Concat(partition.Graph.Labels.Select((label, node) => $"{label}\t{partition.CommunityOf(node)}\n")));
}
