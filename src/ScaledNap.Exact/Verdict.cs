using ScaledNap.Proofs;

namespace ScaledNap.Exact;

/// <summary>What checking a certificate showed.</summary>
public sealed class Verdict
{
    internal Verdict(Partition partition, Scoring scoring, double score, double upperBound)
    {
        Partition = partition;
        Score = score;
        UpperBound = Math.Max(score, upperBound);
        IsExact = ScoreStep.IsExact(partition, scoring, Score, UpperBound);
    }

    internal Verdict(string reason) => Reason = reason;

    /// <summary>Whether the kernel proved the certificate's bound.</summary>
    public bool IsValid => Reason is null;

    /// <summary>Why the certificate was rejected; null if it is valid.</summary>
    public string? Reason { get; }

    /// <summary>The certified partition; null if the certificate was rejected.</summary>
    public Partition? Partition { get; }

    /// <summary>
    /// Valid, and the gap is below the step between two scores, as for <see cref="ExactResult.IsExact"/>.
    /// </summary>
    public bool IsExact { get; }

    /// <summary>The partition's recomputed score; NaN if the certificate was rejected.</summary>
    public double Score { get; } = double.NaN;

    /// <summary>No partition scores more; +∞ if the certificate was rejected.</summary>
    public double UpperBound { get; } = double.PositiveInfinity;

    /// <summary>Valid, and the gap is one that <see cref="SolveStatus.Optimal"/> allows.</summary>
    public bool ProvesOptimal => IsValid && ExactResult.IsOptimal(Score, UpperBound);
}
