namespace ScaledNap.Generators;

/// <summary>
/// Lancichinetti and Fortunato's weights: a node of degree k aims at strength k^β, the part μ_w of it outside its
/// community. Not all aims can be met at once, so each node repeatedly spreads what it lacks evenly over its edges.
/// </summary>
internal static class LfrWeights
{
    private const int Rounds = 50;

    /// <summary>No weight falls below this part of what the more modest of its ends aims at per edge.</summary>
    private const double LeastPart = 0.01;

    public static void Assign(
        Span<Edge> edges,
        int[] membership,
        double weightMixing,
        double exponent,
        CancellationToken cancellation
    )
    {
        // Each node has two accounts: 2i for its edges inside, and 2i + 1 for those outside.
        (int, int) Accounts(Edge edge) =>
            membership[edge.Source] == membership[edge.Target]
                ? (2 * edge.Source, 2 * edge.Target)
                : (2 * edge.Source + 1, 2 * edge.Target + 1);

        var degrees = new int[2 * membership.Length];
        foreach (ref Edge edge in edges)
        {
            (int one, int other) = Accounts(edge);
            degrees[one]++;
            degrees[other]++;
            edge = edge with { Weight = 0 };
        }

        double[] aimPerEdge =
        [
            .. degrees.Select(
                (degree, account) =>
                    Math.Pow(degree + degrees[account ^ 1], exponent)
                    * (account % 2 == 0 ? 1 - weightMixing : weightMixing)
                    / Math.Max(1, degree)
            ),
        ];
        double[] lackPerEdge = [.. aimPerEdge];
        for (int round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] nextLack = [.. aimPerEdge];
            foreach (ref Edge edge in edges)
            {
                (int one, int other) = Accounts(edge);
                double weight = Math.Max(
                    edge.Weight + (lackPerEdge[one] + lackPerEdge[other]) / 2,
                    LeastPart * Math.Min(aimPerEdge[one], aimPerEdge[other])
                );
                edge = edge with { Weight = weight };
                nextLack[one] -= weight / degrees[one];
                nextLack[other] -= weight / degrees[other];
            }

            lackPerEdge = nextLack;
        }
    }
}
