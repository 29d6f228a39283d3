namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Flows or shares as parts of what their edges allow. An exported proof keeps as few digits as will do.
/// </summary>
internal readonly record struct Fractions(long Denominator, long[] Numerators)
{
    private static readonly long[] Denominators = [1, 9, 99, 9_999, 99_999_999, 1L << 52];

    public double this[int index] => (double)Numerators[index] / Denominator;

    /// <summary>Ever finer roundings of parts from −1 to 1.</summary>
    public static IEnumerable<Fractions> Near(double[] parts) =>
        Denominators.Select(denominator => new Fractions(
            denominator,
            Array.ConvertAll(parts, part => (long)Math.Round(Math.Clamp(part, -1, 1) * denominator))
        ));

    /// <summary>Whether each lies between the least part, 0 or −1, and 1.</summary>
    public bool AreFrom(int least)
    {
        long denominator = Denominator;
        return denominator >= 1
            && Array.TrueForAll(Numerators, part => least * denominator <= part && part <= denominator);
    }
}
