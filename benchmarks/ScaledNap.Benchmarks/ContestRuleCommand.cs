using System.CommandLine;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Exact;
using ScaledNap.Heuristics;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks;

/// <summary>
/// Counts how often Milano is called better or worse than itself with other seeds, and how often it is called better
/// than a weakened Milano.
/// </summary>
internal sealed class ContestRuleCommand : Command
{
    // No two studies, and no two sides of one, share a seed.
    private const int SeedsPerSide = 1000;

    public ContestRuleCommand()
        : base(
            "contest-rule",
            "The false verdicts and the power of contests. These are counts, the same on any machine."
        )
    {
        var studies = new Option<int>("--studies") { Description = "Studies per row.", DefaultValueFactory = _ => 400 };
        Options.Add(studies);
        SetAction(parsed => Measure(parsed.GetValue(studies)));
    }

    private static void Measure(int studies)
    {
        StudyGraph[] classics = [.. ((string[])["karate", "dolphins", "lesmis"]).Select(Bundled)];
        StudyGraph[] suite = [.. StandardSuite.Load().Where((_, index) => index % 10 == 0)];
        MarkdownTable.WriteHeader(
            "Graphs",
            "`--runs`",
            "Itself: better",
            "Itself: worse",
            "Better than no restarts",
            "Better than 5 restarts",
            "Worse than either"
        );
        foreach (int runs in (int[])[2, 4, 10])
        {
            MeasureRow("Three classics", classics, runs, studies);
        }

        MeasureRow("Every tenth of the suite", suite, 1, studies);
    }

    private static StudyGraph Bundled(string name) =>
        new(name, BundledGraphs.TryGet(name, out Graph? graph) ? graph : throw new InvalidOperationException(name));

    private static void MeasureRow(string name, StudyGraph[] graphs, int runs, int studies)
    {
        var solver = new ExactSolver(new HighsSolver());
        var options = new GapStudyOptions
        {
            Alphas = StandardSuite.Alphas,
            Runs = runs,
            Heuristics =
            [
                new MilanoHeuristic(),
                new OtherSeeds(),
                new MilanoHeuristic(new MilanoOptions { Restarts = 1 }) { Name = "no restarts" },
                new MilanoHeuristic(new MilanoOptions { Restarts = 5 }) { Name = "5 restarts" },
            ],
        };
        IReadOnlyList<Contest>[] results =
        [
            .. Enumerable
                .Range(0, studies)
                .Select(study =>
                    GapStudy.Run(graphs, solver, options with { Seed = 2L * study * SeedsPerSide }).Contests
                ),
        ];
        string Count(ContestVerdict verdict, params int[] contests)
        {
            int times = results.Count(result => contests.Any(contest => result[contest].Verdict == verdict));
            return $"{times} ({(double)times / studies:0.0%})";
        }

        MarkdownTable.WriteRow(
            name,
            $"{runs}",
            Count(ContestVerdict.Better, 0),
            Count(ContestVerdict.Worse, 0),
            Count(ContestVerdict.Better, 1),
            Count(ContestVerdict.Better, 2),
            Count(ContestVerdict.Worse, 1, 2)
        );
    }

    private sealed class OtherSeeds : IHeuristic
    {
        public string Name => "other seeds";

        public Partition Run(Graph graph, Alpha alpha, long seed, CancellationToken cancellation) =>
            new MilanoHeuristic().Run(graph, alpha, seed + SeedsPerSide, cancellation);
    }
}
