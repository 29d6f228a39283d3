using System.CommandLine;
using ScaledNap.Exact;
using ScaledNap.Heuristics;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks;

/// <summary>
/// Counts how often <c>gap --baseline</c> flags an unchanged Milano, and how often it catches a crippled one.
/// </summary>
internal sealed class RegressionRuleBenchmark : Command
{
    // No two studies share a seed, the extra ones of a confirmation included.
    private const int SeedsPerStudy = 10_000;

    private readonly Option<string> graphs = new("--graphs")
    {
        Description = "Bundled graphs, with commas between.",
        DefaultValueFactory = _ => "karate,dolphins,lesmis",
    };
    private readonly Option<string> alphas = new("--alpha") { DefaultValueFactory = _ => "0:1:0.2" };
    private readonly Option<int[]> runs = new("--runs")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [1, 3, 10],
    };
    private readonly Option<int> studies = new("--studies")
    {
        Description = "Baselines per row.",
        DefaultValueFactory = _ => 400,
    };

    public RegressionRuleBenchmark()
        : base(
            "regression-rule",
            "The false alarms and the power of the regression rule. These are counts, and the same on any machine."
        )
    {
        foreach (Option option in (Option[])[graphs, alphas, runs, studies])
        {
            Options.Add(option);
        }

        SetAction(Measure);
    }

    private void Measure(ParseResult parsed)
    {
        StudyGraph[] chosen =
        [
            .. parsed
                .GetRequiredValue(graphs)
                .Split(',')
                .Select(name => new StudyGraph(
                    name,
                    BundledGraphs.TryGet(name, out Graph? graph)
                        ? graph
                        : throw new InputException($"no bundled graph is named '{name}'")
                )),
        ];
        var solver = new ExactSolver(new HighsSolver());
        int count = parsed.GetValue(studies);
        Console.WriteLine(
            "| `--runs` | Unchanged, other seeds | One sweep, "
                + "no restarts | No restarts | 5 restarts for 10 |\n|---:|---:|---:|---:|---:|"
        );
        foreach (int runCount in parsed.GetRequiredValue(runs))
        {
            var options = new GapStudyOptions
            {
                Alphas = AlphaList.Parse(parsed.GetRequiredValue(alphas)),
                Runs = runCount,
            };
            var flagged = new int[4];
            for (long study = 0; study < count; study++)
            {
                long seed = 2 * study * SeedsPerStudy;
                var baseline = Baseline.Parse(GapStudy.Run(chosen, solver, options with { Seed = seed }).ToJson());
                (MilanoOptions Milano, long Seed)[] variants =
                [
                    (new(), seed + SeedsPerStudy),
                    (new() { Restarts = 1, MaxSweeps = 1 }, seed),
                    (new() { Restarts = 1 }, seed),
                    (new() { Restarts = 5 }, seed),
                ];
                foreach ((int column, (MilanoOptions milano, long variantSeed)) in variants.Index())
                {
                    GapStudyOptions changed = options with
                    {
                        Heuristics = [new MilanoHeuristic(milano)],
                        Seed = variantSeed,
                        Baseline = baseline,
                    };
                    flagged[column] += GapStudy.Run(chosen, solver, changed).Comparisons.Single().Regressed ? 1 : 0;
                }
            }

            Console.WriteLine(
                $"| {runCount} | "
                    + $"{string.Join(" | ", flagged.Select(times => $"{times} ({(double)times / count:0.0%})"))} |"
            );
        }
    }
}
