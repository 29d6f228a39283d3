namespace ScaledNap.Exact;

/// <summary>What checking a certificate showed.</summary>
public sealed class Verdict
{
    internal Verdict(double score, double upperBound) => (Score, UpperBound) = (score, Math.Max(score, upperBound));

    internal Verdict(string reason) => Reason = reason;

    /// <summary>Whether the kernel proved the certificate's bound.</summary>
    public bool IsValid => Reason is null;

    /// <summary>Why the certificate was rejected; null if it is valid.</summary>
    public string? Reason { get; }

    /// <summary>The partition's recomputed score; NaN if the certificate was rejected.</summary>
    public double Score { get; } = double.NaN;

    /// <summary>No partition scores more; +∞ if the certificate was rejected.</summary>
    public double UpperBound { get; } = double.PositiveInfinity;

    /// <summary>Valid, and upperBound − score ≤ 1e-7 · max(1, score).</summary>
    public bool ProvesOptimal => IsValid && ExactResult.IsOptimal(Score, UpperBound);
}
