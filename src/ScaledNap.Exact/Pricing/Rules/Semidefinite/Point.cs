using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>
/// A vector of 32 floats. With 16 the relaxation of a dense graph runs out of directions, and its dual does not
/// factorise.
/// </summary>
internal readonly struct Point(Vector512<float> lower, Vector512<float> upper)
{
    public const int Axes = 32;

    private readonly Vector512<float> lower = lower;
    private readonly Vector512<float> upper = upper;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point operator +(Point one, Point other) => new(one.lower + other.lower, one.upper + other.upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point operator -(Point one, Point other) => new(one.lower - other.lower, one.upper - other.upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point operator *(float times, Point point) => new(times * point.lower, times * point.upper);

    /// <summary>Each coordinate is uniform on [−1, 1].</summary>
    public static Point Random(SeededRandom random)
    {
        Vector256<sbyte> bytes = Vector256
            .Create(random.NextBits(), random.NextBits(), random.NextBits(), random.NextBits())
            .AsSByte();
        (Vector512<int> first, Vector512<int> second) = Vector512.Widen(Vector512.WidenLower(bytes.ToVector512()));
        return 1f / 128 * new Point(Vector512.ConvertToSingle(first), Vector512.ConvertToSingle(second));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Plus(float times, Point other) =>
        new(
            Vector512.MultiplyAddEstimate(Vector512.Create(times), other.lower, lower),
            Vector512.MultiplyAddEstimate(Vector512.Create(times), other.upper, upper)
        );

    /// <summary>
    /// Lanes that add up to the dot product. A long sum adds these, and adds across the lanes only once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<float> Products(Point other) =>
        Vector512.MultiplyAddEstimate(upper, other.upper, lower * other.lower);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Dot(Point other) => Vector512.Sum(Products(other));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Normalised() => 1 / MathF.Sqrt(Dot(this)) * this;
}
