using System.CommandLine;
using System.Globalization;

namespace ScaledNap.Benchmarks.Harness;

/// <summary>Solves each real network under a short limit, and sums up by size and α what was proved.</summary>
internal sealed class ReachCommand : HarnessCommand
{
    /// <summary>The classes of size: the most nodes in each, and the seconds and threads that its cells get.</summary>
    private static readonly SizeClass[] Classes =
    [
        new("Up to 200", 200, 15, 1),
        new("201 to 1,500", 1500, 15, 1),
        new("Larger", int.MaxValue, 30, 2),
    ];

    private readonly Option<string> list = new("--networks")
    {
        Description = "A TSV file that starts with the columns graph, nodes, edges and alphas.",
        DefaultValueFactory = _ => "benchmarks/networks.tsv",
    };
    private readonly Option<string> folder = new("--graphs")
    {
        Description = "The folder that holds GRAPH.txt.",
        Required = true,
    };

    public ReachCommand()
        : base("reach", "The share of cells proved, and the median and worst gap, on real networks by size and alpha.")
    {
        Options.Add(list);
        Options.Add(folder);
    }

    protected override bool Run(ParseResult parsed)
    {
        var gaps = new List<(SizeClass Size, string Alpha, double Gap)>();
        foreach (string[] row in File.ReadLines(parsed.GetRequiredValue(list)).Skip(1).Select(line => line.Split('\t')))
        {
            SizeClass size = Classes.First(each => int.Parse(row[1], CultureInfo.InvariantCulture) <= each.MaxNodes);
            string path = Path.Combine(parsed.GetRequiredValue(folder), $"{row[0]}.txt");
            foreach (string alpha in row[3].Split(','))
            {
                gaps.Add((size, alpha, GapOf(parsed, path, alpha, size)));
                Console.Error.WriteLine($"{row[0]} at {alpha}: {gaps[^1].Gap:P3}");
            }
        }

        MarkdownTable.WriteHeader("Nodes", "α", "Proved", "Median gap of the others", "Worst gap");
        foreach (
            IGrouping<(SizeClass Size, string Alpha), double> cells in gaps.GroupBy(
                cell => (cell.Size, cell.Alpha),
                cell => cell.Gap
            )
        )
        {
            double[] open = [.. cells.Where(gap => gap > 0).Order()];
            string[] figures =
                open.Length == 0 ? ["", ""] : [$"{100 * open[open.Length / 2]:F2}%", $"{100 * open[^1]:F2}%"];
            MarkdownTable.WriteRow([
                cells.Key.Size.Name,
                cells.Key.Alpha,
                $"{cells.Count() - open.Length} of {cells.Count()}",
                .. figures,
            ]);
        }

        return true;
    }

    /// <summary>As a share of the score, and 0 for a proof.</summary>
    private double GapOf(ParseResult parsed, string path, string alpha, SizeClass size)
    {
        Measurement run = MeasureTool(
            parsed,
            "solve",
            path,
            "--alpha",
            alpha,
            "--threads",
            $"{size.Threads}",
            "--time-limit",
            $"{size.Seconds}"
        );
        double gap =
            run.Number("upperBound") / run.Number("score") - 1 ?? throw new InputException($"{path}: {run.Error}");
        return run.Status == "optimal" ? 0 : gap;
    }

    private sealed record SizeClass(string Name, int MaxNodes, int Seconds, int Threads);
}
