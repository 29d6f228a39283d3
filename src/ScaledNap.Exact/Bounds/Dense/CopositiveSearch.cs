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

    /// <summary>Starts from a partition, with the bands that <see cref="BandLimits"/> chose.</summary>
    public CopositiveSearch(Network network, IReadOnlyList<Column> communities, double[] limits, Crew crew)
    {
        (this.network, scratch) = (network, new SymmetricMatrix(network.NodeCount));
        workers = new Workers<ConeProjection>(crew, () => new ConeProjection(network.NodeCount, crew));
        double[] strengths = network.Strengths,
            start = new double[strengths.Length];
        float[] roots =
        [
            .. strengths.Select(strength => (float)Math.Sqrt(strength)),
            .. new float[scratch.Order - strengths.Length],
        ];
        bands = [.. limits.Zip(limits.Skip(1), (low, high) =>
            {
                double typical = limits.Length == 2 ? high / communities.Count : Math.Sqrt(low * high);
                return new Band(
                    network,
                    roots,
                    low,
                    high,
                    PenaltyOfAllBands / (limits.Length - 1) * Math.Pow(typical / network.Total, network.Alpha)
                );
            })];
        foreach (Column community in communities)
        {
            double volume = community.Nodes.Sum(node => strengths[node]);
            Array.Find(bands, band => band.High >= volume)!.Include(community.Nodes, volume);
            Array.ForEach(community.Nodes, node => start[node] = Math.Max(0, community.Value / volume));
        }

        Array.ForEach(bands, band => band.Reprice(start, lifts: true));
        rates = new Rates(strengths, bands, start);
    }

    private long FactorWork => scratch.PassWork * (scratch.Order / 4);

    /// <summary>Runs one round, and returns its work.</summary>
    public long Advance(CancellationToken stop)
    {
        rounds++;
        long work = ForEachBand((band, _) => band.Measure(), stop);
        for (int sweep = 0; sweep < SweepsPerRound; sweep++)
        {
            rates.Move();
            work += ForEachBand((band, _) => band.Reprice(rates.Change, lifts: true) + band.Measure(), stop);
        }

        rates.Move();
        return work
            + ForEachBand(
                (band, cone) =>
                    band.Reprice(rates.Change, lifts: false) + band.Project(cone, separates: rounds % 2 == 0, stop),
                stop
            );
    }

    /// <summary>
    /// The current duals, with the margins that make the kernel accept them, and the bound that it proved: infinity if
    /// none were found. Margins that the bands of small volume need serve the others too, so those go first.
    /// </summary>
    public (CopositiveStep Step, double Bound, long Work) Prove(double score, CancellationToken stop)
    {
        var step = new CopositiveStep(
            [.. rates.Duals],
            new double[network.NodeCount],
            [.. bands.Select(band => band.ToProof(scratch))]
        );
        (bool covered, long work) = (true, 0);
        for (int index = 0; index < bands.Length && covered; index++)
        {
            Band band = bands[index];
            band.WriteKernelMatrix(scratch);
            double[] costs = Array.ConvertAll(network.Strengths, strength =>
                strength * network.CutCost(Math.Clamp(strength, band.Low, band.High))
            );
            var repair = new MarginRepair(scratch, step.Margins, costs, stop);
            workers.Run(1, (cone, _) =>
                repair.RaiseWhereNeeded(
                    cone,
                    negligible: Math.Max(0.001 * score, 0.1 * (step.Duals.Sum() - score)) / bands.Length
                )
            );
            covered = false;
            for (int retry = 0; retry <= MaxRetries && !covered; retry++)
            {
                repair.RaiseAll();
                stop.ThrowIfCancellationRequested();
                covered =
                    step.Duals.Sum() + step.Margins.Sum() < Claim.MaxPrice
                    && CopositiveRule.Covers(network, step, index, factor);
                work += FactorWork;
            }

            work += repair.Work;
        }

        // The margins have grown since the earlier bands passed, and with them the kernel's allowance for rounding.
        double bound = covered ? CopositiveRule.ProvedBound(network, step, factor, stop) : double.PositiveInfinity;
        return (step, bound, work + bands.Length * FactorWork);
    }

    private long ForEachBand(Func<Band, ConeProjection, long> action, CancellationToken stop)
    {
        long work = 0;
        stop.ThrowIfCancellationRequested();
        workers.Run(bands.Length, (cone, index) => Interlocked.Add(ref work, action(bands[index], cone)));
        return work;
    }
}
