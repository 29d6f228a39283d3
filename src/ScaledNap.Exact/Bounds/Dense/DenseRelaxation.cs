using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Numerics;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// The relaxation of a whole network in which each node is a block, so that each pair of nodes has a free entry. It
/// runs the alternating direction method of multipliers, and each node is covered once by the bands and small columns.
/// </summary>
internal sealed class DenseRelaxation : IRelaxation
{
    /// <summary>
    /// The duals, lifts and wedges are cheap beside a projection, so they settle among themselves first.
    /// </summary>
    private const int SweepsPerRound = 4;

    /// <summary>A higher penalty leaves less to repair, but the duals fall more slowly.</summary>
    private const double Penalty = 0.2;

    // What a projection leaves negative must be repaired, so it resolves this share of the gap, within a range.
    private const double ResolvedShare = 0.05;
    private const double FinestResolution = 1e-4;
    private const double CoarsestResolution = 0.005;

    private readonly Band[] bands;
    private readonly Settings settings;
    private readonly Workers<ProjectionRoom> workers;

    /// <summary>
    /// Starts from these duals, and from where an earlier relaxation ended or else from the best partition.
    /// </summary>
    public DenseRelaxation(
        SearchContext context,
        double[] limits,
        double[] firstDuals,
        double[] floors,
        DenseRelaxation? earlier
    )
    {
        Network network = context.Network;
        settings = context.Settings;
        Incumbent incumbent = context.Findings.Incumbent;
        Crew crew = context.Meter.Crew;
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        var start = new StartingPoint(network, incumbent);
        Region = new RegionGraph(network, nodes, incumbent, maxBlocks: nodes.Length, context.Meter);
        Columns = new SmallColumns(Region, floors);
        Duals = [.. firstDuals.Zip(floors, Math.Max)];
        bands = new Band[limits.Length - 1];
        for (int index = 0; index < bands.Length; index++)
        {
            var graph = new BandGraph(Region, BlockRule.LowOf(network, limits, index), limits[index + 1]);
            bands[index] = new Band(graph, PenaltyOf(graph, start), crew, settings);
        }

        int order = bands[0].Order;
        double wanted = double.MinNumber(CoarsestResolution, ResolvedShare * context.Findings.Gap);
        double resolution = Math.Max(FinestResolution, wanted);
        workers = new Workers<ProjectionRoom>(crew, () => new ProjectionRoom(order, resolution, crew));
        ForEachBand(context.Meter, (band, room) =>
        {
            if (earlier is null)
            {
                return band.Start(start, Duals) + band.Project(room, separates: false, context.Meter.Stop);
            }

            Band nearest = earlier.NearestTo(band);
            int heirs = bands.Count(other => earlier.NearestTo(other) == nearest);
            long work = band.Resume(nearest, 1.0 / heirs, Duals, start);
            settings.Count(Mechanism.Resuming, work, found: 1);
            return work;
        });
    }

    public RegionGraph Region { get; }

    public double[] Duals { get; }

    public SmallColumns Columns { get; }

    public int Rounds { get; private set; }

    public IEnumerable<BandMatrix> Matrices() =>
        bands.Select(band => new BandMatrix(band.Graph, band.ToProof(Duals), Duals));

    public void Advance(WorkMeter meter)
    {
        Rounds++;

        for (int sweep = 0; sweep < SweepsPerRound; sweep++)
        {
            ForEachBand(meter, (band, _) => band.Sweep(Duals));
            meter.Spend(MoveDuals());
        }

        ForEachBand(meter, (band, room) =>
            band.Sweep(Duals) + band.Project(room, settings.Uses(Mechanism.Wedges), meter.Stop)
        );
    }

    private Band NearestTo(Band other)
    {
        double middle = Math.Sqrt(other.Graph.Low) * Math.Sqrt(other.Graph.High);
        return Array.Find(bands, band => band.Graph.High >= middle) ?? bands[^1];
    }

    /// <summary>
    /// Makes the eigenvalues of the band's mixture about as large as those of its slack. The lower a band starts, the
    /// dearer is its repair, so the higher is its penalty.
    /// </summary>
    private double PenaltyOf(BandGraph graph, StartingPoint start)
    {
        Network network = Region.Network;
        double typical = Math.Clamp(start.MeanVolume, graph.Low, graph.High);
        double balanced = network.CutCost(typical) * typical / start.Persistence / Math.Sqrt(bands.Length);
        double costOfRepair = network.CutCost(graph.Low) / network.CutCost(start.MeanVolume);
        return Penalty * balanced * Math.Sqrt(costOfRepair);
    }

    /// <summary>Newton's step on each dual, towards a cover of 1. Returns the work done.</summary>
    private long MoveDuals()
    {
        foreach (Band band in bands.Where(band => band.Graph.Rise > 0 && settings.Uses(Mechanism.Tilts)))
        {
            band.Prices.Tilt(Duals);
            settings.Count(Mechanism.Tilts, Duals.Length, band.Graph.TiltedCount);
        }

        var stiffness = new double[Duals.Length];
        for (int node = 0; node < Duals.Length; node++)
        {
            double excess = -1;
            double fall = 0;
            foreach (Band band in bands)
            {
                (double cover, double ofBand) = band.Prices.CoverOf(node);
                excess += cover;
                fall += ofBand;
            }

            stiffness[node] = 1 / fall;
            Duals[node] += excess / fall;
        }

        return 40L * Duals.Length * bands.Length + Columns.Balance(Duals, stiffness);
    }

    private void ForEachBand(WorkMeter meter, Func<Band, ProjectionRoom, long> action)
    {
        long work = 0;
        workers.Run(bands.Length, (room, index) => Interlocked.Add(ref work, action(bands[index], room)));
        meter.Spend(work);
    }
}
