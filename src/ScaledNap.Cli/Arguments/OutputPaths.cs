using ScaledNap.Formats;
using ScaledNap.Formats.Writing;

namespace ScaledNap.Cli.Arguments;

internal static class OutputPaths
{
    /// <summary>
    /// Refuses, before the work starts, an output that cannot be written or that would replace an input or another
    /// output.
    /// </summary>
    public static void Check(IEnumerable<string?> inputs, params string?[] outputs)
    {
        HashSet<string> taken =
        [
            .. inputs
                .OfType<string>()
                .Select(input => input == "-" ? "/dev/stdin" : input)
                .Where(File.Exists)
                .Select(FileIdentity.Of),
        ];
        foreach (string output in outputs.OfType<string>())
        {
            AtomicFile.EnsureWritable(output);
            bool hasContent = FileStatus.Of(output) is not { IsStream: true };
            if (hasContent && !taken.Add(FileIdentity.Of(output)))
            {
                throw new InputException(
                    $"{output}: this command already reads or writes that file; choose another name"
                );
            }
        }
    }

    /// <summary>
    /// Refuses a partition file that is named for a format that we do not write, or whose format cannot hold the
    /// graph's labels.
    /// </summary>
    public static void CheckPartition(Graph graph, string? partitionPath)
    {
        if (
            Path.GetExtension(partitionPath)?.ToLowerInvariant()
            is (".xlsx" or ".xls" or ".ods" or ".gml" or ".gexf" or ".net" or ".clu")
                and string extension
        )
        {
            throw new InputException(
                $"{partitionPath}: a partition is written as .tsv, .csv, .json or .graphml, not as {extension}"
            );
        }

        PartitionFile.EnsureWritable(graph, partitionPath);
    }
}
