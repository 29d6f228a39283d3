namespace ScaledNap.Formats.Graphs;

/// <summary>Tells a symmetric matrix that was computed or printed with rounding from a directed one.</summary>
internal static class Rounding
{
    // Single precision has seven digits, and cancellation leaves errors in proportion to the largest entry.
    private const double OfWeight = 1e-6;
    private const double OfLargest = 1e-12;
    private const int FewestDecimals = 2;
    private const int MostDecimals = 9;

    /// <summary>Whether rounding accounts for the difference within every pair of a file's weights.</summary>
    public static bool Explains(double[] weights, IEnumerable<(double Forward, double Backward)> pairs)
    {
        double noise = OfLargest * weights.Max();
        double lastDigit = LastDigit(weights);
        int agreeing = 0;
        int flipped = 0;
        foreach ((double forward, double backward) in pairs)
        {
            double difference = Math.Abs(forward - backward);
            if (difference <= noise + (OfWeight * Math.Max(forward, backward)))
            {
                agreeing++;
            }
            else if (difference < 1.5 * lastDigit)
            {
                flipped++;
            }
            else
            {
                return false;
            }
        }

        // Printing flips the last digit only of values near a tie, which are few.
        return agreeing > flipped;
    }

    /// <summary>The unit of the last decimal that the file prints; 0 if it prints too few to be rounded.</summary>
    private static double LastDigit(double[] weights)
    {
        for (int decimals = 0; decimals <= MostDecimals; decimals++)
        {
            if (Array.TrueForAll(weights, weight => Math.Round(weight, decimals) == weight))
            {
                return decimals < FewestDecimals ? 0 : Math.Pow(10, -decimals);
            }
        }

        return 0;
    }
}
