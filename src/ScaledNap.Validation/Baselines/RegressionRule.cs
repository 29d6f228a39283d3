namespace ScaledNap.Validation;

/// <summary>
/// Whether gaps grew by more than chance. A run is one seed on all cells, and is only ever moved whole:
/// one seed's results at neighbouring α are far from independent, but an unchanged heuristic's runs are exchangeable.
/// </summary>
internal static class RegressionRule
{
    /// <summary>The most that the chance of a false alarm can be, for a whole study.</summary>
    public const double Level = 0.04;

    public const double Rounding = 1e-10;

    /// <summary>
    /// Each row holds one run's gaps by cell. <paramref name="runAnotherSeed"/> gives a further row, or null if it
    /// cannot.
    /// </summary>
    public static double? PValue(
        double[][] before,
        double[][] after,
        bool sameSeeds,
        int heuristics,
        Func<double[]?> runAnotherSeed
    )
    {
        // Two tests share the level, and a sampled p-value needs some room below it.
        double needed = 2.5 * heuristics / Level;
        bool paired = sameSeeds && before.Length == after.Length && Math.Pow(2, after.Length) >= needed;
        return paired || Splits(before.Length, after.Length) >= needed
            ? Math.Min(
                1,
                2 * heuristics * PermutationTest.SmallerPValue(before, after, paired, draws: 10_000 * heuristics)
            )
            : AllWorse(before, after, heuristics, runAnotherSeed);
    }

    /// <summary>
    /// With few runs only the most extreme order is evidence: each current run worse than each of the baseline's.
    /// </summary>
    private static double? AllWorse(double[][] before, double[][] after, int heuristics, Func<double[]?> runAnotherSeed)
    {
        double worstBefore = before.Max(run => run.Average());
        bool IsWorse(double[]? run) => run?.Average() > worstBefore + Rounding;
        if (!after.All(IsWorse))
        {
            return null;
        }

        int runs = after.Length;
        for (; heuristics / Splits(before.Length, runs) > Level; runs++)
        {
            if (!IsWorse(runAnotherSeed()))
            {
                return null;
            }
        }

        return heuristics / Splits(before.Length, runs);
    }

    /// <summary>The binomial coefficient (before + after) over before; infinite if it is huge.</summary>
    public static double Splits(int before, int after) =>
        Enumerable.Range(1, before).Aggregate(1.0, (ways, index) => ways * (after + index) / index);
}
