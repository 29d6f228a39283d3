using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Cases;

/// <summary>Picks the node to branch on, from merits that were found before the case was narrowed.</summary>
internal static class BranchChoice
{
    /// <summary>The position, among the narrowed case's free nodes, of the first with the greatest merit.</summary>
    /// <param name="whole">The case before it was narrowed.</param>
    /// <param name="narrowed">Its free nodes are some of the whole's, in the same order.</param>
    /// <param name="merits">One for each free node of the whole.</param>
    public static int BestPosition(Case whole, Case narrowed, ReadOnlySpan<double> merits)
    {
        int best = 0;
        double bestMerit = double.NegativeInfinity;
        int node = 0;
        for (int position = 0; position < narrowed.Free.Length; position++)
        {
            while (whole.Free[node] != narrowed.Free[position])
            {
                node++;
            }

            if (merits[node] > bestMerit)
            {
                best = position;
                bestMerit = merits[node];
            }
        }

        return best;
    }
}
