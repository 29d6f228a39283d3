using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Numerics;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// Looks for the least duals that the kernel's copositive rule accepts, by the alternating direction method of
/// multipliers.
/// </summary>
internal sealed class CopositiveSearch
{
    /// <summary>
    /// The rates, lifts and wedges are cheap beside a projection, so they settle among themselves first.
    /// </summary>
    private const int SweepsPerRound = 6;

    /// <summary>
    /// The mixture's eigenvalues are about the inverse of this. A higher penalty leaves less to repair, but the duals
    /// fall more slowly.
    /// </summary>
    private const double PenaltyOfAllBands = 3;

    private const int MaxRetries = 5;

    private readonly Network network;
    private readonly Band[] bands;
    private readonly Rates rates;
    private readonly Workers<ConeProjection> workers;
    private readonly SymmetricMatrix scratch;
    private readonly CholeskyMatrix factor = new();
    private int rounds;

    /// <summary>
    /// Starts from a partition, with the bands that <see cref="BandLimits"/> chose. No dual falls below its floor.
    /// </summary>
    public CopositiveSearch(
        Network network,
        IReadOnlyList<Column> communities,
        double[] limits,
        Crew crew,
        double[]? floors = null
    )
    {
        this.network = network;
        scratch = new SymmetricMatrix(network.NodeCount);
        workers = new Workers<ConeProjection>(crew, () => new ConeProjection(network.NodeCount, crew));
        bands = MakeBands(limits, communities.Count);
        double[] ofPartition = Include(communities);
        double[] leastRates = [.. network.Strengths.Select((strength, node) => (floors?[node] ?? 0) / strength)];
        double[] start = floors is null ? ofPartition : [.. leastRates];
        foreach (Band band in bands)
        {
            band.Reprice(start, lifts: true);
        }

        rates = new Rates(network.Strengths, bands, start, leastRates);
    }

    public IReadOnlyList<Band> Bands => bands;

    public double[] Duals => [.. rates.Duals];

    private long FactorWork => scratch.PassWork * (scratch.Order / 4);

    /// <summary>Runs one round, and returns its work.</summary>
    public long Advance(CancellationToken stop)
    {
        rounds++;
        long work = ForEachBand((band, _) => band.Measure(), stop);
        for (int sweep = 0; sweep < SweepsPerRound; sweep++)
        {
            rates.Move();
            work += ForEachBand((band, _) => Sweep(band), stop);
        }

        rates.Move();
        work += ForEachBand((band, cone) => Project(band, cone, stop), stop);
        return work;
    }

    /// <summary>
    /// The current duals, with the margins that make the kernel accept them, and the bound that it proved: infinity if
    /// none were found. Margins that the bands of small volume need serve the others too, so those go first.
    /// </summary>
    public (CopositiveStep Step, double Bound, long Work) Prove(double score, CancellationToken stop)
    {
        var step = new CopositiveStep(
            Duals,
            new double[network.NodeCount],
            [.. bands.Select(band => band.ToProof(scratch))]
        );
        bool covered = true;
        long work = 0;
        for (int index = 0; index < bands.Length && covered; index++)
        {
            (covered, long spent) = Cover(step, index, score, stop);
            work += spent;
        }

        // The margins have grown since the earlier bands passed, and with them the kernel's allowance for rounding.
        double bound = covered ? CopositiveRule.ProvedBound(network, step, factor, stop) : double.PositiveInfinity;
        return (step, bound, work + bands.Length * FactorWork);
    }

    /// <summary>Puts each community into its band, if it has one. Returns the rates that just pay for them.</summary>
    private double[] Include(IReadOnlyList<Column> communities)
    {
        var paying = new double[network.NodeCount];
        foreach (Column community in communities)
        {
            double volume = community.Nodes.Sum(node => network.Strengths[node]);
            Array.Find(bands, band => band.Low <= volume && volume <= band.High)?.Include(community.Nodes, volume);
            foreach (int node in community.Nodes)
            {
                paying[node] = Math.Max(0, community.Value / volume);
            }
        }

        return paying;
    }

    private Band[] MakeBands(double[] limits, int communityCount)
    {
        // Zeros pad the roots to the matrices' order.
        var roots = new float[scratch.Order];
        for (int node = 0; node < network.NodeCount; node++)
        {
            roots[node] = (float)Math.Sqrt(network.Strengths[node]);
        }

        var made = new Band[limits.Length - 1];
        for (int index = 0; index < made.Length; index++)
        {
            double low = limits[index];
            double high = limits[index + 1];
            double typical = made.Length == 1 ? high / communityCount : Math.Sqrt(low * high);
            double penalty = PenaltyOfAllBands / made.Length * Math.Pow(typical / network.Total, network.Alpha);
            made[index] = new Band(network, roots, low, high, penalty);
        }

        return made;
    }

    private long Sweep(Band band)
    {
        long work = band.Reprice(rates.Change, lifts: true);
        work += band.Measure();
        return work;
    }

    private long Project(Band band, ConeProjection cone, CancellationToken stop)
    {
        long work = band.Reprice(rates.Change, lifts: false);
        work += band.Project(cone, separates: rounds % 2 == 0, stop);
        return work;
    }

    /// <summary>Raises the step's margins until the kernel accepts this band, or the retries run out.</summary>
    private (bool Covered, long Work) Cover(CopositiveStep step, int index, double score, CancellationToken stop)
    {
        Band band = bands[index];
        band.WriteKernelMatrix(scratch);
        double[] costs = Array.ConvertAll(network.Strengths, strength =>
            strength * network.CutCost(Math.Clamp(strength, band.Low, band.High))
        );
        var repair = new MarginRepair(scratch, step.Margins, costs, stop);
        double negligible = Math.Max(0.001 * score, 0.1 * (step.Duals.Sum() - score)) / bands.Length;
        workers.Run(1, (cone, _) => repair.RaiseWhereNeeded(cone, negligible));
        bool covered = false;
        long work = 0;
        for (int retry = 0; retry <= MaxRetries && !covered; retry++)
        {
            repair.RaiseAll();
            stop.ThrowIfCancellationRequested();
            bool isInRange = step.Duals.Sum() + step.Margins.Sum() < Claim.MaxPrice;
            covered = isInRange && CopositiveRule.Covers(network, step, index, factor);
            work += FactorWork;
        }

        return (covered, work + repair.Work);
    }

    private long ForEachBand(Func<Band, ConeProjection, long> action, CancellationToken stop)
    {
        long work = 0;
        stop.ThrowIfCancellationRequested();
        workers.Run(bands.Length, (cone, index) => Interlocked.Add(ref work, action(bands[index], cone)));
        return work;
    }
}
