using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace ScaledNap.Exact.Numerics;

/// <summary>
/// A matrix of floats by rows. Zeros pad its height to a multiple of 4, and its width is a multiple of 16.
/// </summary>
internal sealed class Rows(int height, int width) : IRowMatrix
{
    public const int WidthStep = 16;

    public int Height { get; } = (height + 3) / 4 * 4;

    public int Width { get; } = width;

    public float[] Cells { get; } = new float[(height + 3) / 4 * 4 * width];

    int IRowMatrix.Stride => Width;

    Span<float> IRowMatrix.Entries => Cells;

    public Span<float> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Cells.AsSpan(row * Width, Width);
    }

    public static int Padded(int width) => (width + WidthStep - 1) / WidthStep * WidthStep;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Lanes> InLanes(Span<float> row) => MemoryMarshal.Cast<float, Lanes>(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(Span<float> one, Span<float> other)
    {
        Span<Lanes> left = InLanes(one);
        Span<Lanes> right = InLanes(other);
        Lanes sum = default;
        for (int at = 0; at < left.Length; at++)
        {
            sum = Vector256.MultiplyAddEstimate(left[at], right[at], sum);
        }

        return Vector256.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(Span<float> one, Span<float> other, Span<float> difference)
    {
        Span<Lanes> left = InLanes(one);
        Span<Lanes> right = InLanes(other);
        Span<Lanes> result = InLanes(difference);
        for (int at = 0; at < left.Length; at++)
        {
            result[at] = left[at] - right[at];
        }
    }

    /// <summary>Zeros pad its rows to this width.</summary>
    public Rows Transposed(int newWidth)
    {
        var transposed = new Rows(Width, newWidth);
        for (int row = 0; row < Height; row++)
        {
            for (int column = 0; column < Width; column++)
            {
                transposed.Cells[column * newWidth + row] = Cells[row * Width + column];
            }
        }

        return transposed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(Span<float> target, float times)
    {
        foreach (ref Lanes lanes in InLanes(target))
        {
            lanes *= times;
        }
    }

    /// <summary>target += times·source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<float> target, float times, Span<float> source)
    {
        Span<Lanes> sums = InLanes(target);
        Span<Lanes> terms = InLanes(source);
        var factor = Vector256.Create(times);
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] = Vector256.MultiplyAddEstimate(factor, terms[at], sums[at]);
        }
    }

    /// <summary>
    /// product += left·right. Entry (i, k) of the left factor lies at i·rowStep + k·innerStep, so it may be a
    /// transpose. The right factor and the product have this width.
    /// </summary>
    public static void AddProduct(
        Span<float> product,
        Span<float> left,
        (int RowStep, int InnerStep) steps,
        Span<float> right,
        int width
    )
    {
        int rows = product.Length / width;
        int inner = right.Length / width;
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (rows - 1) * steps.RowStep + (inner - 1) * steps.InnerStep,
            left.Length
        );
        for (int column = 0; column < width; column += WidthStep)
        {
            for (int row = 0; row < rows; row += 4)
            {
                AddTile(
                    product[(row * width + column)..],
                    ref left[row * steps.RowStep],
                    steps,
                    ref right[column],
                    inner,
                    width
                );
            }
        }
    }

    /// <summary>Four rows and sixteen columns, with the sums held in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(
        Span<float> product,
        ref float left,
        (int RowStep, int InnerStep) steps,
        ref float right,
        int inner,
        int width
    )
    {
        Sums first = default;
        Sums second = default;
        Sums third = default;
        Sums fourth = default;
        nint rowStep = steps.RowStep;
        nint innerStep = steps.InnerStep;
        for (nint at = 0, leftAt = 0; at < inner * width; at += width, leftAt += innerStep)
        {
            Lanes front = Vector256.LoadUnsafe(ref right, (nuint)at);
            Lanes back = Vector256.LoadUnsafe(ref right, (nuint)at + 8);
            ref float factors = ref Unsafe.Add(ref left, leftAt);
            first.Add(front, back, factors);
            second.Add(front, back, Unsafe.Add(ref factors, rowStep));
            third.Add(front, back, Unsafe.Add(ref factors, 2 * rowStep));
            fourth.Add(front, back, Unsafe.Add(ref factors, 3 * rowStep));
        }

        first.AddTo(product);
        second.AddTo(product[width..]);
        third.AddTo(product[(2 * width)..]);
        fourth.AddTo(product[(3 * width)..]);
    }

    private struct Sums
    {
        private Lanes ofFront;
        private Lanes ofBack;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Lanes front, Lanes back, float factor)
        {
            var factors = Vector256.Create(factor);
            ofFront = Vector256.MultiplyAddEstimate(front, factors, ofFront);
            ofBack = Vector256.MultiplyAddEstimate(back, factors, ofBack);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(Span<float> row)
        {
            Span<Lanes> sums = InLanes(row[..WidthStep]);
            sums[0] += ofFront;
            sums[1] += ofBack;
        }
    }
}
