using OxyPlot;

namespace ScaledNap.Validation.Reports;

/// <summary>The plots that compare heuristics over all proved cells.</summary>
internal static class OverallPlots
{
    // The profile's axis starts at 0.001%, and has this many points for each power of ten.
    private const int FirstPower = -3;
    private const int PointsPerPower = 40;

    // A run quicker than the clock can tell still needs a place on a logarithmic axis.
    private const double FewestMilliseconds = 0.001;

    /// <summary>None if no heuristic has a relative gap in a proved cell.</summary>
    public static Figure[] Of(GapStudyResult study)
    {
        Outcome[] outcomes = [.. Outcome.In(study.Cells.Where(cell => cell.IsProved))];
        if (!outcomes.Any(outcome => outcome.Summary.MeanGap?.RelativeLow is not null))
        {
            return [];
        }

        return
        [
            new Figure(
                "Performance profile",
                "The share of runs whose gap is at most this. Higher is better.",
                PlotProfiles(outcomes).ToSvg("profile")
            ),
            new Figure(
                "Gap against time",
                "A large mark is a heuristic's mean, and a pale one its mean on one graph.",
                PlotTimes(outcomes).ToSvg("times")
            ),
        ];
    }

    /// <summary>
    /// Dolan and Moré's profile, with the optimum as the best: gaps and shares in percent. A failed run is within no
    /// gap.
    /// </summary>
    public static DataPoint[] Profile(IEnumerable<Outcome> outcomes, int lastPower)
    {
        double[] gaps =
        [
            .. from outcome in outcomes
            from run in outcome.Summary.Runs
            select run.Score is null
                ? double.PositiveInfinity
                : 100 * Outcome.SeverityOf(outcome.Cell.GapOf(run.Score)),
        ];
        return
        [
            .. from step in Enumerable.Range(0, (lastPower - FirstPower) * PointsPerPower + 1)
            let limit = Math.Pow(10, FirstPower + (double)step / PointsPerPower)
            select new DataPoint(limit, 100.0 * gaps.Count(gap => gap <= limit) / gaps.Length),
        ];
    }

    private static Plot PlotProfiles(Outcome[] outcomes)
    {
        double worst = Math.Max(1, 100 * outcomes.Max(outcome => outcome.WorstSeverity));
        int lastPower = (int)Math.Ceiling(Math.Log10(worst));
        var plot = Plot.AgainstPowersOfTen("runs (%)", "gap (%)", FirstPower, lastPower);
        plot.ShowShares();
        foreach (
            IGrouping<int, Outcome> heuristic in outcomes
                .Where(outcome => outcome.Summary.Runs.Count > 0)
                .GroupBy(outcome => outcome.Heuristic)
        )
        {
            plot.AddSegment(Mark.Number(heuristic.Key), Profile(heuristic, lastPower), isProved: true);
        }

        return plot;
    }

    private static Plot PlotTimes(Outcome[] outcomes)
    {
        static DataPoint MeanOf(IEnumerable<Outcome> group) =>
            new(
                Math.Max(FewestMilliseconds, group.Average(outcome => outcome.Summary.MeanElapsed.TotalMilliseconds)),
                100 * group.Average(outcome => outcome.Severity)
            );
        var clouds = (
            from outcome in outcomes
            where outcome.Summary.MeanGap?.RelativeLow is not null
            group outcome by outcome.Heuristic into heuristic
            let graphs = heuristic.GroupBy(outcome => outcome.Cell.GraphName).Select(MeanOf).ToArray()
            select (Mark: Mark.Number(heuristic.Key), Graphs: graphs, Mean: MeanOf(heuristic))
        ).ToArray();
        double[] powers = [.. clouds.SelectMany(cloud => cloud.Graphs).Select(point => Math.Log10(point.X))];
        var plot = Plot.AgainstPowersOfTen(
            "mean gap (%)",
            "ms per run",
            (int)Math.Floor(powers.Min()),
            (int)Math.Floor(powers.Max()) + 1
        );
        plot.StartAtZero(0.1);
        Array.ForEach(clouds, cloud => plot.AddPale(cloud.Mark, cloud.Graphs));
        Array.ForEach(clouds, cloud => plot.AddLarge(cloud.Mark, cloud.Mean));
        return plot;
    }

    public sealed record Figure(string Title, string Caption, string Svg);
}
