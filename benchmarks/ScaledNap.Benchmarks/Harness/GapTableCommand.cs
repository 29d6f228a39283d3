using System.CommandLine;
using ScaledNap.Exact;
using ScaledNap.Heuristics;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks.Harness;

/// <summary>
/// Mean gaps and hit rates by α, for Milano and the adapters. Run it from the root of the repository.
/// </summary>
internal sealed class GapTableCommand : Command
{
    private static readonly string[] SeededBaselines = ["louvain", "leiden", "cpm", "infomap", "label-propagation"];

    public GapTableCommand()
        : base(
            "gap-table",
            "Gaps and hit rates of Milano, refined Milano and the paper's baselines on the bundled networks."
        )
    {
        var graphs = new Argument<string[]>("GRAPH")
        {
            Description = "Bundled graphs.",
            DefaultValueFactory = _ =>
                [
                    "florentine",
                    "davis",
                    "karate",
                    "karate-weighted",
                    "dolphins",
                    "lesmis",
                    "lesmis-weighted",
                    "polbooks",
                    "adjnoun",
                    "football",
                    "netscience",
                ],
        };
        var alphas = new Option<string>("--alpha")
        {
            Description = "As for gap.",
            DefaultValueFactory = _ => "0:1:0.2",
        };
        var runs = new Option<int>("--runs")
        {
            Description = "Runs of each seeded heuristic per cell.",
            DefaultValueFactory = _ => 3,
        };
        Arguments.Add(graphs.AcceptOnlyFromAmong([.. BundledGraphs.Names]));
        Options.Add(alphas);
        Options.Add(runs);
        SetAction(parsed =>
            Run(parsed.GetRequiredValue(graphs), parsed.GetRequiredValue(alphas), parsed.GetValue(runs))
        );
    }

    private static int Run(string[] names, string alphas, int runs)
    {
        StudyGraph[] graphs =
        [
            .. names.Select(name => new StudyGraph(
                name,
                BundledGraphs.TryGet(name, out Graph? graph)
                    ? graph
                    : throw new InputException($"{name} is not bundled")
            )),
        ];
        var options = new GapStudyOptions
        {
            Alphas = AlphaList.Parse(alphas),
            Exact = new ExactOptions { TimeLimit = TimeSpan.FromSeconds(20) },
        };
        GapStudyResult Study(int count, IHeuristic[] heuristics) =>
            GapStudy.Run(
                graphs,
                new ExactSolver(new HighsSolver()),
                options with
                {
                    Runs = count,
                    Heuristics = heuristics,
                }
            );

        // Walktrap and mcl are deterministic, so one run tells all.
        GapStudyResult[] studies =
        [
            Study(
                runs,
                [
                    new MilanoHeuristic(),
                    new MilanoHeuristic(new MilanoOptions { Refine = true }),
                    .. SeededBaselines.Select(Igraph),
                ]
            ),
            Study(
                1,
                [
                    Igraph("walktrap"),
                    new CommandHeuristic("mcl", "adapters/mcl_adapter.py {graph} {output} --sweep {alpha}"),
                ]
            ),
        ];

        Console.WriteLine(
            "Mean gap, and in brackets the share of runs that reach the optimum, "
                + $"over the proved cells of {graphs.Length} graphs. Runs per cell: {runs}.\n"
        );
        MarkdownTable.WriteHeader(["Heuristic", .. options.Alphas.Select(alpha => $"α = {alpha}"), "All"]);
        GapTotals[] totals =
        [
            .. studies.SelectMany(study => GapTotals.By(study, cell => cell.Alpha).Concat(GapTotals.By(study, _ => 0))),
        ];
        IGrouping<string, GapTotals>[] rows = [.. totals.GroupBy(total => total.Heuristic)];
        foreach (IGrouping<string, GapTotals> row in rows)
        {
            MarkdownTable.WriteRow([
                row.Key,
                .. row.Select(total => $"{100 * total.MeanGap:F2}% ({100 * total.HitRate:F0}%)"),
            ]);
        }

        MarkdownTable.WriteRow(["Proved cells", .. rows[0].Select(total => $"{total.Proved} of {total.Cells}")]);
        string[] failures = [.. studies.SelectMany(FailuresOf)];
        Array.ForEach(failures, Console.Error.WriteLine);
        return failures.Length == 0 ? 0 : 1;
    }

    private static CommandHeuristic Igraph(string method) =>
        new(
            method,
            $"adapters/igraph_adapter.py {{graph}} {{output}} --method {method} --seed {{seed}} --sweep {{alpha}}"
        );

    private static IEnumerable<string> FailuresOf(GapStudyResult study) =>
        study
            .Failures.Select(failure => failure.Message)
            .Concat(
                from cell in study.Cells
                from summary in cell.Heuristics
                where summary.Failure is not null || summary.BeatsBound
                select $"{summary.Name} on {cell.GraphName} at α = {cell.Alpha}: {summary.Failure ?? "beats the bound"}"
            );
}
