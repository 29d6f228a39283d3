using OxyPlot;
using ScaledNap.Exact;

namespace ScaledNap.Validation.Reports;

/// <summary>
/// One graph of a gap study: scores and gaps against α, the worst runs beside the optima, and the numbers.
/// </summary>
internal static class GraphSection
{
    public static string Render(string id, IEnumerable<GapCell> graphCells, int graphsOnPage)
    {
        GapCell[] cells = [.. graphCells.OrderBy(cell => cell.Alpha.Value)];
        Graph graph = cells[0].Graph;
        string[] plots =
            cells.Length == 1 ? [] : [PlotScores(cells).ToSvg($"{id}-scores"), PlotGaps(cells).ToSvg($"{id}-gaps")];
        return Template.Render(
            "graph-section",
            new
            {
                Id = id,
                Name = cells[0].GraphName,
                Size = Wording.Size(graph),
                Series = cells[0]
                    .Heuristics.Select((summary, index) => new { summary.Name, Mark = Mark.Number(index) })
                    .Prepend(new { Name = "optimum", Mark = Mark.Optimum })
                    .ToArray(),
                HasUnproved = cells.Any(cell => !cell.IsProved),
                Plots = plots,
                Networks = Compare(id, cells, SideBySide.TabsFor(graph, graphsOnPage)),
                Rows = cells
                    .Select(cell => new
                    {
                        Alpha = cell.Alpha.ToString(),
                        Status = cell.Status.Name(),
                        Communities = cell.Partition.Count,
                        Bound = Wording.Score(cell.UpperBound),
                        Scores = cell
                            .Heuristics.Select(summary => summary.MeanScore)
                            .Prepend(cell.Score)
                            .Select(Wording.Score)
                            .ToArray(),
                    })
                    .ToArray(),
            }
        );
    }

    private static Plot PlotScores(GapCell[] cells)
    {
        var plot = Plot.AgainstAlpha("score");
        foreach (GapCell cell in cells.Where(cell => !cell.IsProved))
        {
            plot.AddRange(Mark.Optimum, cell.Alpha.Value, cell.Score, cell.UpperBound);
        }

        plot.AddCells(
            Mark.Optimum,
            [.. cells.Select(cell => (new DataPoint(cell.Alpha.Value, cell.Score), cell.IsProved))],
            5
        );
        AddHeuristics(plot, cells, summary => summary.MeanScore);
        return plot;
    }

    private static Plot PlotGaps(GapCell[] cells)
    {
        var plot = Plot.AgainstAlpha("mean gap (%)");
        plot.StartAtZero(0.1);
        foreach (Outcome outcome in Outcome.In(cells.Where(cell => !cell.IsProved)))
        {
            if (outcome.Summary.MeanGap is { RelativeLow: double low, RelativeHigh: double high })
            {
                plot.AddRange(Mark.Number(outcome.Heuristic), outcome.Cell.Alpha.Value, 100 * low, 100 * high);
            }
        }

        AddHeuristics(plot, cells, summary => 100 * summary.MeanGap?.RelativeLow);
        return plot;
    }

    private static void AddHeuristics(Plot plot, GapCell[] cells, Func<HeuristicSummary, double?> value)
    {
        foreach (IGrouping<int, Outcome> outcomes in Outcome.In(cells).GroupBy(outcome => outcome.Heuristic))
        {
            plot.AddCells(
                Mark.Number(outcomes.Key),
                [
                    .. outcomes.Select(outcome =>
                        (
                            new DataPoint(outcome.Cell.Alpha.Value, value(outcome.Summary) ?? double.NaN),
                            outcome.Cell.IsProved
                        )
                    ),
                ],
                3.2
            );
        }
    }

    /// <summary>A tab for as many of the worst runs as there is room for. The worst of all is open.</summary>
    private static string Compare(string id, GapCell[] cells, int room)
    {
        Outcome[] chosen =
        [
            .. Outcome.WorstInTurn(Outcome.In(cells).Where(outcome => outcome.Summary.WorstRun is not null)).Take(room),
        ];
        return chosen.Length == 0
            ? ""
            : SideBySide.Render(
                id,
                [.. chosen.OrderBy(outcome => (outcome.Heuristic, outcome.Cell.Alpha.Value)).Select(TabOf)],
                TabOf(chosen[0])
            );
    }

    private static SideBySide.Tab TabOf(Outcome outcome)
    {
        GapCell cell = outcome.Cell;
        HeuristicSummary summary = outcome.Summary;
        HeuristicRun worst = summary.WorstRun!;
        string optimum = cell.IsProved ? $"Optimum at α = {cell.Alpha}" : $"Best known at α = {cell.Alpha}, not proved";
        string run = summary.Runs.Count > 1 ? $"{summary.Name}, worst run (seed {worst.Seed})" : summary.Name;
        return new SideBySide.Tab(
            summary.Name,
            $"α = {cell.Alpha}",
            Wording.Of(summary.WorstGap),
            cell.Scoring,
            new(optimum, cell.Partition),
            new(run, worst.Partition!)
        )
        {
            Improvement = summary.Improvement,
        };
    }
}
