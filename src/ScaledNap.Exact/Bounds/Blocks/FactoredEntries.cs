using System.Runtime.CompilerServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>The entries as a sparse matrix plus one of low rank, which has a rate for each node and block.</summary>
internal sealed class FactoredEntries(BandGraph graph, Rows rates, Wedge[] wedges) : IBandEntries
{
    public long WorkToMultiply(int columns) =>
        (graph.Size * (20L + rates.Width / 3) + 2L * graph.Weights.Length + 6L * wedges.Length) * (1 + columns / 8);

    public float[] AbsoluteRowSums()
    {
        int[] blocks = graph.Region.Blocks;
        float[] sums = [.. graph.Strengths];
        var ofBlocks = new float[rates.Width];
        for (int at = 0; at < graph.Size; at++)
        {
            for (int block = 0; block < graph.Region.BlockVolumes.Length; block++)
            {
                sums[at] += Math.Abs(rates[at][block]) / graph.InverseVolumes[block] / 2;
                ofBlocks[block] += Math.Abs(rates[at][block]) / 2;
            }
        }

        for (int at = 0; at < graph.Size; at++)
        {
            sums[at] += graph.Strengths[at] * ofBlocks[blocks[at]];
        }

        foreach ((int apex, int left, int right, float multiplier) in wedges)
        {
            sums[apex] += multiplier;
            sums[left] += multiplier;
            sums[right == Wedge.NoNode ? left : right] += multiplier;
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Rows vectors, Rows product)
    {
        Adjacency links = graph.Region.Links;
        int[] blocks = graph.Region.Blocks;
        var sums = new Rows(rates.Width, vectors.Width);
        var pushes = new Rows(rates.Width, vectors.Width);
        for (int at = 0; at < graph.Size; at++)
        {
            Rows.Add(sums[blocks[at]], graph.Strengths[at] / 2, vectors[at]);
        }

        Array.Clear(product.Cells);
        MatrixProducts.Add(product.Cells, rates.Cells, (rates.Width, 1), sums.Cells, vectors.Width);
        MatrixProducts.Add(pushes.Cells, rates.Cells, (1, rates.Width), vectors.Cells, vectors.Width);
        for (int at = 0; at < graph.Size; at++)
        {
            Span<float> row = product[at];
            Rows.Add(row, graph.Strengths[at] / 2, pushes[blocks[at]]);
            for (int arc = links.Offsets[at]; arc < links.Offsets[at + 1]; arc++)
            {
                Rows.Add(row, -graph.Weights[arc], vectors[links.Neighbours[arc]]);
            }
        }

        foreach ((int apex, int left, int right, float multiplier) in wedges)
        {
            Rows.Add(product[apex], -multiplier, vectors[apex]);
            AddToPair(apex, left, multiplier / 2);
            if (right != Wedge.NoNode)
            {
                AddToPair(apex, right, multiplier / 2);
                AddToPair(left, right, -multiplier / 2);
            }
        }

        void AddToPair(int one, int other, float entry)
        {
            Rows.Add(product[one], entry, vectors[other]);
            Rows.Add(product[other], entry, vectors[one]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(float[] vector, float[] product)
    {
        Adjacency links = graph.Region.Links;
        int[] blocks = graph.Region.Blocks;
        var sums = new float[rates.Width];
        var pushes = new float[rates.Width];
        for (int at = 0; at < graph.Size; at++)
        {
            sums[blocks[at]] += graph.Strengths[at] * vector[at];
            Rows.Add(pushes, vector[at], rates[at]);
        }

        for (int at = 0; at < graph.Size; at++)
        {
            float sum = (Rows.Dot(rates[at], sums) + graph.Strengths[at] * pushes[blocks[at]]) / 2;
            for (int arc = links.Offsets[at]; arc < links.Offsets[at + 1]; arc++)
            {
                sum -= graph.Weights[arc] * vector[links.Neighbours[arc]];
            }

            product[at] = sum;
        }

        foreach ((int apex, int left, int right, float multiplier) in wedges)
        {
            float toLeft = multiplier / 2 * (vector[apex] - vector[left]);
            float toRight = multiplier / 2 * (vector[apex] - (right == Wedge.NoNode ? 0 : vector[right]));
            product[apex] -= toLeft + toRight;
            product[left] += toRight;
            if (right != Wedge.NoNode)
            {
                product[right] += toLeft;
            }
        }
    }
}
