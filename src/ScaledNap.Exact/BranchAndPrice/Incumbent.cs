using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>The best partition of one network so far.</summary>
internal sealed class Incumbent(Network network)
{
    private readonly ColumnMaker maker = new(network);

    public IReadOnlyList<Column> Communities { get; private set; } = [];

    public int[] Membership { get; } = new int[network.NodeCount];

    public double Value { get; private set; } = double.NegativeInfinity;

    /// <summary>Takes the partition, split into connected communities, if it is better by more than rounding.</summary>
    public bool Offer(int[] membership)
    {
        var communities = new List<Column>();
        foreach (List<int> nodes in Groups.Of(membership))
        {
            maker.AddParts([.. nodes], communities);
        }

        double value = communities.Sum(community => community.Value);
        if (!(value - 1e-13 * Math.Abs(value) > Value))
        {
            return false;
        }

        (Communities, Value) = (communities, value);
        for (int community = 0; community < communities.Count; community++)
        {
            foreach (int node in communities[community].Nodes)
            {
                Membership[node] = community;
            }
        }

        return true;
    }
}
