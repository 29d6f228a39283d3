using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Numerics;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel.Blocks;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// One band of volumes in the alternating direction method. Matrices are divided by √(sᵢsⱼ). The dual asks for
/// Price − Value = Lift + Wedges + Slack, with Lift ≥ 0 and Slack positive semidefinite. Each step minimises the norm
/// of Residual = Mixture + Lift + Wedges + Slack + Value − Price over one of these.
/// </summary>
internal sealed class Band
{
    /// <summary>The method converges for steps up to the golden ratio, and fastest near it.</summary>
    private const float Step = 1.6f;

    /// <summary>Of a pass that is not vectorised.</summary>
    private const long WorkPerEntry = 10;

    private readonly Settings settings;
    private readonly float[] roots;
    private readonly Rows mixture;
    private readonly Rows residual;
    private readonly Rows lift;
    private readonly Rows slack;
    private readonly WedgeList wedges;
    private readonly PositivePart positivePart;

    public Band(BandGraph graph, double penalty, Crew crew, Settings settings)
    {
        Graph = graph;
        this.settings = settings;

        // One row more than there are nodes stands for a node that is in no set.
        mixture = Rows.Square(graph.Size + 1);
        residual = Rows.Square(mixture.Width);
        lift = Rows.Square(mixture.Width);
        slack = Rows.Square(mixture.Width);
        roots = new float[mixture.Width];
        for (int node = 0; node < graph.Size; node++)
        {
            roots[node] = graph.Fits[node] ? MathF.Sqrt(graph.Strengths[node]) : 0;
        }

        Prices = new BandPrices(graph, penalty, mixture.Width);
        wedges = new WedgeList(graph, roots);
        positivePart = new PositivePart(mixture.Width, crew) { UsesSubspace = settings.Uses(Mechanism.Subspaces) };
    }

    public BandGraph Graph { get; }

    public BandPrices Prices { get; }

    public int Order => residual.Width;

    /// <summary>
    /// Starts in closed form, with the partition's communities as the mixture, and lifts that leave between two of them
    /// only what offsets their weight to each other. From no lifts, the duals would first rise to twice their value.
    /// Returns the work done.
    /// </summary>
    public long Start(StartingPoint start, double[] duals)
    {
        Prices.Follow(duals);
        for (int row = 0; row < Graph.Size; row++)
        {
            float share = start.HasVolumeIn(row, Graph) ? Prices.ShareOfSet(start.VolumeAround(row)) : 0;
            for (int column = 0; column < Graph.Size; column++)
            {
                float product = roots[row] * roots[column];
                float price = Prices.Entry(row, column, roots);
                bool areTogether = start.AreTogether(row, column);
                mixture[row, column] = areTogether ? share * product : 0;
                lift[row, column] = areTogether ? 0 : Math.Max(0, price - start.DensityBetween(row, column) * product);
                residual[row, column] = mixture[row, column] + lift[row, column] - price;
            }
        }

        AddValue(start.Persistence);
        return WorkPerEntry * Graph.Size * Graph.Size;
    }

    /// <summary>
    /// Starts where a band of similar volumes has ended, with this share of its mixture. Returns the work done.
    /// </summary>
    public long Resume(Band earlier, double share, double[] duals, StartingPoint start)
    {
        earlier.Graph.Tilts.CopyTo(Graph.Tilts, 0);
        Prices.Follow(duals);
        float scale = (float)(share * earlier.Prices.Penalty / Prices.Penalty);
        for (int row = 0; row < Graph.Size; row++)
        {
            for (int column = 0; column < Graph.Size; column++)
            {
                if (Graph.Fits[row] && Graph.Fits[column])
                {
                    mixture[row, column] = scale * earlier.mixture[row, column];
                    slack[row, column] = earlier.slack[row, column];
                    residual[row, column] =
                        mixture[row, column] + slack[row, column] - Prices.Entry(row, column, roots);
                }
            }
        }

        AddValue(start.Persistence);
        wedges.Inherit(earlier.wedges, residual);
        positivePart.Expect(earlier.positivePart);

        // The lift takes up the change of the prices, before any wedge can answer it.
        return WorkPerEntry * Graph.Size * Graph.Size + Reprice(duals);
    }

    /// <summary>Takes the best wedges, the new duals and the best lift for them. Returns the work done.</summary>
    public long Sweep(double[] duals)
    {
        long work = wedges.Sweep(residual);
        return work + Reprice(duals);
    }

