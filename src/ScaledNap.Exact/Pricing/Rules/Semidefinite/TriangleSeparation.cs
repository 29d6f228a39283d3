using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ScaledNap.Proofs.Kernel;
using Block = System.Runtime.Intrinsics.Vector512<float>;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>
/// Finds triangles that the vectors break: for each edge, and each node with the anchor, the worst third corner.
/// </summary>
internal sealed class TriangleSeparation(CaseTerms terms, int capacity)
{
    private const int Lanes = 16;
    private const float LeastViolation = 0.01f;

    private readonly Block[] products = new Block[capacity * ((capacity + Lanes - 1) / Lanes)];
    private readonly Block[] transposed = new Block[(capacity / Lanes + 1) * Point.Axes];
    private readonly HashSet<long> present = [];
    private readonly List<Triangle> candidates = [];
    private readonly List<float> slacks = [];
    private int blocks;

    /// <summary>
    /// Adds up to <paramref name="most"/> new triangles, the most broken first, and returns the work done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Add(Point[] points, int size, List<Triangle> triangles, int most)
    {
        Multiply(points, size);
        present.Clear();
        candidates.Clear();
        slacks.Clear();
        foreach (ref Triangle triangle in CollectionsMarshal.AsSpan(triangles))
        {
            present.Add(Key(triangle));
        }

        int anchor = size - 1;
        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            Worst(terms.Tail[edge], terms.Head[edge]);
        }

        for (int node = 0; node < anchor; node++)
        {
            Worst(node, anchor);
        }

        CollectionsMarshal.AsSpan(slacks).Sort(CollectionsMarshal.AsSpan(candidates));
        triangles.AddRange(CollectionsMarshal.AsSpan(candidates)[..Math.Min(most, candidates.Count)]);
        return (long)(terms.EdgeCount + size) * (60 + 2 * blocks)
            + 12L * size * blocks
            + 8L * present.Count
            + 50L * candidates.Count;
    }

    /// <summary>The same for every order of the corners, and for all signs flipped.</summary>
    private static long Key(Triangle triangle)
    {
        (int first, int second, int third) = (
            2 * triangle.First,
            2 * triangle.Second + (triangle.SecondSign < 0 ? 1 : 0),
            2 * triangle.Third + (triangle.ThirdSign < 0 ? 1 : 0)
        );
        int least = Math.Min(first, Math.Min(second, third)),
            greatest = Math.Max(first, Math.Max(second, third)),
            flip = least & 1;
        return (
                (
                    (long)(least ^ flip) << 40
                    | (long)((first + second + third - least - greatest) ^ flip) << 20
                    | (long)(greatest ^ flip)
                )
            ) * 0x61C8864680B583EB;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(Point[] points, int size)
    {
        blocks = (size + Lanes - 1) / Lanes;
        Span<float> coordinates = MemoryMarshal.Cast<Point, float>(points.AsSpan(0, size)),
            columns = MemoryMarshal.Cast<Block, float>(transposed.AsSpan(0, blocks * Point.Axes));
        columns.Clear();
        for (int node = 0; node < size; node++)
        {
            for (int axis = 0; axis < Point.Axes; axis++)
            {
                columns[(node / Lanes * Point.Axes + axis) * Lanes + node % Lanes] = coordinates[
                    node * Point.Axes + axis
                ];
            }
        }

        for (int node = 0; node < size; node++)
        {
            for (int block = 0; block < blocks; block++)
            {
                Block even = default,
                    odd = default;
                for (int axis = 0; axis < Point.Axes; axis += 2)
                {
                    even = Vector512.MultiplyAddEstimate(
                        Vector512.Create(coordinates[node * Point.Axes + axis]),
                        transposed[block * Point.Axes + axis],
                        even
                    );
                    odd = Vector512.MultiplyAddEstimate(
                        Vector512.Create(coordinates[node * Point.Axes + axis + 1]),
                        transposed[block * Point.Axes + axis + 1],
                        odd
                    );
                }

                products[node * blocks + block] = even + odd;
            }
        }
    }

    private float Product(int one, int other) =>
        MemoryMarshal.Cast<Block, float>(products.AsSpan())[one * blocks * Lanes + other];

    /// <summary>With the second sign s, the slack is 1 + s·Z₁₂ − |Z₁₃ + s·Z₂₃| at the better third sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Worst(int first, int second)
    {
        Block largestSum = default,
            largestDifference = default;
        Vector512<int> index = Vector512<int>.Indices,
            indexBits = Vector512.Create(0xFFF);
        ReadOnlySpan<Block> one = products.AsSpan(first * blocks, blocks),
            other = products.AsSpan(second * blocks, blocks);

        // The third corner's index rides in the low bits of the float.
        for (int block = 0; block < one.Length; block++, index += Vector512.Create(Lanes))
        {
            largestSum = Vector512.MaxNative(
                largestSum,
                Vector512
                    .ConditionalSelect(indexBits, index, Vector512.Abs(one[block] + other[block]).AsInt32())
                    .AsSingle()
            );
            largestDifference = Vector512.MaxNative(
                largestDifference,
                Vector512
                    .ConditionalSelect(indexBits, index, Vector512.Abs(one[block] - other[block]).AsInt32())
                    .AsSingle()
            );
        }

        Consider(first, second, Largest(largestDifference.AsInt32()) & 0xFFF, -1);
        Consider(first, second, Largest(largestSum.AsInt32()) & 0xFFF, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Largest(Vector512<int> values)
    {
        Vector256<int> half = Vector256.Max(values.GetLower(), values.GetUpper());
        Vector128<int> quarter = Vector128.Max(half.GetLower(), half.GetUpper());
        return Math.Max(Math.Max(quarter[0], quarter[1]), Math.Max(quarter[2], quarter[3]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(int first, int second, int third, float secondSign)
    {
        float lean = Product(first, third) + secondSign * Product(second, third),
            slack = 1 + secondSign * Product(first, second) - Math.Abs(lean);
        var triangle = new Triangle(first, second, third, secondSign, lean > 0 ? -1 : 1, 0);
        if (
            slack < -LeastViolation
            && third != first
            && third != second
            && third <= terms.Size
            && present.Add(Key(triangle))
        )
        {
            candidates.Add(triangle);
            slacks.Add(slack);
        }
    }
}
