namespace ScaledNap.Validation.Reports;

/// <summary>The page of a gap study. Every cell is in the heat maps; a large study has sections only for the graphs with the largest gaps.</summary>
internal static class GapPage
{
    public const int MaxSections = 24;

    private const int MaxListedProblems = 20;

    public static string Render(GapStudyResult study)
    {
        IGrouping<string, GapCell>[] graphs = [.. study.Cells.GroupBy(cell => cell.GraphName)];
        Dictionary<string, string> anchors = graphs.Index()
            .OrderByDescending(graph => Outcome.In(graph.Item).Max(outcome => (double?)outcome.Severity)).Take(MaxSections)
            .ToDictionary(graph => graph.Item.Key, graph => $"graph-{graph.Index}");
        Outcome[] outcomes = [.. Outcome.In(study.Cells)];
        return Template.RenderPage("Gaps to the optimum", "gap-study", new
        {
            Graphs = Wording.Count(graphs.Length, "graph"),
            Cells = study.Cells.Count,
            Proved = study.Cells.Count(cell => cell.IsProved),
            Runs = Wording.Count(study.Runs, "run"),
            study.Seed,
            Faults = List(outcomes.Where(outcome => outcome.Summary.BeatsBound), outcome => FormattableString.Invariant($"score {outcome.Summary.Score}, bound {outcome.Cell.UpperBound}")),
            Failures = List(outcomes.Where(outcome => outcome.Summary.Failure is not null), outcome => outcome.Summary.Failure!),
            Summaries = outcomes.GroupBy(outcome => outcome.Heuristic).Select(Summarise).ToArray(),
            HeatMaps = study.Heuristics.Select((_, heuristic) => HeatMap.Describe(study, heuristic, anchors)).ToArray(),
            HeatMap.Legend,
            HasZeroOptimum = outcomes.Any(outcome => outcome.Summary.MeanGap is { RelativeLow: null }),
            IsCut = graphs.Length > MaxSections,
            Sections = graphs.Where(cells => anchors.ContainsKey(cells.Key)).Select(cells => GraphSection.Render(anchors[cells.Key], cells, anchors.Count)).ToArray(),
        });
    }

    private static string[] List(IEnumerable<Outcome> outcomes, Func<Outcome, string> cause)
    {
        string[] lines = [.. outcomes.Select(outcome => $"{outcome.Summary.Name} on {outcome.Place}: {cause(outcome)}")];
        return lines.Length <= MaxListedProblems ? lines : [.. lines.Take(MaxListedProblems), $"and {lines.Length - MaxListedProblems} more"];
    }

    private static object Summarise(IGrouping<int, Outcome> outcomes)
    {
        Outcome[] proved = [.. outcomes.Where(outcome => outcome.Cell.IsProved && outcome.Summary.Runs.Count > 0)];
        Outcome? worst = proved.MaxBy(outcome => outcome.Summary.WorstGap?.RelativeLow);
        return new
        {
            outcomes.First().Summary.Name,
            Mark = Mark.Number(outcomes.Key),
            Hits = Wording.Percent(proved.Average(outcome => outcome.Summary.HitRate)),
            MeanGap = Wording.Percent(proved.Average(outcome => outcome.Summary.MeanGap?.RelativeLow)),
            WorstGap = Wording.Percent(worst?.Summary.WorstGap?.RelativeLow),
            Where = worst?.Summary.WorstGap?.RelativeLow > 0 ? worst.Place : "",
            Milliseconds = proved.Length == 0 ? Wording.Missing : Wording.Fixed(proved.Average(outcome => outcome.Summary.MeanElapsed.TotalMilliseconds), "N1"),
        };
    }
}
