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

    /// <summary>The low bits of a float, in which the third corner's index rides.</summary>
    private const int IndexMask = 0xFFF;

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
        // A corner is its index, and then a bit for its sign.
        int first = 2 * triangle.First;
        int second = 2 * triangle.Second + (triangle.SecondSign < 0 ? 1 : 0);
        int third = 2 * triangle.Third + (triangle.ThirdSign < 0 ? 1 : 0);
        int least = Math.Min(first, Math.Min(second, third));
        int greatest = Math.Max(first, Math.Max(second, third));
        int middle = first + second + third - least - greatest;
        int flip = least & 1;
        long corners = (long)(least ^ flip) << 40 | (long)(middle ^ flip) << 20 | (long)(greatest ^ flip);

        // An odd factor keeps keys distinct, and spreads their hashes.
        return corners * 0x61C8864680B583EB;
    }

    /// <summary>Lays the vectors out so that a block holds one axis of several nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(ReadOnlySpan<float> coordinates, int size)
    {
        Span<float> columns = MemoryMarshal.Cast<Block, float>(transposed.AsSpan(0, blocks * Point.Axes));
        columns.Clear();
        for (int node = 0; node < size; node++)
        {
            for (int axis = 0; axis < Point.Axes; axis++)
            {
                int block = node / Lanes * Point.Axes + axis;
                columns[block * Lanes + node % Lanes] = coordinates[node * Point.Axes + axis];
            }
        }
    }

    /// <summary>Finds the dot products Z of all pairs of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(Point[] points, int size)
    {
        blocks = (size + Lanes - 1) / Lanes;
        Span<float> coordinates = MemoryMarshal.Cast<Point, float>(points.AsSpan(0, size));
        Transpose(coordinates, size);
        for (int node = 0; node < size; node++)
        {
            for (int block = 0; block < blocks; block++)
            {
                Block even = default;
                Block odd = default;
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
        Block largestSum = default;
        Block largestDifference = default;
        Vector512<int> index = Vector512<int>.Indices;
        ReadOnlySpan<Block> one = products.AsSpan(first * blocks, blocks);
        ReadOnlySpan<Block> other = products.AsSpan(second * blocks, blocks);
        for (int block = 0; block < one.Length; block++)
        {
            largestSum = Vector512.MaxNative(largestSum, SizeWithIndex(one[block] + other[block], index));
            largestDifference = Vector512.MaxNative(largestDifference, SizeWithIndex(one[block] - other[block], index));
            index += Vector512.Create(Lanes);
        }

        Consider(first, second, Largest(largestDifference.AsInt32()) & IndexMask, -1);
        Consider(first, second, Largest(largestSum.AsInt32()) & IndexMask, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block SizeWithIndex(Block values, Vector512<int> index) =>
        Vector512.ConditionalSelect(Vector512.Create(IndexMask), index, Vector512.Abs(values).AsInt32()).AsSingle();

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
        float lean = Product(first, third) + secondSign * Product(second, third);
        float slack = 1 + secondSign * Product(first, second) - Math.Abs(lean);
        bool isThirdCorner = third != first && third != second && third <= terms.Size;
        if (!(slack < -LeastViolation && isThirdCorner))
        {
            return;
        }

        var triangle = new Triangle(first, second, third, secondSign, lean > 0 ? -1 : 1, 0);
        bool isNew = present.Add(Key(triangle));
        if (isNew)
        {
            candidates.Add(triangle);
            slacks.Add(slack);
        }
    }
}