    /// <summary>Takes the best slack, and moves the mixture towards the residual. Returns the work done.</summary>
    public long Project(ProjectionRoom room, bool separates, CancellationToken stop)
    {
        residual.Mix(1, -1, slack);
        long work = positivePart.Write(residual, room, stop);
        Advance(room.Result);
        if (positivePart.UsesSubspace)
        {
            settings.Count(Mechanism.Subspaces, work, positivePart.IsFollowing ? 1 : 0);
        }

        if (separates)
        {
            (int added, long spent) = wedges.Separate(room.Result);
            settings.Count(Mechanism.Wedges, spent, added);
            work += spent;
        }

        return work + 8 * residual.PassWork;
    }

    /// <summary>The multipliers for a block leaf in which each node is a block.</summary>
    public BlockBand ToProof(double[] duals)
    {
        int nodes = Graph.Size;
        var caps = new Half[nodes * nodes];
        for (int row = 0; row < nodes; row++)
        {
            float full = Graph.Rate(row, duals[row]);
            for (int column = 0; column < nodes; column++)
            {
                float lowered = lift[row, column] * roots[row] * roots[column];
                float cap = (full - lowered / Graph.Strengths[column]) / Graph.CapUnit(row, column);
                caps[row * nodes + column] = lowered > 0 && column != row ? (Half)cap : Half.PositiveInfinity;
            }
        }

        return new BlockBand(caps, Array.ConvertAll(Graph.Tilts, tilt => (Half)tilt), wedges.ToProof());
    }

    /// <summary>A row without a node gets slack on its diagonal, which keeps it out of the positive part.</summary>
    private void AddValue(float persistence)
    {
        Adjacency links = Graph.Region.Links;
        for (int node = 0; node < roots.Length; node++)
        {
            if (roots[node] == 0)
            {
                slack[node, node] = persistence;
                continue;
            }

            residual[node, node] += Graph.Loops[node] / Graph.Strengths[node];
            for (int arc = links.Offsets[node]; arc < links.Offsets[node + 1]; arc++)
            {
                int other = links.Neighbours[arc];
                residual[node, other] += Graph.Weights[arc] > 0 ? Graph.Weights[arc] / (roots[node] * roots[other]) : 0;
            }
        }
    }

    private long Reprice(double[] duals)
    {
        Prices.Follow(duals);
        for (int node = 0; node < Graph.Size; node++)
        {
            residual[node, node] -= Prices.DiagonalChange[node];
            LiftRow(node);
        }

        return 3 * residual.PassWork + 60L * Graph.Size;
    }

    /// <summary>Also measures the row, so that the matrices are read only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LiftRow(int node)
    {
        Span<Lanes> allRoots = Rows.InLanes(roots);
        Span<Lanes> changes = Rows.InLanes(Prices.RowChange);
        Span<Lanes> entries = residual.LanesOf(node);
        Span<Lanes> lifts = lift.LanesOf(node);
        var root = Vector256.Create(roots[node]);
        var change = Vector256.Create(Prices.RowChange[node]);
        Lanes sum = default;
        Lanes unlifted = default;
        for (int lane = 0; lane < entries.Length; lane++)
        {
            Lanes bare = entries[lane] - lifts[lane] - (change * allRoots[lane] + root * changes[lane]);
            Lanes entry = Vector256.MaxNative(bare, Lanes.Zero);
            lifts[lane] = entry - bare;
            entries[lane] = entry;
            sum += entry * allRoots[lane];
            unlifted += Vector256.GreaterThan(entry, Lanes.Zero) & (allRoots[lane] * allRoots[lane]);
        }

        Prices.Measure(node, residual[node, node], roots[node] * Vector256.Sum(sum), Vector256.Sum(unlifted));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Rows projection)
    {
        Span<Lanes> projected = Rows.InLanes(projection.Cells);
        Span<Lanes> residuals = Rows.InLanes(residual.Cells);
        Span<Lanes> slacks = Rows.InLanes(slack.Cells);
        Span<Lanes> mixed = Rows.InLanes(mixture.Cells);
        for (int index = 0; index < projected.Length; index++)
        {
            Lanes move = Step * (projected[index] - mixed[index]);
            slacks[index] = projected[index] - residuals[index];
            mixed[index] += move;
            residuals[index] = projected[index] + move;
        }
    }
}
