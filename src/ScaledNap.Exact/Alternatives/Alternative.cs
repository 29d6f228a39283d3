namespace ScaledNap.Exact.Alternatives;

/// <summary>A partition at or near the optimum.</summary>
/// <param name="Partition">Every community is connected.</param>
/// <param name="Score">Its score, recomputed by <see cref="Objective"/>, and at most the optimum's.</param>
public sealed record Alternative(Partition Partition, double Score);
