using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Exact.Pricing.Rules;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// The volumes that a block leaf leaves to the search. Matrices are weakest on small sets and induction is strongest
/// there, so the search takes as much as it can afford. The relaxation knows those sets as columns.
/// </summary>
internal sealed class SmallVolumes(SearchContext context)
{
    private const double Growth = 1.2;
    private const int WalkPatience = 4;

    private readonly HashSet<Column> known = [];
    private readonly Dictionary<int, List<Column>> byFirstNode = [];

    /// <summary>The greatest volume that the search takes, or 0.</summary>
    public double Limit { get; private set; }

    /// <summary>The slack with which a pass reached the limit.</summary>
    public double Slack { get; private set; }

    /// <summary>Whether the search reaches so far that the matrices would have next to nothing to add.</summary>
    public bool TakesAll => Limit > context.Network.Strengths.Sum() / 2;

    public PayingPass Pass { get; } = new(context);

    public IEnumerable<Column> StartingIn(int[] nodes) =>
        nodes.SelectMany(node => byFirstNode.GetValueOrDefault(node) ?? []);

    /// <summary>
    /// Chooses the limit for a pass of this much work, at the best prices plus this slack.
    /// </summary>
    public void Choose(double slack, long work)
    {
        Network network = context.Network;
        Findings findings = context.Findings;
        LeafStep best = findings.UncutPrices ?? new(Incumbent.SharesOf(findings.Incumbent.Communities, network), []);
        double earlier = Limit;
        Limit = network.Strengths.Sum() / Growth;
        double reached = Probe(
            best.WithSlack(slack, network),
            Math.Max(2 * network.LeastStrength, earlier / Growth / Growth),
            work
        );
        Limit = reached > 0 ? reached : earlier / 2;
        Slack = slack;
        Keep(findings.Incumbent.Communities);
    }

    /// <summary>The greatest volume for which a pass ends within this much work.</summary>
    private double Probe(LeafStep prices, double first, long work)
    {
        double reached = 0;
        long left = work;
        for (double next = first; left > 0 && next < Limit; next *= Growth)
        {
            var claim = new Claim(new Branch(context.Network, []), prices, next);
            var search = new ExactSearch(claim, context.Tools);
            while (!claim.IsProved && search.Work < left)
            {
                search.Advance();
            }

            if (!claim.IsProved)
            {
                break;
            }

            reached = next;
            Keep(search.Found);
            Pass.DeepenTo(search.RootBudget);
            prices = claim.ToLeaf();
            left -= search.Work;

            // While passes are short, longer strides save many of them.
            next *= search.Work < work / 10 ? Growth : 1;
        }

        return reached;
    }

    /// <summary>Keeps those of small volume, and returns them.</summary>
    public List<Column> Keep(IEnumerable<Column> found)
    {
        double[] strengths = context.Network.Strengths;
        List<Column> small = [.. found.Where(column => column.Nodes.Sum(node => strengths[node]) <= Limit)];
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
