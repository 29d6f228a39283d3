namespace ScaledNap.Validation;

/// <summary>
/// How far a score is below the optimum. Where the optimum is not proved it lies between the best known score and the
/// bound, so the gap is an interval; where it is proved, both ends are equal.
/// </summary>
public sealed class Gap
{
    // A score of at most this size is 0 and rounding.
    private const double Zero = 1e-12;

    internal Gap(double score, double lowestOptimum, double highestOptimum)
    {
        AbsoluteLow = Shortfall(score, lowestOptimum);
        AbsoluteHigh = Shortfall(score, highestOptimum);

        // Above the resolution 1 an optimum may be negative.
        if (lowestOptimum > Zero || highestOptimum < -Zero)
        {
            // 1 − score / optimum falls with the optimum when the score is negative.
            double atLowest = AbsoluteLow / Math.Abs(lowestOptimum);
            double atHighest = AbsoluteHigh / Math.Abs(highestOptimum);
            (RelativeLow, RelativeHigh) = (Math.Min(atLowest, atHighest), Math.Max(atLowest, atHighest));
        }
    }

    /// <summary>The least that optimum − score can be; never negative.</summary>
    public double AbsoluteLow { get; }

    /// <summary>The most that optimum − score can be.</summary>
    public double AbsoluteHigh { get; }

    /// <summary>The least that (optimum − score) / |optimum| can be; null where the optimum is, or may be, 0.</summary>
    public double? RelativeLow { get; }

    /// <summary>The most that (optimum − score) / |optimum| can be; null where <see cref="RelativeLow"/> is.</summary>
    public double? RelativeHigh { get; }

    private static double Shortfall(double score, double optimum) => optimum - score > Zero ? optimum - score : 0;
}
