namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Outward rounding for whole expressions: evaluate to nearest, then move by more than all roundings can add up to.
/// </summary>
internal static class Outward
{
    /// <summary>2⁻⁵², twice the unit roundoff. The factor two absorbs the second-order terms.</summary>
    public const double Epsilon = 1.0 / (1L << 52);

    /// <summary>
    /// Covers the products and the one <see cref="Math.Pow"/> (assumed within 8 ulps) that form a single term.
    /// </summary>
    private const int RoundingsPerTerm = 32;

    /// <summary>Covers underflow, where errors are absolute.</summary>
    private const double Tiny = 1e-305;

    /// <summary>
    /// Bounds the error of a sum whose terms add up to <paramref name="magnitude"/> in absolute value.
    /// </summary>
    public static double Error(double magnitude, double additions) =>
        (additions + RoundingsPerTerm) * (Epsilon * magnitude + Tiny);

    public static double Up(double value, double magnitude, double additions) => value + Error(magnitude, additions);

    public static double Down(double value, double magnitude, double additions) => value - Error(magnitude, additions);
}
