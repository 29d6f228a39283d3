using System.Globalization;
using ScaledNap.Formats;

namespace ScaledNap.Validation;

/// <summary>
/// The private folder through which one run of an outside program gets its graph and returns its partition.
/// </summary>
internal sealed class GraphExchange : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("scalednap-run-").FullName;
    private readonly Graph graph;
    private readonly Graph numbered;

    // An edge list cannot hold a node without edges, so those have the number −1, and stay alone.
    private readonly int[] numbers;

    public GraphExchange(Graph graph)
    {
        this.graph = graph;
        int count = 0;
        numbers = [.. Enumerable.Range(0, graph.NodeCount).Select(node => graph.Strength(node) > 0 ? count++ : -1)];
        numbered = new Graph(
            Enumerable.Range(0, count).Select(number => number.ToString(CultureInfo.InvariantCulture)),
            graph.Edges.Select(edge => new Edge(numbers[edge.Source], numbers[edge.Target], edge.Weight))
        );
        try
        {
            File.WriteAllLines(
                GraphPath,
                numbered.Edges.Select(edge => FormattableString.Invariant($"{edge.Source} {edge.Target} {edge.Weight}"))
            );
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    public string GraphPath => Path.Combine(folder, "graph.txt");

    public string OutputPath => Path.Combine(folder, "partition.txt");

    public Partition ReadPartition()
    {
        Partition written = PartitionFile.Read(OutputPath, numbered);
        return new Partition(
            graph,
            [.. numbers.Select((number, node) => number < 0 ? ~node : written.CommunityOf(number))]
        );
    }

    public void Dispose() => BestEffort.Try(() => Directory.Delete(folder, recursive: true));
}
