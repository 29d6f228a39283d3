namespace ScaledNap.Validation;

/// <summary>A graph, α and seed with which a heuristic misses, and the better partition that shows it.</summary>
public sealed class Counterexample
{
    internal Counterexample(Scoring scoring, long seed, Partition found, Partition best, bool isProved)
    {
        Scoring = scoring;
        Seed = seed;
        HeuristicPartition = found;
        HeuristicScore = scoring.Score(found);
        Partition = best;
        Score = scoring.Score(best);
        IsProved = isProved;
    }

    /// <summary>The graph.</summary>
    public Graph Graph => Partition.Graph;

    /// <summary>The α of the miss.</summary>
    public Alpha Alpha => Scoring.Alpha;

    /// <summary>The resolution of the miss.</summary>
    public double Resolution => Scoring.Resolution;

    /// <summary>The seed that the heuristic was given.</summary>
    public long Seed { get; }

    /// <summary>An optimal partition if <see cref="IsProved"/>, and otherwise the best known.</summary>
    public Partition Partition { get; }

    /// <summary>The score of <see cref="Partition"/>.</summary>
    public double Score { get; }

    /// <summary>Whether <see cref="Score"/> is the optimum. The miss is certain either way.</summary>
    public bool IsProved { get; }

    /// <summary>What the heuristic returned.</summary>
    public Partition HeuristicPartition { get; }

    /// <summary>Its score, further below <see cref="Score"/> than "optimal" allows.</summary>
    public double HeuristicScore { get; }

    /// <summary>The smallest change found that improves the heuristic's partition.</summary>
    public Improvement Improvement => field ??= Improvement.Find(HeuristicPartition, Partition, Scoring)!;

    internal Scoring Scoring { get; }
}
