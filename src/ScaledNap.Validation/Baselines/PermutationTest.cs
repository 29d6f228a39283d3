namespace ScaledNap.Validation;

/// <summary>
/// Deals the runs of both studies out again at random, and counts how often the "current" side looks as bad as it
/// really does.
/// </summary>
internal static class PermutationTest
{
    /// <summary>
    /// The smaller of two one-sided p-values: for the mean gap over all cells, which finds a small loss everywhere,
    /// and for the worst cell in units of its own spread, which finds a loss in one place.
    /// </summary>
    public static double SmallerPValue(double[][] before, double[][] after, bool paired, int draws)
    {
        double[][] runs = [.. after, .. before];
        double[] means = [.. runs.Select(run => run.Average())];
        double[][] cells =
        [
            .. runs[0].Select((_, cell) => Standardised([.. runs.Select(run => run[cell])])).OfType<double[]>(),
        ];
        if (cells.Length == 0)
        {
            return 1;
        }

        // The first after.Length places of the order are the current side.
        int[] order = [.. Enumerable.Range(0, runs.Length)];
        double SumOfCurrent(double[] values)
        {
            double sum = 0;
            foreach (int run in order.AsSpan(0, after.Length))
            {
                sum += values[run];
            }

            return sum;
        }

        (double overall, double worstCell) = (
            SumOfCurrent(means) - RegressionRule.Rounding,
            cells.Max(SumOfCurrent) - RegressionRule.Rounding
        );
        (int asBadOverall, int asBadInACell) = (1, 1);
        var random = new SeededRandom(0);
        for (int draw = 1; draw < draws; draw++)
        {
            Deal(order, paired, random);
            asBadOverall += SumOfCurrent(means) >= overall ? 1 : 0;
            asBadInACell += cells.Max(SumOfCurrent) >= worstCell ? 1 : 0;
        }

        return (double)Math.Min(asBadOverall, asBadInACell) / draws;
    }

    /// <summary>Paired runs share a seed, and only change sides with each other.</summary>
    private static void Deal(int[] order, bool paired, SeededRandom random)
    {
        if (!paired)
        {
            random.Shuffle(order.AsSpan());
            return;
        }

        int pairs = order.Length / 2;
        for (int pair = 0; pair < pairs; pair++)
        {
            order[pair] = pair + pairs * random.Next(2);
        }
    }

    /// <summary>Null if the gaps are all the same.</summary>
    private static double[]? Standardised(double[] gaps)
    {
        double mean = gaps.Average();
        double spread = Math.Sqrt(gaps.Average(gap => (gap - mean) * (gap - mean)));
        return spread > RegressionRule.Rounding ? [.. gaps.Select(gap => (gap - mean) / spread)] : null;
    }
}
