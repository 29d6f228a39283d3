namespace ScaledNap.Exact.Alternatives;

/// <summary>Which partitions to list beside the optimum. The default asks whether it is unique.</summary>
public sealed record AlternativeOptions
{
    /// <summary>
    /// How far below the optimum a score may lie, in units of score. Scores that differ by at most
    /// 1e-12 · max(1, |optimum|) count as equal.
    /// </summary>
    /// <exception cref="InputException">The distance is negative or not finite.</exception>
    public double Within
    {
        get;
        init =>
            field =
                value >= 0 && double.IsFinite(value)
                    ? value
                    : throw new InputException("the distance from the optimum must be 0 or more, such as 0.001");
    }

    /// <summary>The most partitions to list, the optimum included.</summary>
    /// <exception cref="InputException">The count is below 1.</exception>
    public int MaxAlternatives
    {
        get;
        init => field = value >= 1 ? value : throw new InputException("the number of alternatives must be at least 1");
    } = 100;
}
