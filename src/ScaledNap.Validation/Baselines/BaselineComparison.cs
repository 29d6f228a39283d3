namespace ScaledNap.Validation;

/// <summary>One heuristic against its baseline.</summary>
public sealed class BaselineComparison
{
    internal BaselineComparison(Contest contest, IEnumerable<CellChange> changes, double? pValue, int extraRuns)
    {
        Contest = contest;
        PValue = pValue;
        ExtraRuns = extraRuns;
        Changes = [.. changes.OrderByDescending(change => change.GapChange)];
    }

    /// <summary>The heuristic's name.</summary>
    public string Heuristic => Contest.First;

    /// <summary>
    /// Whether its mean gap got better or worse, and by how much. A failed check is <see cref="Regressed"/>.
    /// </summary>
    public Contest Contest { get; }

    /// <summary>Whether it is worse than chance explains: <see cref="PValue"/> is at most 0.04.</summary>
    public bool Regressed => PValue <= RegressionRule.Level;

    /// <summary>The number of cells compared.</summary>
    public int Cells => Contest.Cells;

    /// <summary>The cells whose mean score changed, from the largest loss to the largest gain.</summary>
    public IReadOnlyList<CellChange> Changes { get; }

    /// <summary>The mean of <see cref="CellChange.GapChange"/> over all cells compared.</summary>
    public double MeanGapChange => Changes.Sum(change => change.GapChange) / Cells;

    /// <summary>
    /// The chance that an unchanged heuristic looks this bad, allowing for the number of tests and heuristics.
    /// Null where the runs are too few for a figure and one of them matched a run of the baseline.
    /// </summary>
    public double? PValue { get; }

    /// <summary>
    /// How many further seeds were run on every cell, because the study's own runs were too few for a verdict.
    /// </summary>
    public int ExtraRuns { get; }
}
