namespace ScaledNap.Validation;

/// <summary>
/// One heuristic against another, or against its baseline, on the cells where all runs of both gave a partition. A gap
/// is (optimum − score) / max(optimum, 0.01), and the best known score stands in for an unproved optimum.
/// </summary>
public sealed class Contest
{
    internal Contest(string first, string second, IReadOnlyList<ContestCell> cells, bool sameSeeds)
    {
        First = first;
        Second = second;
        Cells = cells.Count;
        if (cells.Count == 0)
        {
            return;
        }

        double[] changes = [.. cells.Select(cell => cell.First.Gaps.Average() - cell.Second.Gaps.Average())];
        MeanGapChange = changes.Average();
        Wins = changes.Count(change => change < -RegressionRule.Rounding);
        Losses = changes.Count(change => change > RegressionRule.Rounding);
        FirstElapsed = MeanTime(cells.Select(cell => cell.First));
        SecondElapsed = MeanTime(cells.Select(cell => cell.Second));
        if (ContestRule.Interval(cells, sameSeeds) is (double low, double high))
        {
            IntervalLow = low;
            IntervalHigh = high;
        }
    }

    /// <summary>The heuristic that the verdict is about.</summary>
    public string First { get; }

    /// <summary>The other heuristic's name, or "baseline".</summary>
    public string Second { get; }

    /// <summary>Better or worse if the interval lies wholly on that side of 0.</summary>
    public ContestVerdict Verdict =>
        this switch
        {
            { IntervalHigh: < -RegressionRule.Rounding } => ContestVerdict.Better,
            { IntervalLow: > RegressionRule.Rounding } => ContestVerdict.Worse,
            _ => ContestVerdict.Undecided,
        };

    /// <summary>The number of cells compared.</summary>
    public int Cells { get; }

    /// <summary>The first's mean gap less the second's, so that negative is better. Null without a cell.</summary>
    public double? MeanGapChange { get; }

    /// <summary>The lower end of a 96% interval for the change; null if there are too few runs.</summary>
    public double? IntervalLow { get; }

    /// <summary>The upper end of that interval.</summary>
    public double? IntervalHigh { get; }

    /// <summary>The cells in which the first has the higher mean score.</summary>
    public int Wins { get; }

    /// <summary>The cells in which the mean scores are equal.</summary>
    public int Ties => Cells - Wins - Losses;

    /// <summary>The cells in which the first has the lower mean score.</summary>
    public int Losses { get; }

    /// <summary>The mean wall-clock time of a run of the first. Time has no part in the verdict.</summary>
    public TimeSpan? FirstElapsed { get; }

    /// <summary>The same for the second; null if a baseline has no times.</summary>
    public TimeSpan? SecondElapsed { get; }

    internal string VerdictName => Verdict.ToString().ToLowerInvariant();

    /// <summary>Each heuristic against each later one.</summary>
    internal static Contest[] AllPairs(GapStudyResult study) =>
        [
            .. from first in Enumerable.Range(0, study.Heuristics.Count)
            from second in Enumerable.Range(first + 1, study.Heuristics.Count - first - 1)
            select Between(study, first, second),
        ];

    private static Contest Between(GapStudyResult study, int first, int second)
    {
        IEnumerable<ContestCell> cells =
            from cell in study.Cells
            let firstRuns = CellRuns.Of(cell.Heuristics[first], study.Runs)
            let secondRuns = CellRuns.Of(cell.Heuristics[second], study.Runs)
            where firstRuns is not null && secondRuns is not null
            select ContestCell.Of(cell, firstRuns, secondRuns);
        return new Contest(study.Heuristics[first], study.Heuristics[second], [.. cells], sameSeeds: true);
    }

    private static TimeSpan? MeanTime(IEnumerable<ContestCell.Side> sides) =>
        sides.Average(side => side.Seconds) is double seconds ? TimeSpan.FromSeconds(seconds) : null;
}
