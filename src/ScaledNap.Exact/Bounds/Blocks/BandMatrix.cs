using System.Runtime.CompilerServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>A band's multipliers as the certificate will hold them, and their matrix in the band's unit.</summary>
internal sealed class BandMatrix
{
    private const int StepsForLeast = 120;
    private const int StepsForGreatest = 20;

    /// <summary>The diagonal of a node that does not fit: it lacks nothing, and adds little stiffness.</summary>
    private const float IdleEntry = 0.01f;

    private readonly IBandEntries entries;
    private readonly float[] diagonal;

    public BandMatrix(BandGraph graph, BlockBand multipliers, double[] duals)
    {
        Graph = graph;
        Multipliers = multipliers;
        Wedge[] wedges = Array.ConvertAll(multipliers.Wedges, wedge =>
            wedge with
            {
                Multiplier = (float)(wedge.Multiplier / graph.Unit),
            }
        );
        var rates = new Rows(graph.Size, graph.InverseVolumes.Length);
        diagonal = new float[graph.Size];
        int blocks = graph.Region.BlockVolumes.Length;
        for (int at = 0; at < graph.Size; at++)
        {
            float full = graph.Rate(at, duals[at]);
            for (int block = 0; block < blocks; block++)
            {
                float cap = (float)multipliers.Caps[at * blocks + block];
                rates[at][block] = Math.Min(full, cap * graph.CapUnit(at, block));
            }

            diagonal[at] = graph.Diagonal(at, duals[at], rates[at][graph.Region.Blocks[at]]);
        }

        var factored = new FactoredEntries(graph, rates, wedges);
        bool isWorthWriting =
            WrittenEntries.WorkToMultiply(graph.Size, Rows.WidthStep) < factored.WorkToMultiply(Rows.WidthStep);
        entries = isWorthWriting ? new WrittenEntries(graph, rates, wedges) : factored;
    }

    public BandGraph Graph { get; }

    public BlockBand Multipliers { get; }

    public long WorkOfEnds => Math.Min(StepsForLeast, 2 * Graph.Size) * WorkToMultiply(1);

    public long WorkToMultiply(int columns) => entries.WorkToMultiply(columns);

    /// <summary>The margin that raises a node's diagonal entry by its strength.</summary>
    public double MarginPerShift(int at)
    {
        double strength = Graph.Region.Strengths[at];
        return Graph.Fits[at] ? strength * Graph.Region.Network.CutCost(Math.Max(Graph.Low, strength)) : 0;
    }

    public void AddMargins(double[] margins)
    {
        for (int at = 0; at < diagonal.Length; at++)
        {
            diagonal[at] += Graph.Fits[at] ? (float)(Graph.Strengths[at] * margins[at] / MarginPerShift(at)) : 0;
        }
    }

    /// <summary>The extreme eigenvalues as multiples of the strengths, as Lanczos's method sees them.</summary>
    public (double Least, double Greatest) Ends(CancellationToken stop) => Ends(Graph.Strengths, StepsForLeast, stop);

    /// <summary>
    /// The matrix is about at most the diagonal matrix of these: Gershgorin's, times what is needed of them.
    /// </summary>
    public float[] Stiffness(CancellationToken stop)
    {
        float[] sums = [.. entries.AbsoluteRowSums().Zip(diagonal, (sum, entry) => sum + Math.Abs(entry) + 1e-9f)];
        float share = (float)Math.Clamp(1.1 * Ends(sums, StepsForGreatest, stop).Greatest, 0.01, 1);
        return Array.ConvertAll(sums, sum => share * sum);
    }

    /// <summary>The product with a row for each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Rows vectors, Rows product)
    {
        entries.Multiply(vectors, product);
        for (int at = 0; at < Graph.Size; at++)
        {
            Rows.Add(product[at], diagonal[at], vectors[at]);
        }
    }

    /// <summary>The same with each row and column divided by the root of its unit.</summary>
    private (double Least, double Greatest) Ends(float[] units, int steps, CancellationToken stop)
    {
        float[] scales = [.. units.Select((unit, at) => Graph.Fits[at] ? 1 / MathF.Sqrt(unit) : 0)];
        var scaled = new float[Graph.Size];
        void Times(float[] vector, float[] product)
        {
            stop.ThrowIfCancellationRequested();
            for (int at = 0; at < scaled.Length; at++)
            {
                scaled[at] = scales[at] * vector[at];
            }

            entries.Multiply(scaled, product);
            for (int at = 0; at < scaled.Length; at++)
            {
                product[at] = Graph.Fits[at]
                    ? scales[at] * (product[at] + diagonal[at] * scaled[at])
                    : IdleEntry * vector[at];
            }
        }

        return Spectrum.Ends(Graph.Size, Times, Math.Min(steps, 2 * Graph.Size), new SeededRandom(2));
    }
}
