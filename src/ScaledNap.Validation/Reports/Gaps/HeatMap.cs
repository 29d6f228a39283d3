namespace ScaledNap.Validation.Reports;

/// <summary>
/// One heuristic's mean gaps by graph and α, the largest on top. It is a table, so its numbers can be read, searched
/// and copied.
/// </summary>
internal static class HeatMap
{
    // The relative gaps at which the shades heat-2 to heat-5 of page.css begin.
    private static readonly double[] Steps = [0.001, 0.01, 0.03, 0.1];

    public static IReadOnlyList<string> Legend { get; } =
    [
        "0",
        .. Steps.Select(step => $"under {Wording.Fixed(100 * step, "0.#")}%"),
        $"{Wording.Fixed(100 * Steps[^1], "0.#")}% or more",
    ];

    public static object Describe(GapStudyResult study, int heuristic, IReadOnlyDictionary<string, string> anchors)
    {
        Alpha[] alphas = [.. study.Cells.Select(cell => cell.Alpha).Distinct().OrderBy(alpha => alpha.Value)];
        return new
        {
            Name = study.Heuristics[heuristic],
            Alphas = alphas.Select(alpha => alpha.ToString()).ToArray(),
            Rows = study
                .Cells.GroupBy(cell => cell.GraphName)
                .OrderByDescending(cells => cells.Average(cell => new Outcome(cell, heuristic).Severity))
                .Select(cells =>
                {
                    ILookup<Alpha, Outcome> outcomes = cells.ToLookup(
                        cell => cell.Alpha,
                        cell => new Outcome(cell, heuristic)
                    );
                    return new
                    {
                        Graph = cells.Key,
                        Anchor = anchors.GetValueOrDefault(cells.Key),
                        Squares = alphas.Select(alpha => SquareOf(outcomes[alpha].FirstOrDefault())).ToArray(),
                    };
                })
                .ToArray(),
        };
    }

    private static Square SquareOf(Outcome? outcome)
    {
        if (outcome is null || outcome.Summary.Runs.Count == 0)
        {
            return new Square("absent", Wording.Missing, "not run");
        }

        (GapCell cell, HeuristicSummary summary) = (outcome.Cell, outcome.Summary);
        if (summary.MeanGap is not Gap gap)
        {
            return new Square("failed", "failed", summary.Failure ?? "");
        }

        string optimum = cell.IsProved
            ? $"optimum {Wording.Score(cell.Score)}"
            : $"not proved: optimum {Wording.Score(cell.Score)} to {Wording.Score(cell.UpperBound)}";
        string hint = $"{optimum}, mean score {Wording.Score(summary.MeanScore)}, gap {Wording.Of(gap)}";
        if (summary.BeatsBound)
        {
            return new Square("failed", "fault", hint);
        }

        int shade = outcome.Severity == 0 ? 0 : 1 + Steps.Count(step => outcome.Severity >= step);
        string text = gap switch
        {
            { RelativeLow: double low, RelativeHigh: double high } => Wording.PercentDigits(low)
                + (cell.IsProved ? "" : $"–{Wording.PercentDigits(high)}"),
            { AbsoluteHigh: 0 } => "0",
            _ => "n/a",
        };
        return new Square(
            $"heat-{shade}{(cell.IsProved ? "" : " unproved")}",
            summary.Failure is null ? text : text + "†",
            hint
        );
    }

    private sealed record Square(string Style, string Text, string Hint);
}
