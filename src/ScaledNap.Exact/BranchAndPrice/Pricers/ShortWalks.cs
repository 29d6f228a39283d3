using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Exact.Pricing.Walks;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Pricers;

/// <summary>Heuristic pricing: short tabu walks from the master's tightest columns, and from every node.</summary>
internal sealed class ShortWalks(IMaster master, PricingTools tools) : IPricer
{
    private const int Patience = 20;

    public IReadOnlyList<Column> Price(Claim claim)
    {
        int nodes = claim.Network.NodeCount;
        IEnumerable<int[]> singles = Enumerable.Range(0, nodes).Select(node => new[] { node });
        return From([.. master.Tightest(nodes).Select(column => column.Nodes), .. singles], claim.Prices, tools);
    }

    public static List<Column> From(IEnumerable<int[]> starts, Prices prices, PricingTools tools) =>
        tools.Tactics.HasFlag(Tactics.NoHeuristic) ? [] : tools.Walk(prices, starts, new WalkRules(Patience, Floor: 0));
}
