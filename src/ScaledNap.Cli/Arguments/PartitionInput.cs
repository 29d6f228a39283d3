using ScaledNap.Formats;

namespace ScaledNap.Cli.Arguments;

/// <summary>Reads a partition file that the command line names, and prints its notes.</summary>
internal static class PartitionInput
{
    public static Partition Read(string path, Graph graph, Terminal terminal) =>
        PartitionFile.Read(path, graph, terminal.Note);

    /// <summary>Communities that may overlap or leave nodes out.</summary>
    public static IReadOnlyList<IReadOnlyList<int>> ReadCover(string path, Graph graph, Terminal terminal) =>
        PartitionFile.ReadCover(path, graph, terminal.Note);
}
