using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;
using Block = System.Runtime.Intrinsics.Vector512<float>;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// One band of volumes in the alternating direction method. Matrices are divided by √(sᵢsⱼ), and a rate is a dual over
/// its strength. The dual asks for Price(rates) − Value = Lift + Wedges + Slack, with Lift ≥ 0 and Slack positive
/// semidefinite. Each step minimises the norm of Residual = Mixture + Lift + Wedges + Slack + Value − Price over one of
/// these.
/// </summary>
internal sealed class Band
{
    /// <summary>The method converges for steps up to the golden ratio, and fastest near it.</summary>
    private const float Step = 1.6f;

    private const double Resolution = 0.005;

    private readonly Network network;
    private readonly float[] roots;
    private readonly SymmetricMatrix mixture;
    private readonly SymmetricMatrix residual;
    private readonly SymmetricMatrix lift;
    private readonly SymmetricMatrix slack;
    private readonly WedgeList wedges;
    private readonly SeededRandom random = new(1);

    public Band(Network network, float[] roots, double low, double high, double penalty)
    {
        this.network = network;
        this.roots = roots;
        Low = low;
        High = high;
        Penalty = penalty;
        (Intercept, Rise) = network.Secant(low, high);
        int nodes = network.NodeCount;
        mixture = new SymmetricMatrix(nodes);
        residual = new SymmetricMatrix(nodes);
        lift = new SymmetricMatrix(nodes);
        slack = new SymmetricMatrix(nodes);
        wedges = new WedgeList(network, roots);
        Coverage = new double[nodes];
        WriteValue();
    }

    public double Low { get; }

    public double High { get; }

    public double Intercept { get; }

    public double Rise { get; }

    /// <summary>The relaxation's matrix Σ g(v)·xxᵀ is the mixture times this.</summary>
    public double Penalty { get; }

    /// <summary>How much of each node's strength the residual covers, as of <see cref="Measure"/>.</summary>
    public double[] Coverage { get; }

    /// <summary>Starts the mixture with a community.</summary>
    public void Include(int[] nodes, double volume)
    {
        float scale = (float)(1 / (Intercept + Rise * volume) / Penalty);
        foreach (int node in nodes)
        {
            foreach (int other in nodes)
            {
                float entry = scale * (roots[node] * roots[other]);
                mixture[node, other] += entry;
                residual[node, other] += entry;
            }
        }
    }

    public long Measure()
    {
        var sums = new float[residual.Order];
        residual.Times(roots, sums);
        for (int node = 0; node < Coverage.Length; node++)
        {
            Coverage[node] = Penalty * (Intercept * residual[node, node] + Rise * roots[node] * sums[node]);
        }

        return residual.PassWork;
    }

    /// <summary>
    /// Takes a change of the rates into the residual, and then, if asked, the best lift and wedges for it. Returns the
    /// work done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Reprice(double[] change, bool lifts)
    {
        var scaled = new float[residual.Order];
        for (int node = 0; node < change.Length; node++)
        {
            scaled[node] = (float)(Rise / 2 * change[node] * roots[node]);
            residual[node, node] -= (float)(Intercept * change[node]);
        }

        ReadOnlySpan<Block> rootBlocks = MemoryMarshal.Cast<float, Block>(roots.AsSpan());
        ReadOnlySpan<Block> scaledBlocks = MemoryMarshal.Cast<float, Block>(scaled.AsSpan());
        for (int node = 0; node < change.Length; node++)
        {
            Span<Block> entries = residual.Row(node);
            Span<Block> lifted = lift.Row(node);
            for (int block = 0; block < entries.Length; block++)
            {
                Block entry = entries[block] - (scaled[node] * rootBlocks[block] + roots[node] * scaledBlocks[block]);
                if (lifts)
                {
                    entry -= lifted[block];
                    lifted[block] = Vector512.MaxNative(-entry, Block.Zero);
                    entry += lifted[block];
                }

                entries[block] = entry;
            }
        }

        long work = 2 * residual.PassWork;
        if (lifts)
        {
            work += wedges.Sweep(residual);
        }

        return work;
    }

