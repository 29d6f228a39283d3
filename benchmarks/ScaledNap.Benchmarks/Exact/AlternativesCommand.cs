using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Exact;
using ScaledNap.Exact.Alternatives;
using ScaledNap.Formats;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks.Exact;

/// <summary>Times a solve, and a solve with its list of ties, on one thread. Exits 1 if a cell misses the target.</summary>
internal sealed class AlternativesCommand : Command
{
    // The target: the list takes at most this many solves, and this many seconds more.
    private const double MostSolves = 5;
    private const double MostExtraSeconds = 1;

    private static readonly ExactSolver Solver = new(new HighsSolver());

    public AlternativesCommand()
        : base("alternatives", "The time of --within 0 against that of the solve.")
    {
        var graphs = new Argument<string[]>("graphs")
        {
            Description = "Bundled graphs, or files.",
            DefaultValueFactory = _ => ["karate", "dolphins", "lesmis", "polbooks", "football"],
        };
        var alphas = new Option<string>("--alpha") { DefaultValueFactory = _ => AlphaList.Default };
        var cpu = new Option<bool>("--cpu") { Description = "Count processor time, for a machine that is busy." };
        Arguments.Add(graphs);
        Options.Add(alphas);
        Options.Add(cpu);
        SetAction(parsed =>
            Run(parsed.GetRequiredValue(graphs), AlphaList.Parse(parsed.GetRequiredValue(alphas)), parsed.GetValue(cpu))
        );
    }

    private static int Run(string[] names, Alpha[] alphas, bool countsCpu)
    {
        // The first pass also compiles the code.
        Measure(Read(names[0]), alphas[0], countsCpu);
        MarkdownTable.WriteHeader(
            "Graph",
            "Cells with ties",
            "Solves, s",
            "With the lists, s",
            "Worst α",
            "Its share of the target"
        );
        bool isMet = true;
        foreach (string name in names)
        {
            Graph graph = Read(name);
            Cell[] cells = [.. alphas.Select(alpha => Measure(graph, alpha, countsCpu))];
            Cell worst = cells.MaxBy(cell => cell.ShareOfTarget)!;
            isMet &= worst.ShareOfTarget <= 1;
            MarkdownTable.WriteRow(
                name,
                $"{cells.Count(cell => cell.HasTies)} of {cells.Length}",
                Text(cells.Sum(cell => cell.Solve)),
                Text(cells.Sum(cell => cell.WithList)),
                worst.Alpha.ToString(),
                Text(worst.ShareOfTarget)
            );
        }

        return isMet ? 0 : 1;
    }

    private static Graph Read(string name) =>
        BundledGraphs.TryGet(name, out Graph? graph) ? graph : GraphFile.Read(name);

    private static Cell Measure(Graph graph, Alpha alpha, bool countsCpu)
    {
        var clock = Stopwatch.StartNew();
        double Now() => (countsCpu ? Environment.CpuUsage.TotalTime : clock.Elapsed).TotalSeconds;
        double start = Now();
        Solver.Solve(graph, alpha);
        double solved = Now();
        AlternativesResult list = Solver.SolveWithin(graph, alpha, new AlternativeOptions());
        return list.Status is ListStatus.Complete or ListStatus.Capped
            ? new Cell(alpha, solved - start, Now() - solved, list.Alternatives.Count > 1)
            : throw new InvalidOperationException($"the list at {alpha} ended as {list.Status}");
    }

    private static string Text(double value) => value.ToString("F2", CultureInfo.InvariantCulture);

    private sealed record Cell(Alpha Alpha, double Solve, double WithList, bool HasTies)
    {
        public double ShareOfTarget => WithList / (MostSolves * Solve + MostExtraSeconds);
    }
}
