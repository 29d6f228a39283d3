namespace ScaledNap.Solvers;

/// <summary>What a solver knew when it stopped.</summary>
/// <param name="Status">Why it stopped.</param>
public sealed record Solution(SolutionStatus Status)
{
    /// <summary>The best values found, by variable; null if there are none.</summary>
    public IReadOnlyList<double>? Values { get; init; }

    /// <summary>
    /// For an LP solved by HiGHS, by row, signed so that reduced cost = objective − Σ dual · coefficient; otherwise
    /// null.
    /// </summary>
    public IReadOnlyList<double>? RowDuals { get; init; }

    /// <summary>The objective at <see cref="Values"/>; −∞ if there are none.</summary>
    public double Objective { get; init; } = double.NegativeInfinity;

    /// <summary>No feasible values score more, within the solver's tolerances; +∞ if nothing is proved.</summary>
    public double Bound { get; init; } = double.PositiveInfinity;

    /// <summary>The branch-and-bound nodes searched, as the solver counts them.</summary>
    public long Nodes { get; init; }
}
