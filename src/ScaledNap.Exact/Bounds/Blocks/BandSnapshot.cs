using System.Runtime.CompilerServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// A band's multipliers as the certificate will hold them, and how far their matrix is from semidefinite.
/// </summary>
internal sealed class BandSnapshot
{
    private const int LanczosSteps = 120;

    private readonly BandGraph graph;
    private readonly Rows rates;
    private readonly Wedge[] wedges;
    private readonly float[] diagonal;

    public BandSnapshot(BandVectors band, double[] duals)
    {
        graph = band.Graph;
        wedges = [.. band.Wedges.All.Where(wedge => wedge.Multiplier > 0)];
        rates = new Rows(graph.Size, graph.InverseVolumes.Length);
        diagonal = new float[graph.Size];
        int blocks = graph.Region.BlockVolumes.Length;
        var caps = new Half[graph.Size * blocks];
        for (int at = 0; at < graph.Size; at++)
        {
            float full = graph.Rate(at, duals[at]);
            for (int block = 0; block < blocks; block++)
            {
                float unit = graph.Strengths[at] * graph.InverseVolumes[block];
                caps[at * blocks + block] = (Half)(band.Rates.Rates[at][block] / unit);
                rates[at][block] = Math.Min(full, (float)caps[at * blocks + block] * unit);
            }

            diagonal[at] = graph.Diagonal(at, duals[at], rates[at][graph.Region.Blocks[at]]);
        }

        Multipliers = new BlockBand(
            caps,
            Array.ConvertAll(graph.Tilts, tilt => (Half)tilt),
            Array.ConvertAll(wedges, wedge => wedge with { Multiplier = (float)(wedge.Multiplier * graph.Unit) })
        );
    }

    public BlockBand Multipliers { get; }

    public long Work { get; private set; }

    /// <summary>The margin that raises a node's diagonal entry by its strength.</summary>
    public double MarginPerShift(int at)
    {
        double strength = graph.Region.Strengths[at];
        return graph.Fits[at] ? strength * graph.Region.Network.CutCost(Math.Max(graph.Low, strength)) : 0;
    }

    /// <summary>
    /// The multiple of the strengths that the diagonal lacks with these margins, as Lanczos's method sees it.
    /// </summary>
    public double Shortfall(double[] margins, CancellationToken stop)
    {
        float[] scales = [.. graph.Strengths.Select((strength, at) => graph.Fits[at] ? 1 / MathF.Sqrt(strength) : 0)];
        float[] shifts = [.. margins.Select((margin, at) => graph.Fits[at] ? (float)(margin / MarginPerShift(at)) : 1)];
        var scaled = new float[graph.Size];
        void Times(float[] vector, float[] product)
        {
            stop.ThrowIfCancellationRequested();
            for (int at = 0; at < scaled.Length; at++)
            {
                scaled[at] = scales[at] * vector[at];
            }

            Multiply(scaled, product);
            for (int at = 0; at < scaled.Length; at++)
            {
                product[at] = scales[at] * product[at] + shifts[at] * vector[at];
            }
        }

        int steps = Math.Min(LanczosSteps, 2 * graph.Size);
        Work += steps * (graph.Size * (20L + rates.Width / 3) + 2L * graph.Weights.Length + 6L * wedges.Length);
        return -Spectrum.Ends(graph.Size, Times, steps, new SeededRandom(2)).Least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(float[] vector, float[] product)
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
            float sum =
                diagonal[at] * vector[at] + (Rows.Dot(rates[at], sums) + graph.Strengths[at] * pushes[blocks[at]]) / 2;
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
