namespace ScaledNap.Exact.Paths;

/// <summary>The state of a path in progress.</summary>
/// <param name="Solves">The values of α solved so far.</param>
/// <param name="Segments">The segments so far.</param>
/// <param name="MaxGap">The gap proved so far.</param>
public sealed record PathProgress(int Solves, int Segments, double MaxGap)
{
    /// <summary>
    /// The solve that is under way, if that is what is being reported. The gap is infinite until both ends are solved.
    /// </summary>
    public SolveProgress? Solve { get; init; }

    /// <summary>The α of that solve.</summary>
    public double Alpha { get; init; }
}
