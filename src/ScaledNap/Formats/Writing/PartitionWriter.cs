using System.Text;
using System.Text.Json;

namespace ScaledNap.Formats.Writing;

/// <summary>A partition in the form that a file's extension asks for.</summary>
internal static class PartitionWriter
{
    public static void Write(TextWriter writer, Partition partition, string extension)
    {
        IReadOnlyList<string> labels = partition.Graph.Labels;
        switch (extension)
        {
            case ".csv":
                CsvFile.Write(
                    writer,
                    ["node", "community"],
                    labels.Select((label, node) => new object?[] { label, partition.CommunityOf(node) })
                );
                break;
            case ".json":
                writer.WriteLine(Json(partition));
                break;
            case ".graphml":
                GraphMlWriter.Write(writer, partition.Graph, partition);
                break;
            default:
                foreach ((int node, string label) in labels.Index())
                {
                    writer.WriteLine(
                        $"{(NeedsQuotes(label) ? OutputFile.InQuotes(label) : label)}\t{partition.CommunityOf(node)}"
                    );
                }

                break;
        }
    }

    /// <summary>Writes a field with one array of labels for each community.</summary>
    public static void WriteCommunities(Utf8JsonWriter json, Partition partition, string name = "communities")
    {
        json.WriteStartArray(name);
        foreach (IReadOnlyList<string> labels in partition.LabelledCommunities())
        {
            json.WriteStartArray();
            foreach (string label in labels)
            {
                json.WriteStringValue(label);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static string Json(Partition partition)
    {
        var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            WriteCommunities(json, partition);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    // Only where a label could not come back otherwise, so that a script can simply split each line at its tab.
    private static bool NeedsQuotes(string label) =>
        label is "" or ['"' or '\ufeff', ..]
        || label.AsSpan().ContainsAny('\t', '\r', '\n')
        || label.AsSpan().Trim().Length < label.Length;
}
