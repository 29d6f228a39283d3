using System.CommandLine;
using System.Globalization;

namespace ScaledNap.Benchmarks.Harness;

/// <summary>
/// Times <c>solve</c> on a list of cells. It uses no stored optimum; a reference score in the list only checks the
/// result.
/// </summary>
internal sealed class CellsCommand : HarnessCommand
{
    private readonly Argument<string> list = new("CELLS")
    {
        Description = "A TSV file with the columns graph and alpha, and optionally tier and score (the best known).",
    };
    private readonly Option<string> folder = new("--graphs")
    {
        Description = "The folder that holds GRAPH.txt.",
        DefaultValueFactory = _ => "instances/graphs",
    };
    private readonly Option<string> tier = new("--tier") { Description = "Only the cells of this tier." };
    private readonly Option<int[]> threads = new("--threads")
    {
        Description = "One or more thread counts.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [1],
    };

    public CellsCommand()
        : base("cells", "Status, score, bound, time and peak memory of solve on a list of graphs and alphas.")
    {
        Arguments.Add(list);
        Options.Add(folder);
        Options.Add(tier);
        Options.Add(threads);
    }

    protected override bool Run(ParseResult parsed)
    {
        Cell[] cells = Read(parsed.GetRequiredValue(list), parsed.GetValue(tier));
        var runs = new List<(int Threads, Measurement Run)>();
        bool sound = true;
        MarkdownTable.WriteHeader("Graph", "α", "Threads", "Status", "Score", "Bound", "Gap", "Search (s)", "Peak MB");
        foreach (
            (Cell cell, int count) in cells.SelectMany(cell =>
                parsed.GetRequiredValue(threads).Select(count => (cell, count))
            )
        )
        {
            Measurement run = MeasureSolve(
                parsed,
                Path.Combine(parsed.GetRequiredValue(folder), $"{cell.Graph}.txt"),
                cell.Alpha,
                count
            );
            (double? score, double? bound) = (run.Number("score"), run.Number("upperBound"));
            bool beaten = cell.Known - bound > 2e-7 * Math.Max(1, cell.Known ?? 0);
            string status = beaten
                ? $"FAULT: {cell.Known} is known"
                : run.Status ?? $"failed (exit {run.ExitCode}) {run.Error}";
            MarkdownTable.WriteRow(
                cell.Graph,
                cell.Alpha,
                $"{count}",
                status,
                $"{score:F6}",
                $"{bound:F6}",
                score > 0 ? $"{100 * (bound - score) / score:F2}%" : "",
                $"{run.Seconds:F3}",
                $"{run.Megabytes:F0}"
            );
            runs.Add((count, run));
            sound &= !beaten && run.Json is not null;
        }

        Summarise([.. runs.GroupBy(entry => entry.Threads, entry => entry.Run)]);
        return sound;
    }

    private static void Summarise(IGrouping<int, Measurement>[] byThreads)
    {
        Console.WriteLine();
        MarkdownTable.WriteHeader(
            "Threads",
            "Proved",
            "Search in all (s)",
            "Speed-up",
            "Slowest (s)",
            "Processes in all (s)",
            "Peak MB"
        );
        foreach (IGrouping<int, Measurement> runs in byThreads)
        {
            MarkdownTable.WriteRow(
                $"{runs.Key}",
                $"{runs.Count(run => run.Status == "optimal")} of {runs.Count()}",
                $"{runs.Sum(run => run.Seconds):F2}",
                $"{byThreads[0].Sum(run => run.Seconds) / runs.Sum(run => run.Seconds):F2}",
                $"{runs.Max(run => run.Seconds):F2}",
                $"{runs.Sum(run => run.WallSeconds):F2}",
                $"{runs.Max(run => run.Megabytes):F0}"
            );
        }
    }

    private static Cell[] Read(string path, string? tier)
    {
        string[][] rows = [.. File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split('\t'))];
        string? Field(string[] row, string column) => row.ElementAtOrDefault(Array.IndexOf(rows[0], column));
        string Required(string[] row, string column) =>
            Field(row, column)
            ?? throw new InputException($"{path}: the row '{string.Join(' ', row)}' has no {column}");
        Cell[] cells =
        [
            .. rows.Skip(1)
                .Where(row => tier is null || Field(row, "tier") == tier)
                .Select(row => new Cell(
                    Required(row, "graph"),
                    Required(row, "alpha"),
                    double.TryParse(Field(row, "score"), CultureInfo.InvariantCulture, out double known) ? known : null
                )),
        ];
        return cells.Length > 0 ? cells : throw new InputException($"{path}: no cells to run");
    }

    private sealed record Cell(string Graph, string Alpha, double? Known);
}
