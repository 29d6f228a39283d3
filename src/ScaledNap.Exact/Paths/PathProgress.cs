namespace ScaledNap.Exact.Paths;

/// <summary>The state of a path in progress.</summary>
/// <param name="Solves">The values of α solved so far.</param>
/// <param name="Segments">The segments so far.</param>
/// <param name="MaxGap">The gap proved so far.</param>
public sealed record PathProgress(int Solves, int Segments, double MaxGap);
