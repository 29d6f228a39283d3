namespace ScaledNap.Exact.Bounds;

/// <summary>How close a component's bound has to come to its best partition.</summary>
/// <param name="Tolerance">Its share of what "optimal" allows.</param>
/// <param name="RelativeGap">The gap that was asked for, or 0.</param>
internal readonly record struct Target(double Tolerance, double RelativeGap)
{
    /// <summary>The least slack that a claim gets, since the kernel cannot prove one that has none.</summary>
    public double LeastSlack => Tolerance / 4;

    public double Above(double value) => value + Math.Max(Tolerance, RelativeGap * Math.Abs(value));
}
