using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing.Walks;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules;

/// <summary>Keeps each set that gains as a column, and raises its nodes' duals until it does not.</summary>
internal sealed class DualRaiser(Claim claim, ColumnMaker maker, TabuPricer walks, WorkMeter meter)
{
    /// <summary>
    /// A set that is raised to exactly its value would leave the rules no slack to close its case with.
    /// </summary>
    private const double Overshoot = 1.05;

    /// <summary>As a share of π^α, more than the kernel's allowance for rounding on most sets.</summary>
    private const double LeastRise = 1e-11;

    private const int WalkPatience = 3;

    private readonly List<Column> found = [];

    public IReadOnlyList<Column> Found => found;

    /// <summary>
    /// Takes a set that gains, or is too close to its price for the kernel to tell. A short walk first looks for the
    /// sets near it that gain most, since raising those settles many others. Returns the nodes whose duals rose.
    /// </summary>
    public List<int> Settle(int[] nodes)
    {
        (List<Column> better, long work) = walks.Search(
            claim.Prices,
            [nodes],
            new WalkRules(WalkPatience, Floor: 0, claim.GreatestVolume),
            meter.Stop
        );
        List<Column> parts = [];
        maker.AddParts(nodes, parts);
        List<int> raised = [];
        foreach (Column column in better.OrderByDescending(column => column.Gain(claim.Prices)).Union(parts))
        {
            found.Add(column);
            Raise(column);
            raised.AddRange(column.Nodes);
        }

        meter.Spend(1000 + work);
        return raised;
    }

    /// <summary>Makes sure that no node gains alone, which induction takes for granted.</summary>
    public void SettleSingleNodes()
    {
        for (int node = 0; node < claim.Network.NodeCount; node++)
        {
            while (claim.GainAtMost(node) > 0)
            {
                maker.AddParts([node], found);
                claim.Raise(node, Overshoot * claim.GainAtMost(node) + LeastRise * Scale(found[^1]));
            }
        }

        meter.Spend(60L * claim.Network.NodeCount);
    }

    private void Raise(Column column)
    {
        double rise = Overshoot * Math.Max(0, column.Gain(claim.Prices)) + LeastRise * Scale(column);
        foreach (int node in column.Nodes)
        {
            claim.Raise(node, rise / column.Nodes.Length);
        }
    }

    /// <summary>Bounds the terms of the column's gain, and grows with the number of additions behind it.</summary>
    private double Scale(Column column)
    {
        Network network = claim.Network;
        double volume = column.VolumeIn(network);
        double price = column.Nodes.Sum(node => Math.Abs(claim.Duals[node]));
        double arcs = column.Nodes.Sum(node => network.Links.NeighboursOf(node).Length);
        return (network.CutCost(volume) * volume + price) * (1 + arcs / 1000);
    }
}
