using ScaledNap.Proofs;

namespace ScaledNap.Exact;

/// <summary>The best partition of a run, with a bound that no partition of the graph exceeds.</summary>
public sealed class ExactResult
{
    /// <summary>The status is <paramref name="otherwise"/> unless the bound itself shows more.</summary>
    internal ExactResult(Partition partition, Alpha alpha, double upperBound, SolveStatus otherwise, TimeSpan elapsed)
    {
        Partition = partition.SplitDisconnected();
        Alpha = alpha;
        Score = Objective.Score(Partition, alpha);
        if (!(upperBound >= Score - Tolerance(Score)))
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"the bound {upperBound} is below the score {Score} of a partition")
            );
        }

        UpperBound = Math.Max(upperBound, Score);
        Status =
            IsOptimal(Score, UpperBound) ? SolveStatus.Optimal
            : otherwise == SolveStatus.Optimal ? SolveStatus.GapReached
            : otherwise;
        Elapsed = elapsed;
    }

    /// <summary>Optimal only when <see cref="UpperBound"/> − <see cref="Score"/> ≤ 1e-7 · max(1, score).</summary>
    public SolveStatus Status { get; }

    /// <summary>The α that the score and the bound hold for.</summary>
    public Alpha Alpha { get; }

    /// <summary>The best partition found. Every community is connected.</summary>
    public Partition Partition { get; }

    /// <summary>The partition's score, recomputed by <see cref="Objective"/>.</summary>
    public double Score { get; }

    /// <summary>No partition of the graph scores more. Finite, whatever the status.</summary>
    public double UpperBound { get; }

    /// <summary>Wall-clock time of the run.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The proof of <see cref="UpperBound"/>, whatever the status. Only branch-and-price gives one.</summary>
    public Certificate? Certificate { get; internal init; }

    internal static double Tolerance(double score) => 1e-7 * Math.Max(1, score);

    internal static bool IsOptimal(double score, double upperBound) => upperBound - score <= Tolerance(score);
}
