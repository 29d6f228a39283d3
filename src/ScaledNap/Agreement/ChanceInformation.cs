namespace ScaledNap;

/// <summary>
/// The mean mutual information of two partitions with given community sizes, over all shuffles of the nodes.
/// </summary>
internal static class ChanceInformation
{
    private const double Negligible = 1e-30;

    /// <summary>Communities of one size count alike, and n nodes allow fewer than √(2n) different sizes.</summary>
    public static double Expected(int[] firstSizes, int[] secondSizes, int nodeCount)
    {
        KeyValuePair<int, int>[] secondCounts = [.. secondSizes.CountBy(size => size)];
        return firstSizes
            .CountBy(size => size)
            .Sum(first =>
                secondCounts.Sum(second =>
                    (double)first.Value * second.Value * OfCell(first.Key, second.Key, nodeCount)
                )
            );
    }

    /// <summary>
    /// The overlap is hypergeometric. Its odds are built outwards from the mode by ratios, which loses no digits to
    /// factorials.
    /// </summary>
    private static double OfCell(double first, double second, double nodeCount)
    {
        double mode = Math.Floor((first + 1) * (second + 1) / (nodeCount + 2));
        (double total, double information) = (1, ContingencyTable.Information(mode, first, second, nodeCount));
        foreach (int step in (ReadOnlySpan<int>)[1, -1])
        {
            double odds = 1;
            for (
                double overlap = mode + step;
                overlap >= Math.Max(0, first + second - nodeCount)
                    && overlap <= Math.Min(first, second)
                    && odds > Negligible;
                overlap += step
            )
            {
                odds *= step > 0 ? RatioToPrevious(overlap) : 1 / RatioToPrevious(overlap + 1);
                total += odds;
                information += odds * ContingencyTable.Information(overlap, first, second, nodeCount);
            }
        }

        return information / total;

        double RatioToPrevious(double overlap) =>
            (first - overlap + 1) * (second - overlap + 1) / (overlap * (nodeCount - first - second + overlap));
    }
}
