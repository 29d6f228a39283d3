namespace ScaledNap.Analysis;

/// <summary>An interval of α.</summary>
/// <param name="From">Its lower end, at least 0.</param>
/// <param name="To">Its upper end, at most 1.</param>
public readonly record struct AlphaRange(double From, double To);
