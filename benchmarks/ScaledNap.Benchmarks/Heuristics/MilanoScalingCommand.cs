using System.CommandLine;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Formats;
using ScaledNap.Generators;

namespace ScaledNap.Benchmarks.Heuristics;

/// <summary>
/// Generates LFR graphs of growing size with the paper's parameters, and hands them to <see cref="PeersCommand"/>.
/// </summary>
internal sealed class MilanoScalingCommand : Command
{
    public MilanoScalingCommand()
        : base("milano-scaling", "One Milano run beside igraph's Louvain and Leiden on LFR graphs.")
    {
        var edges = new Option<int[]>("--edges")
        {
            Description = "The size of each graph.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [100_000, 1_000_000, 10_000_000],
        };
        var mixing = new Option<double>("--mixing")
        {
            Description = "The part of each node's edges that leave its community.",
            DefaultValueFactory = _ => 0.3,
        };
        var timeLimit = new Option<double>("--time-limit")
        {
            Description = "Seconds for each of igraph's runs.",
            DefaultValueFactory = _ => 300,
        };
        var repeats = new Option<int>("--repeats")
        {
            Description = "Runs of each case; the median is shown.",
            DefaultValueFactory = _ => 1,
        };
        Options.Add(edges);
        Options.Add(mixing);
        Options.Add(timeLimit);
        Options.Add(repeats);
        SetAction(parsed =>
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("scalednap-scaling-");
            try
            {
                string[] paths =
                [
                    .. parsed
                        .GetRequiredValue(edges)
                        .Select(count => WriteGraph(folder, count, parsed.GetValue(mixing))),
                ];
                return new PeersCommand()
                    .Parse([
                        .. paths,
                        "--heuristics-only",
                        "--time-limit",
                        $"{parsed.GetValue(timeLimit)}",
                        "--repeats",
                        $"{parsed.GetValue(repeats)}",
                    ])
                    .Invoke();
            }
            catch (InputException error)
            {
                Console.Error.WriteLine($"error: {error.Message}");
                return 2;
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        });
    }

    private static string WriteGraph(DirectoryInfo folder, int edges, double mixing)
    {
        var options = new LfrOptions { Mixing = mixing };
        Graph graph = GraphGenerator.Lfr(options with { Nodes = (int)(2.0 * edges / options.MeanDegree) }).Graph;
        string path = Path.Combine(folder.FullName, $"LFR, {graph.EdgeCount:N0} edges.txt");
        GraphFile.Write(graph, path);
        return path;
    }
}
