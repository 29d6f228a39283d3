namespace ScaledNap.Validation;

/// <summary>A cell in which a heuristic's mean score differs from the baseline's.</summary>
/// <param name="GraphName">The graph's name in the current study.</param>
/// <param name="Alpha">The cell's α.</param>
/// <param name="BaselineMeanScore">The mean over the baseline's runs.</param>
/// <param name="MeanScore">The mean over the current runs.</param>
/// <param name="GapChange">
/// (baseline − current) / max(|optimum|, 0.01): positive is worse. The best known score stands in for an unproved
/// optimum.
/// </param>
public sealed record CellChange(
    string GraphName,
    Alpha Alpha,
    double BaselineMeanScore,
    double MeanScore,
    double GapChange
);
