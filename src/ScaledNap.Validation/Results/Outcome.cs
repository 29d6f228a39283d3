namespace ScaledNap.Validation;

/// <summary>One heuristic on one cell.</summary>
internal sealed record Outcome(GapCell Cell, int Heuristic)
{
    public HeuristicSummary Summary => Cell.Heuristics[Heuristic];

    /// <summary>
    /// The least that the mean relative gap can be. Where the optimum is 0, the absolute gap stands in.
    /// </summary>
    public double Severity => SeverityOf(Summary.MeanGap);

    /// <summary>The same for the worst run.</summary>
    public double WorstSeverity => SeverityOf(Summary.WorstGap);

    public string Place => $"{Cell.GraphName} at α = {Cell.Alpha}";

    public string Name => $"{Summary.Name} on {Place}";

    public static IEnumerable<Outcome> In(IEnumerable<GapCell> cells) =>
        cells.SelectMany(cell => cell.Heuristics.Select((_, heuristic) => new Outcome(cell, heuristic)));

    /// <summary>
    /// Each heuristic's worst run, then each one's second worst, and so on. The worst of all is first.
    /// </summary>
    public static IEnumerable<Outcome> WorstInTurn(IEnumerable<Outcome> outcomes) =>
        outcomes
            .OrderByDescending(outcome => outcome.WorstSeverity)
            .ThenByDescending(outcome => outcome.Cell.Alpha.Value)
            .GroupBy(outcome => outcome.Heuristic)
            .SelectMany(ofOne => ofOne.Index())
            .OrderBy(ranked => ranked.Index)
            .Select(ranked => ranked.Item);

    public static double SeverityOf(Gap? gap) => gap?.RelativeLow ?? gap?.AbsoluteLow ?? 0;
}
