namespace ScaledNap.Benchmarks.Harness;

/// <summary>Prints a table row by row, so that a long run shows its progress.</summary>
internal static class MarkdownTable
{
    public static void WriteHeader(params string[] names)
    {
        WriteRow(names);
        WriteRow([.. names.Select(_ => "---")]);
    }

    public static void WriteRow(params string[] cells) =>
        Console.WriteLine(
            $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |"
        );
}
