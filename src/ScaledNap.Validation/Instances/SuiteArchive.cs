using System.Globalization;
using System.IO.Compression;
using ScaledNap.Proofs;

namespace ScaledNap.Validation;

/// <summary>
/// A suite as one ZIP file: index.tsv has each graph's name and content hash, NAME/graph.txt its "u v w" lines, and
/// NAME/ALPHA.json a certificate. Safe on any thread.
/// </summary>
internal sealed class SuiteArchive : IDisposable
{
    private const string Index = "index.tsv";

    // A fixed date, so that the same suite gives the same file.
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ZipArchive archive;
    private readonly OrderedDictionary<string, string> namesByHash = [];
    private readonly Lock gate = new();

    public SuiteArchive(Stream stream)
    {
        archive = new ZipArchive(stream, ZipArchiveMode.Read);
        foreach (string[] row in Rows(Read(Index)!, '\t'))
        {
            namesByHash.Add(row[1], row[0]);
        }

        Names = [.. namesByHash.Values];
    }

    public IReadOnlyList<string> Names { get; }

    public static void Write(Stream stream, IReadOnlyList<Member> members)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        Add(archive, Index, string.Concat(members.Select(member => $"{member.Name}\t{member.Graph.ContentHash}\n")));
        foreach (Member member in members)
        {
            Add(archive, $"{member.Name}/graph.txt", EdgeLines(member.Graph));
            foreach (Certificate certificate in member.Certificates)
            {
                Add(archive, $"{member.Name}/{certificate.Alpha}.json", certificate.ToJson());
            }
        }
    }

    /// <summary>The graph with its nodes in the order in which an archive gives them back.</summary>
    public static Graph AsStored(Graph graph) => ParseEdges(EdgeLines(graph));

    public Graph? GraphNamed(string name) => Read($"{name}/graph.txt") is string lines ? ParseEdges(lines) : null;

    public Certificate? CertificateOf(Graph graph, Alpha alpha) =>
        namesByHash.TryGetValue(graph.ContentHash, out string? name) && Read($"{name}/{alpha}.json") is string json
            ? Certificate.Parse(json)
            : null;

    public void Dispose() => archive.Dispose();

    private static string EdgeLines(Graph graph) =>
        string.Concat(
            graph.Edges.Select(edge =>
                FormattableString.Invariant($"{graph.Labels[edge.Source]} {graph.Labels[edge.Target]} {edge.Weight}\n")
            )
        );

    private static Graph ParseEdges(string lines) =>
        Graph.FromEdges(
            Rows(lines, ' ').Select(row => (row[0], row[1], double.Parse(row[2], CultureInfo.InvariantCulture)))
        );

    private static IEnumerable<string[]> Rows(string text, char separator) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(separator));

    private static void Add(ZipArchive archive, string path, string text)
    {
        ZipArchiveEntry entry = archive.CreateEntry(path, CompressionLevel.SmallestSize);
        entry.LastWriteTime = EntryDate;
        using var writer = new StreamWriter(entry.Open());
        writer.Write(text);
    }

    private string? Read(string path)
    {
        lock (gate)
        {
            if (archive.GetEntry(path) is not ZipArchiveEntry entry)
            {
                return null;
            }

            using var reader = new StreamReader(entry.Open());
            return reader.ReadToEnd();
        }
    }

    public sealed record Member(string Name, Graph Graph, IReadOnlyList<Certificate> Certificates);
}
