using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// The relaxation of one region, by an augmented Lagrangian. Each node is covered once, by the vectors of the bands and
/// by columns of small volume. The multipliers of those rows are the duals, and rise where a node is covered more.
/// </summary>
internal sealed class RegionRelaxation
{
    /// <summary>
    /// How fast a dual rises with its node's cover, in units of what the node could add to its community.
    /// </summary>
    private const double Penalty = 0.5;

    /// <summary>
    /// The share of their step that the multipliers take each time. It falls, so that they end as an average: a few
    /// vectors show only a few directions at once, and multipliers that follow them closely fail in all the others.
    /// </summary>
    private const double FirstPace = 0.1;
    private const double LastPaceTimesSteps = 3;

    /// <summary>
    /// Noise keeps the vectors moving through all the directions in which the matrix is nearly singular.
    /// </summary>
    private const double FirstNoise = 0.12;
    private const double LastNoise = 0.06;

    private const int StepsPerSeparation = 15;

    private readonly int plannedSteps;
    private readonly double[] floors;
    private readonly double[] stepDuals;
    private readonly double[] penalties;
    private readonly double[] stiffness;
    private readonly List<(int[] Places, double Value)> columns = [];
    private readonly List<double> shares = [];
    private readonly HashSet<Column> known = [];

    /// <summary>Starts from the best partition, and from duals for all the network's nodes.</summary>
    public RegionRelaxation(RegionGraph region, BlockPlan plan, double[] firstDuals, double[] leastDuals)
    {
        plannedSteps = plan.Steps;
        double[] limits = plan.Limits;
        Region = region;
        floors = Array.ConvertAll(region.Nodes, node => leastDuals[node]);
        Duals = Array.ConvertAll(region.Nodes, node => Math.Max(leastDuals[node], firstDuals[node]));
        stepDuals = [.. Duals];
        stiffness = new double[region.Size];
        Dictionary<int, double> volumeOf = region
            .Communities.Index()
            .AggregateBy(entry => entry.Item, 0.0, (volume, entry) => volume + region.Strengths[entry.Index])
            .ToDictionary();
        Dictionary<int, int> axisOf = volumeOf
            .OrderByDescending(entry => entry.Value)
            .Index()
            .ToDictionary(entry => entry.Item.Key, entry => entry.Index);
        double[] volumes = Array.ConvertAll(region.Communities, community => volumeOf[community]);
        int[] axes = Array.ConvertAll(region.Communities, community => axisOf[community]);
        Bands =
        [
            .. Enumerable
                .Range(0, limits.Length - 1)
                .Select(band => new BandGraph(region, BlockRule.LowOf(region.Network, limits, band), limits[band + 1]))
                .Select(graph => new BandVectors(graph, plan.Rank, Duals, volumes, axes)),
        ];
        penalties =
        [
            .. region.Strengths.Select(
                (strength, at) => Penalty * strength * region.Network.CutCost(Math.Max(limits[0], volumes[at]))
            ),
        ];
    }

    public RegionGraph Region { get; }

    public BandVectors[] Bands { get; }

    /// <summary>By positions in the region.</summary>
    public double[] Duals { get; }

    public int Steps { get; private set; }

    /// <summary>Takes those that lie in the region.</summary>
    public void Add(IEnumerable<Column> candidates)
    {
        foreach (
            Column column in candidates
                .Where(each => Array.TrueForAll(each.Nodes, Region.PositionOf.ContainsKey))
                .Where(known.Add)
        )
        {
            columns.Add((Array.ConvertAll(column.Nodes, node => Region.PositionOf[node]), column.Value));
            shares.Add(0);
        }
    }

    public IEnumerable<int[]> UsedColumns() =>
        columns
            .Where((_, index) => shares[index] > 0.1)
            .Select(column => Array.ConvertAll(column.Places, at => Region.Nodes[at]));

    public void CopyDualsTo(double[] networkDuals)
    {
        for (int at = 0; at < Duals.Length; at++)
        {
            networkDuals[Region.Nodes[at]] = double.IsFinite(Duals[at]) ? Math.Min(1, Duals[at]) : 0;
        }
    }

    public void Step(WorkMeter meter)
    {
        long work = SetStepDuals();
        double done = (double)Steps / plannedSteps;
        float pace = (float)(FirstPace * Math.Pow(Math.Min(1, LastPaceTimesSteps / plannedSteps / FirstPace), done));
        float noise = (float)(FirstNoise * Math.Pow(LastNoise / FirstNoise, done));
        bool isSeparationDue = ++Steps % StepsPerSeparation == 0;
        meter.Crew.Run(Bands.Length, band =>
        {
            Interlocked.Add(ref work, Bands[band].Step(stepDuals, stiffness, pace, noise, meter.Crew));
            Interlocked.Add(ref work, isSeparationDue ? Bands[band].Separate() : 0);
        });
        for (int at = 0; at < Duals.Length; at++)
        {
            Duals[at] += pace * (stepDuals[at] - Duals[at]);
        }

        meter.Spend(work);
    }

    /// <summary>
    /// dual + penalty·(cover − 1), by one Newton step, since the cover itself falls as the dual rises.
    /// </summary>
    private long SetStepDuals()
    {
        for (int at = 0; at < Duals.Length; at++)
        {
            double cover = 0;
            double give = 0;
            foreach (BandVectors band in Bands)
            {
                BandGraph graph = band.Graph;
                double volume = Region.Strengths[at] * band.Squares[at] + graph.Unit * band.Rates.Company[at];
                cover += (graph.InterceptAt(at) * band.Squares[at] + graph.RiseAt(at) * volume) / graph.Height;
                give += graph.RiseAt(at) * graph.RiseAt(at) * graph.Unit * band.Rates.Give[at] / graph.Height;
            }

            double damping = 1 + penalties[at] * give;
            stiffness[at] = penalties[at] / damping;
            stepDuals[at] = (Duals[at] + penalties[at] * (cover - 1 + give * stepDuals[at])) / damping;
        }

        long work = 10L * Duals.Length * Bands.Length + BalanceColumns();
        for (int at = 0; at < Duals.Length; at++)
        {
            stepDuals[at] = Math.Max(floors[at], stepDuals[at]);
        }

        return work;
    }

    /// <summary>Gives each column in turn the share at which it no longer gains.</summary>
    private long BalanceColumns()
    {
        long entries = 0;
        for (int index = 0; index < columns.Count; index++)
        {
            Cover(columns[index].Places, shares[index]);
        }

        for (int index = 0; index < columns.Count; index++)
        {
            (int[] places, double gain) = columns[index];
            double resistance = 0;
            foreach (int at in places)
            {
                gain -= Math.Max(floors[at], stepDuals[at]);
                resistance += stiffness[at];
            }

            double change = Math.Max(-shares[index], gain / resistance);
            shares[index] += change;
            Cover(places, change);
            entries += places.Length + 4;
        }

        return 3 * entries;
    }

    private void Cover(int[] places, double share)
    {
        for (int position = 0; share != 0 && position < places.Length; position++)
        {
            stepDuals[places[position]] += stiffness[places[position]] * share;
        }
    }
}
