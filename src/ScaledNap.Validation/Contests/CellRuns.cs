namespace ScaledNap.Validation;

/// <summary>
/// A heuristic's scores in one cell by seed, none missing, and the mean time of a run if it is known.
/// </summary>
internal sealed record CellRuns(double[] Scores, double? Seconds)
{
    /// <summary>Null if a run failed or was not made.</summary>
    public static CellRuns? Of(HeuristicSummary summary, int runs)
    {
        double[] scores = [.. summary.Runs.Select(run => run.Score).OfType<double>()];
        return scores.Length == runs ? new CellRuns(scores, summary.MeanElapsed.TotalSeconds) : null;
    }
}
