using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// The volumes that a block leaf leaves to the search. Matrices are weakest on small sets and induction is strongest
/// there, so the search takes as much as it can afford. The relaxation knows those sets as columns.
/// </summary>
internal sealed class SmallVolumes(SearchContext context)
{
    /// <summary>A search that reaches this share of the volume leaves the matrices next to nothing to add.</summary>
    private const double MostShare = 0.5;

    private const int WalkPatience = 4;

    private readonly HashSet<Column> known = [];
    private readonly Dictionary<int, List<Column>> byFirstNode = [];

    /// <summary>The greatest volume that the search takes, or 0.</summary>
    public double Limit { get; private set; }

    /// <summary>
    /// The duals at which the search reached the limit, for the nodes that it had to pay for; 0 for the others.
    /// </summary>
    public double[] Floors { get; } = new double[context.Network.NodeCount];

    /// <summary>The same for all nodes.</summary>
    public double[] Prices { get; private set; } = [];

    /// <summary>What the search paid to reach the limit.</summary>
    public double Paid { get; private set; }

    public bool TakesAll => Limit >= GreatestLimit && !context.Tactics.HasFlag(Tactics.BlocksFirst);

    /// <summary>Whether most of the best partition's score is in communities of at most twice the limit.</summary>
    public bool IsNearTheCommunities => ScoreOfVolumesUpTo(2 * Limit) > ScoreOfVolumesUpTo(double.MaxValue) / 2;

    public PayingPass Pass { get; } = new(context);

    private double GreatestLimit { get; } = MostShare * context.Network.Strengths.Sum();

    public IEnumerable<Column> StartingIn(int[] nodes) =>
        nodes.SelectMany(node => byFirstNode.GetValueOrDefault(node) ?? []);

    /// <summary>
    /// Sets the limit to what a pass reaches with about this much work, paying at most this share of the score where it
    /// runs long. All nodes get the slack beforehand.
    /// </summary>
    public void Choose(double share, long work, double slack = 0)
    {
        Network network = context.Network;
        Findings findings = context.Findings;
        LeafStep prices = findings.UncutPrices ?? new(Incumbent.SharesOf(findings.Incumbent.Communities, network), []);
        var claim = new Claim(new Branch(network, []), prices.WithSlack(slack, network), GreatestLimit);
        Pass.MaxShare = share;

        // The more it may pay, the more bands it passes, and the less each may take.
        Pass.RootBudget = (long)(2 * work / (1 + 20 * share) / network.NodeCount);
        Limit = 0;
        Paid = 0;
        Array.Clear(Floors);
        IReadOnlyList<Column> found = [];
        foreach (ExactSearch search in Pass.Run(claim))
        {
            found = search.Found;
            if (search.LeastOpenVolume > Math.Max(Limit + 1, network.LeastStrength))
            {
                Limit = Math.Min(GreatestLimit, search.LeastOpenVolume - 1);
                Paid = Pass.Paid;
                SetFloors(claim);
            }

            if (search.Work > 3 * work)
            {
                break;
            }
        }

        Pass.MaxShare = double.PositiveInfinity;
        Keep([.. found, .. findings.Incumbent.Communities]);
    }

    private double VolumeOf(Column column) => column.Nodes.Sum(node => context.Network.Strengths[node]);

    private double ScoreOfVolumesUpTo(double volume) =>
        context
            .Findings.Incumbent.Communities.Where(each => VolumeOf(each) <= volume)
            .Sum(each => Math.Abs(each.Value));

    private void SetFloors(Claim claim)
    {
        Prices = [.. claim.Duals.Select(dual => Math.Max(0, dual))];
        for (int node = 0; node < Floors.Length; node++)
        {
            Floors[node] = Pass.Payments[node] > 0 ? Math.Max(0, claim.Duals[node]) : 0;
        }
    }

    /// <summary>Keeps those of small volume, and returns them.</summary>
    public List<Column> Keep(IEnumerable<Column> found)
    {
        List<Column> small = [.. found.Where(column => VolumeOf(column) <= Limit)];
        foreach (Column column in small.Where(known.Add))
        {
            byFirstNode.TryAdd(column.Nodes[0], []);
            byFirstNode[column.Nodes[0]].Add(column);
        }

        return small;
    }

    /// <summary>Walks from the region's nodes for small sets that gain at its duals, or nearly.</summary>
    public List<Column> Walk(RegionRelaxation relaxation, double[] duals)
    {
        if (Limit == 0)
        {
            return [];
        }

        relaxation.CopyDualsTo(duals);
        int[][] starts = [.. relaxation.Region.Nodes.Select(node => new[] { node }), .. relaxation.UsedColumns()];
        double floor = -0.05 * relaxation.Duals.Average();
        return Keep(context.Tools.Walk(new Prices(duals, []), starts, WalkPatience, floor));
    }
}
