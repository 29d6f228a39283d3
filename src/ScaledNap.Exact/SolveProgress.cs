namespace ScaledNap.Exact;

/// <summary>The state of a run in progress.</summary>
/// <param name="Score">The best score so far.</param>
/// <param name="UpperBound">The best proved bound so far.</param>
/// <param name="Elapsed">Wall-clock time since the start.</param>
public sealed record SolveProgress(double Score, double UpperBound, TimeSpan Elapsed)
{
    /// <summary>The round of column generation that has just ended, if that is what is being reported.</summary>
    public MasterRound? Round { get; init; }

    /// <summary>The MILP solver's own figures, if it is one that reports.</summary>
    public MilpSearch? Milp { get; init; }

    /// <summary>What the solver is doing, in a word or two for a person to read. The words may change.</summary>
    public string Phase { get; init; } = "";
}
