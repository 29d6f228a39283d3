namespace ScaledNap.Validation.Reports;

/// <summary>
/// The page of a gap study. Every cell is in the heat maps; a large study has sections only for the graphs with the
/// largest gaps.
/// </summary>
internal static class GapPage
{
    public const int MaxSections = 24;

    private const int MaxListedProblems = 20;

    public static string Render(GapStudyResult study)
    {
        IGrouping<string, GapCell>[] graphs = [.. study.Cells.GroupBy(cell => cell.GraphName)];
        Dictionary<string, string> anchors = graphs
            .Index()
            .OrderByDescending(graph => Outcome.In(graph.Item).Max(outcome => (double?)outcome.Severity))
            .Take(MaxSections)
            .ToDictionary(graph => graph.Item.Key, graph => $"graph-{graph.Index}");
        Outcome[] outcomes = [.. Outcome.In(study.Cells)];
        return Template.RenderPage(
            "Gaps to the optimum",
            "gap-study",
            new
            {
                Graphs = Wording.Count(graphs.Length, "graph"),
                Cells = study.Cells.Count,
                Proved = study.Cells.Count(cell => cell.IsProved),
                Runs = Wording.Count(study.Runs, "run"),
                study.Seed,
                study.WasInterrupted,
                Errors = Shorten(study.Failures.Select(failure => failure.Message)),
                Faults = Shorten(
                    outcomes
                        .Where(outcome => outcome.Summary.BeatsBound)
                        .Select(outcome =>
                            FormattableString.Invariant(
                                $"{outcome.Name}: score {outcome.Summary.Score}, bound {outcome.Cell.UpperBound}"
                            )
                        )
                ),
                Failures = Shorten(
                    outcomes
                        .Where(outcome => outcome.Summary.Failure is not null)
                        .Select(outcome => $"{outcome.Name}: {outcome.Summary.Failure}")
                ),
                Summaries = GapTotals
                    .By(study, _ => 0)
                    .Select((totals, heuristic) => Summarise(totals, heuristic, study))
                    .ToArray(),
                HasBaseline = study.Comparisons.Count > 0,
                HeatMaps = study
                    .Heuristics.Select((_, heuristic) => HeatMap.Describe(study, heuristic, anchors))
                    .ToArray(),
                HeatMap.Legend,
                HasZeroOptimum = outcomes.Any(outcome => outcome.Summary.MeanGap is { RelativeLow: null }),
                IsCut = graphs.Length > MaxSections,
                Sections = graphs
                    .Where(cells => anchors.ContainsKey(cells.Key))
                    .Select(cells => GraphSection.Render(anchors[cells.Key], cells, anchors.Count))
                    .ToArray(),
            }
        );
    }

    private static string[] Shorten(IEnumerable<string> problems)
    {
        string[] lines = [.. problems];
        return lines.Length <= MaxListedProblems
            ? lines
            : [.. lines.Take(MaxListedProblems), $"and {lines.Length - MaxListedProblems} more"];
    }

    private static object Summarise(GapTotals totals, int heuristic, GapStudyResult study)
    {
        Outcome[] proved =
        [
            .. study
                .Cells.Where(cell => cell.IsProved && cell.Heuristics[heuristic].Runs.Count > 0)
                .Select(cell => new Outcome(cell, heuristic)),
        ];
        BaselineComparison? comparison = study.Comparisons.FirstOrDefault(comparison =>
            comparison.Heuristic == totals.Heuristic
        );
        return new
        {
            Name = totals.Heuristic,
            Mark = Mark.Number(heuristic),
            Hits = Wording.Percent(totals.HitRate),
            MeanGap = Wording.Percent(totals.MeanGap),
            WorstGap = Wording.Percent(totals.WorstGap),
            Where = totals.WorstGap > 0 ? proved.MaxBy(outcome => outcome.Summary.WorstGap?.RelativeLow)!.Place : "",
            Milliseconds = proved.Length == 0
                ? Wording.Missing
                : Wording.Fixed(proved.Average(outcome => outcome.Summary.MeanElapsed.TotalMilliseconds), "N1"),
            Verdict = comparison is null ? Wording.Missing : Judge(comparison),
        };
    }

    private static string Judge(BaselineComparison comparison) =>
        $"{(comparison.Regressed ? "Regressed" : "No regression")}: "
        + $"worse in {comparison.Changes.Count(change => change.GapChange > 0)} "
        + $"and better in {comparison.Changes.Count(change => change.GapChange < 0)} "
        + $"of {Wording.Count(comparison.Cells, "cell")}";
}
