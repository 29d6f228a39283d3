using System.Runtime.CompilerServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>The entries written out. Where blocks are small or edges many, a product is then far quicker.</summary>
internal sealed class WrittenEntries : IBandEntries
{
    private readonly int size;
    private readonly Rows entries;
    private readonly float[] padded;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WrittenEntries(BandGraph graph, Rows rates, Wedge[] wedges)
    {
        size = graph.Size;
        entries = new Rows(size, Rows.Padded(size));
        padded = new float[entries.Width];
        int[] blocks = graph.Region.Blocks;
        Adjacency links = graph.Region.Links;
        for (int at = 0; at < size; at++)
        {
            for (int other = 0; other < size; other++)
            {
                entries.AddToPair(at, other, rates[at, blocks[other]] * graph.Strengths[other] / 2);
            }

            for (int arc = links.Offsets[at]; arc < links.Offsets[at + 1]; arc++)
            {
                entries[at, links.Neighbours[arc]] -= graph.Weights[arc];
            }
        }

        foreach ((int apex, int left, int right, float multiplier) in wedges)
        {
            entries[apex, apex] -= multiplier;
            entries.AddToPair(apex, left, multiplier / 2);
            if (right != Wedge.NoNode)
            {
                entries.AddToPair(apex, right, multiplier / 2);
                entries.AddToPair(left, right, -multiplier / 2);
            }
        }
    }

    public static long WorkToMultiply(long size, int columns) => size * (20 + size * (4 + columns) / 56);

    public long WorkToMultiply(int columns) => WorkToMultiply(size, columns);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] AbsoluteRowSums()
    {
        var sums = new float[size];
        for (int at = 0; at < size; at++)
        {
            foreach (float entry in entries[at])
            {
                sums[at] += Math.Abs(entry);
            }
        }

        return sums;
    }

    public void Multiply(Rows vectors, Rows product)
    {
        product.Clear();
        MatrixProducts.Add(product.Cells, entries.Cells, (entries.Width, 1), vectors.Cells, vectors.Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(float[] vector, float[] product)
    {
        vector.AsSpan(0, size).CopyTo(padded);
        for (int at = 0; at < size; at++)
        {
            product[at] = Rows.Dot(entries[at], padded);
        }
    }
}
