using System.CommandLine;
using ScaledNap.Benchmarks.Harness;
using static System.FormattableString;

namespace ScaledNap.Benchmarks.Formats;

/// <summary>
/// Times <c>scalednap info</c> on random edge lists of growing size. Start-up and the count of components are included.
/// </summary>
internal sealed class ReadingCommand : HarnessCommand
{
    private const int EdgesPerNode = 5;

    private static readonly (string Name, string Header, Func<int, int, double, string> Line)[] Kinds =
    [
        ("`u v`", "", (from, to, _) => $"{from} {to}\n"),
        ("`u v w`", "", (from, to, weight) => Invariant($"{from} {to} {weight:F4}\n")),
        ("CSV with text labels", "source,target,weight\n", (from, to, weight) =>
            Invariant($"node {from},node {to},{weight:F4}\n")
        ),
    ];

    private readonly Option<int[]> sizes = new("--edges")
    {
        Description = "The sizes to read.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [1_000_000, 3_000_000, 10_000_000],
    };

    public ReadingCommand()
        : base("reading", "Time and peak memory of reading edge lists, and how they grow.") => Options.Add(sizes);

    protected override bool Run(ParseResult parsed)
    {
        if (parsed.GetRequiredValue(sizes).Any(edges => edges < 1000))
        {
            throw new InputException("each size must be at least 1000 edges");
        }

        MarkdownTable.WriteHeader(
            "File",
            "Edges",
            "Seconds",
            "Peak MB",
            "Time per edge, to the first size",
            "Memory per edge, to the first size"
        );
        string path = Path.GetTempFileName();
        try
        {
            bool allRead = true;
            foreach ((string name, string header, Func<int, int, double, string> line) in Kinds)
            {
                (double Seconds, double Megabytes)? first = null;
                foreach (int edges in parsed.GetRequiredValue(sizes))
                {
                    WriteEdges(path, edges, header, line);
                    Measurement run = MeasureTool(parsed, "info", path);
                    (double seconds, double megabytes) = (run.WallSeconds / edges, run.Megabytes / edges);
                    first ??= (seconds, megabytes);
                    allRead &= run.Number("edges") == edges;
                    MarkdownTable.WriteRow(
                        name,
                        Invariant($"{run.Number("edges"):N0}"),
                        Invariant($"{run.WallSeconds:F2}"),
                        Invariant($"{run.Megabytes:F0}"),
                        Invariant($"{seconds / first.Value.Seconds:F2}"),
                        Invariant($"{megabytes / first.Value.Megabytes:F2}")
                    );
                }
            }

            return allRead;
        }
        finally
        {
            File.Delete(path);
        }
    }

    // Each node joins five later ones around a ring, one from each band of distances below half the ring, so no pair
    // repeats.
    private static void WriteEdges(string path, int edges, string header, Func<int, int, double, string> line)
    {
        var random = new Random(1);
        int nodes = (edges + EdgesPerNode - 1) / EdgesPerNode;
        int band = (nodes - 1) / (2 * EdgesPerNode);
        using var writer = new StreamWriter(path);
        writer.Write(header);
        for (int edge = 0; edge < edges; edge++)
        {
            (int node, int slot) = Math.DivRem(edge, EdgesPerNode);
            writer.Write(line(node, (node + 1 + (slot * band) + random.Next(band)) % nodes, 0.5 + random.NextDouble()));
        }
    }
}
