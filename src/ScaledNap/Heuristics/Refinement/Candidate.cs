namespace ScaledNap.Heuristics.Refinement;

/// <summary>A partition with its score and each community's term.</summary>
internal sealed class Candidate
{
    private const double Rounding = 1e-12;

    public Candidate(Partition partition, Scoring scoring)
    {
        Partition = partition;
        Membership = partition.Membership.ToArray();
        IReadOnlyList<CommunityScore> terms = scoring.ByCommunity(partition);
        Values = new double[terms.Count];
        for (int community = 0; community < Values.Length; community++)
        {
            Score += Values[community] = terms[community].Contribution;
        }
    }

    public Partition Partition { get; }

    public int[] Membership { get; }

    public double[] Values { get; }

    public double Score { get; }

    /// <summary>By more than rounding.</summary>
    public bool Beats(Candidate other) => Score - other.Score > Rounding * Math.Max(1, Math.Abs(Score));
}
