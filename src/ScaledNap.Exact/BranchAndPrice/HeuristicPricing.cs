using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>Chooses where tabu walks start for one master, and which of their sets become columns.</summary>
internal sealed class HeuristicPricing(Master master, SearchContext context)
{
    private const int ShortPatience = 20,
        LongPatience = 100,
        WalksPerBatch = 64;

    private readonly TabuPricer tabu = new(master.Network, context.Crew);
    private readonly SeededRandom random = new(master.Network.NodeCount);

    /// <summary>Short walks from the tightest columns and from every node. Returns the columns that gain.</summary>
    public (List<Column> Found, long Work) Quick(Claim claim) =>
        From(
            claim,
            [
                .. master.Tightest(claim.Network.NodeCount).Select(column => column.Nodes),
                .. Enumerable.Range(0, claim.Network.NodeCount).Select(node => new[] { node }),
            ]
        );

    public (List<Column> Found, long Work) From(Claim claim, List<int[]> starts) =>
        context.Tactics.HasFlag(Tactics.NoHeuristic)
            ? ([], 0)
            : tabu.Search(new Prices(claim.Duals, claim.Sets), starts, ShortPatience, 0, context.Stop);

    /// <summary>
    /// Long walks for about this much work, or less if many columns gain. It also returns the new sets that come
    /// closest to gaining: in the LP they push the duals away from the next violation, which an exact pass would find
    /// at far more cost.
    /// </summary>
    public (List<Column> Gaining, List<Column> Close, long Work) Thorough(Claim claim, long budget)
    {
        (Dictionary<Column, double> gains, long work) = LongWalks(claim, budget)();
        List<Column> best =
        [
            .. gains
                .Keys.Where(column => !master.Pool.IsActive(column))
                .OrderByDescending(column => gains[column])
                .Take(claim.Network.NodeCount / 2 + 1),
        ];
        return (best.FindAll(column => gains[column] > 0), best.FindAll(column => gains[column] <= 0), work);
    }

    /// <summary>
    /// Long walks that may run while the master is solved, since all that they need of it is copied before this
    /// returns. A set that is close to gaining now is likely to gain at the next duals.
    /// </summary>
    public Func<(Dictionary<Column, double> Gains, long Work)> LongWalks(Claim claim, long budget)
    {
        int nodes = claim.Network.NodeCount;
        List<Column> tight = master.Tightest(2 * nodes);
        Column[] used = [.. master.Relaxation!.Support.Select(use => use.Column)];
        return () =>
        {
            var prices = new Prices(claim.Duals, claim.Sets);
            var maker = new ColumnMaker(claim.Network);
            var gains = new Dictionary<Column, double>();
            double floor = 2 * Math.Min(0, maker.Gain(tight[^1], claim.Duals, claim.Sets));
            long work = 0;
            for (int gaining = 0; work < budget && gaining <= nodes / 2; )
            {
                int[][] starts = [.. Enumerable.Range(0, WalksPerBatch).Select(_ => RandomStart(tight, used))];
                (List<Column> found, long spent) = tabu.Search(prices, starts, LongPatience, floor, context.Stop);
                work += spent;
                foreach (Column column in found.Where(column => !gains.ContainsKey(column)))
                {
                    gaining += (gains[column] = maker.Gain(column, claim.Duals, claim.Sets)) > 0 ? 1 : 0;
                }
            }

            return (gains, work);
        };
    }

    /// <summary>
    /// A tight column or a ball around a node, often joined with or cut by the columns in use next to it.
    /// </summary>
    private int[] RandomStart(List<Column> tight, Column[] used)
    {
        Adjacency links = master.Network.Links;
        int[] model = tight[random.Next(tight.Count)].Nodes;
        List<int> nodes = random.Next(2) == 0 ? [.. model] : [random.Next(links.NodeCount)];
        HashSet<int> members = [.. nodes];
        int RandomNeighbour()
        {
            ReadOnlySpan<int> neighbours = links.NeighboursOf(nodes[random.Next(nodes.Count)]);
            return neighbours.IsEmpty ? nodes[0] : neighbours[random.Next(neighbours.Length)];
        }

        for (int steps = random.Next(1 + 3 * model.Length); steps > 0; steps--)
        {
            if (RandomNeighbour() is int neighbour && members.Add(neighbour))
            {
                nodes.Add(neighbour);
            }
        }

        for (int joins = random.Next(3); joins > 0; joins--)
        {
            int neighbour = RandomNeighbour(),
                share = random.Next(4);
            foreach (int node in Array.Find(used, column => column.Contains(neighbour))?.Nodes ?? [])
            {
                if (random.Next(3) <= share && members.Add(node))
                {
                    nodes.Add(node);
                }
            }
        }

        return [.. nodes];
    }
}
