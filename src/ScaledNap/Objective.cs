namespace ScaledNap;

/// <summary>Scaled-NAP. Every score that the toolkit reports is computed here, from the partition.</summary>
public static class Objective
{
    /// <summary>Σ π^α·P* over the communities: null-adjusted persistence at α = 0, modularity at α = 1.</summary>
    public static double Score(Partition partition, Alpha alpha)
    {
        double score = 0;
        foreach (CommunityScore community in ByCommunity(partition, alpha))
        {
            score += community.Contribution;
        }

        return score;
    }

    /// <summary>The terms of <see cref="Score"/>, in the order of the partition's communities.</summary>
    public static IReadOnlyList<CommunityScore> ByCommunity(Partition partition, Alpha alpha)
    {
        Graph graph = partition.Graph;
        ReadOnlySpan<int> membership = partition.Membership;
        var volume = new double[partition.Count];
        var internalWeight = new double[partition.Count];
        for (int node = 0; node < membership.Length; node++)
        {
            int community = membership[node];
            volume[community] += graph.Strength(node);
            internalWeight[community] += graph.Loop(node);
            ReadOnlySpan<int> neighbours = graph.Neighbours(node);
            ReadOnlySpan<double> weights = graph.Weights(node);
            for (int position = 0; position < neighbours.Length && neighbours[position] < node; position++)
            {
                if (membership[neighbours[position]] == community)
                {
                    internalWeight[community] += weights[position];
                }
            }
        }

        var scores = new CommunityScore[partition.Count];
        for (int community = 0; community < scores.Length; community++)
        {
            scores[community] = Of(volume[community], internalWeight[community], graph.TotalVolume, alpha);
        }

        return scores;
    }

    /// <summary>One community's term: π = volume / 2S, P* = 2·internalWeight / volume − π.</summary>
    internal static CommunityScore Of(double volume, double internalWeight, double totalVolume, Alpha alpha)
    {
        if (volume <= 0)
        {
            return default;
        }

        double share = volume / totalVolume;
        double persistence = 2 * internalWeight / volume - share;
        return new CommunityScore(volume, internalWeight, persistence, Math.Pow(share, alpha.Value) * persistence);
    }
}
