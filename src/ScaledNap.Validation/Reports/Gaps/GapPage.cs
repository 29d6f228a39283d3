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
            .OrderByDescending(graph => Trial.In(graph.Item).Max(trial => (double?)trial.Severity)).Take(MaxSections)
            .ToDictionary(graph => graph.Item.Key, graph => $"graph-{graph.Index}");
        Trial[] trials = [.. Trial.In(study.Cells)];
        return Template.RenderPage("Gaps to the optimum", "gap-study", new
        {
            Graphs = Wording.Count(graphs.Length, "graph"),
            Cells = study.Cells.Count,
            Proved = study.Cells.Count(cell => cell.IsProved),
            Runs = Wording.Count(study.Runs, "run"),
            study.Seed,
            Faults = List(trials.Where(trial => trial.Summary.BeatsBound), trial => FormattableString.Invariant($"score {trial.Summary.Score}, bound {trial.Cell.UpperBound}")),
            Failures = List(trials.Where(trial => trial.Summary.Failure is not null), trial => trial.Summary.Failure!),
            Summaries = trials.GroupBy(trial => trial.Heuristic).Select(Summarise).ToArray(),
            HeatMaps = study.Heuristics.Select((_, heuristic) => HeatMap.Describe(study, heuristic, anchors)).ToArray(),
            HeatMap.Legend,
            HasZeroOptimum = trials.Any(trial => trial.Summary.MeanGap is { RelativeLow: null }),
            IsCut = graphs.Length > MaxSections,
            Sections = graphs.Where(cells => anchors.ContainsKey(cells.Key)).Select(cells => GraphSection.Render(anchors[cells.Key], cells, anchors.Count)).ToArray(),
        });
    }

    private static string[] List(IEnumerable<Trial> trials, Func<Trial, string> cause)
    {
        string[] lines = [.. trials.Select(trial => $"{trial.Summary.Name} on {trial.Place}: {cause(trial)}")];
        return lines.Length <= MaxListedProblems ? lines : [.. lines.Take(MaxListedProblems), $"and {lines.Length - MaxListedProblems} more"];
    }

    private static object Summarise(IGrouping<int, Trial> trials)
    {
        Trial[] proved = [.. trials.Where(trial => trial.Cell.IsProved && trial.Summary.Runs.Count > 0)];
        Trial? worst = proved.MaxBy(trial => trial.Summary.WorstGap?.RelativeLow);
        return new
        {
            trials.First().Summary.Name,
            Mark = Mark.Number(trials.Key),
            Hits = Wording.Percent(proved.Average(trial => trial.Summary.HitRate)),
            MeanGap = Wording.Percent(proved.Average(trial => trial.Summary.MeanGap?.RelativeLow)),
            WorstGap = Wording.Percent(worst?.Summary.WorstGap?.RelativeLow),
            Where = worst?.Summary.WorstGap?.RelativeLow > 0 ? worst.Place : "",
            Milliseconds = proved.Length == 0 ? Wording.Missing : Wording.Fixed(proved.Average(trial => trial.Summary.MeanElapsed.TotalMilliseconds), "N1"),
        };
    }
}