    /// <summary>Takes the best slack, and moves the mixture towards the residual. Returns the work done.</summary>
    public long Project(ConeProjection cone, bool separates, CancellationToken stop)
    {
        residual.Mix(1, -1, slack);
        (SymmetricMatrix projection, long work) = cone.Project(residual, Resolution, random, stop);
        Advance(projection);
        if (separates)
        {
            work += wedges.Separate(projection);
        }

        return work + 6 * residual.PassWork;
    }

    /// <summary>Starts the residual with Value, which is (wᵢⱼ − G·sᵢsⱼ/T)/√(sᵢsⱼ).</summary>
    private void WriteValue()
    {
        Adjacency links = network.Links;
        for (int node = 0; node < network.NodeCount; node++)
        {
            for (int other = 0; other < network.NodeCount; other++)
            {
                residual[node, other] = (float)-network.Expected(roots[node] * (double)roots[other]);
            }

            residual[node, node] += (float)(1 - links.Strengths[node] / network.Strengths[node]);
            for (int arc = links.Offsets[node]; arc < links.Offsets[node + 1]; arc++)
            {
                int other = links.Neighbours[arc];
                residual[node, other] += (float)(links.Weights[arc] / ((double)roots[node] * roots[other]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(SymmetricMatrix projection)
    {
        Span<Block> projected = projection.Blocks;
        Span<Block> residuals = residual.Blocks;
        Span<Block> slacks = slack.Blocks;
        Span<Block> mixed = mixture.Blocks;
        for (int index = 0; index < projected.Length; index++)
        {
            Block move = Step * (projected[index] - mixed[index]);
            slacks[index] = projected[index] - residuals[index];
            mixed[index] += move;
            residuals[index] = projected[index] + move;
        }
    }

    public VolumeBand ToProof(SymmetricMatrix scratch)
    {
        WriteKernelMatrix(scratch);
        int nodes = network.NodeCount;
        var caps = new Half[nodes * (nodes - 1) / 2];
        int pair = 0;
        for (int row = 0; row < nodes; row++)
        {
            for (int column = 0; column < row; column++)
            {
                caps[pair] = lift[row, column] > 0 ? (Half)scratch[row, column] : Half.PositiveInfinity;
                pair++;
            }
        }

        return new VolumeBand(High, caps, wedges.ToProof());
    }

    /// <summary>The same multipliers for a block leaf, in which each node is a block.</summary>
    public BlockBand ToBlocks(BandGraph graph, double[] duals)
    {
        int nodes = network.NodeCount;
        Adjacency links = network.Links;
        var caps = new Half[nodes * nodes];
        var lowered = new double[nodes];
        for (int row = 0; row < nodes; row++)
        {
            for (int column = 0; column < nodes; column++)
            {
                lowered[column] = (double)lift[row, column] * roots[row] * roots[column];
            }

            // A block leaf leaves out the edges that do not fit the band, so the caps stand in for them.
            for (int arc = links.Offsets[row]; arc < links.Offsets[row + 1]; arc++)
            {
                bool fits = network.Strengths[row] + network.Strengths[links.Neighbours[arc]] <= High;
                lowered[links.Neighbours[arc]] += fits ? 0 : links.Weights[arc];
            }

            for (int column = 0; column < nodes; column++)
            {
                double rate = graph.Rate(row, duals[row]) - lowered[column] / network.Strengths[column];
                bool isCapped = lowered[column] > 0 && column != row;
                caps[row * nodes + column] = isCapped
                    ? (Half)(rate / graph.CapUnit(row, column))
                    : Half.PositiveInfinity;
            }
        }

        return new BlockBand(caps, new Half[nodes], wedges.ToProof());
    }

    /// <summary>Price − Value − Lift − Wedges.</summary>
    public void WriteKernelMatrix(SymmetricMatrix matrix)
    {
        slack.Blocks.CopyTo(matrix.Blocks);
        matrix.Mix(1, 1, mixture);
        matrix.Mix(1, -1, residual);
    }
}
