using System.Runtime.InteropServices;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Columns;

/// <summary>The best partition of one network so far.</summary>
internal sealed class Incumbent(Branch root)
{
    private readonly ColumnMaker maker = new(root);

    public IReadOnlyList<Column> Communities { get; private set; } = [];

    public int[] Membership { get; } = new int[root.Network.NodeCount];

    public double Value { get; private set; } = double.NegativeInfinity;

    /// <summary>
    /// Splits the partition into connected communities if the limits allow, and takes them in each region where they
    /// are better. Returns
    /// whether that gained more than rounding. A partition that the root does not allow is left out.
    /// </summary>
    public bool Offer(int[] membership)
    {
        var communities = new List<Column>();
        foreach (List<int> nodes in Groups.Of(membership))
        {
            maker.AddParts([.. nodes], communities);
        }

        if (
            !root.Limits.AllowCount(communities.Count)
            || !communities.TrueForAll(community => root.Allows(community.Nodes))
        )
        {
            return false;
        }

        if (Communities.Count == 0)
        {
            List<Column> first = [];
            communities.ForEach(community => Put(first, first.Count, community));
            Communities = first;
            Value = first.Sum(community => community.Value);
            return true;
        }

        communities.RemoveAll(community => community.Equals(CommunityOf(community.Nodes[0])));
        Column[] changed =
        [
            .. communities
                .SelectMany(community => community.Nodes)
                .Select(node => Membership[node])
                .Distinct()
                .Select(number => Communities[number]),
        ];
        (List<Column> old, List<Column> better) = Regions.Improvements(changed, communities);

        // The better regions alone may make too many communities, or too few.
        return Replace(old, better) || (root.Limits.HasCount && Replace(changed, communities));
    }

    public Column CommunityOf(int node) => Communities[Membership[node]];

    /// <summary>A community's edges, as half its degrees, in the mean that weighs each by that number.</summary>
    public double TypicalEdges()
    {
        Adjacency links = root.Network.Links;
        var degrees = new double[Communities.Count];
        for (int node = 0; node < Membership.Length && degrees.Length > 0; node++)
        {
            degrees[Membership[node]] += links.NeighboursOf(node).Length;
        }

        return degrees.Sum(degree => degree * degree) / Math.Max(1, links.Neighbours.Length) / 2;
    }

    /// <summary>Takes the other's partition if it is better.</summary>
    public void Follow(Incumbent other)
    {
        if (other.Value > Value)
        {
            Communities = other.Communities;
            Value = other.Value;
            other.Membership.CopyTo(Membership, 0);
        }
    }

    /// <summary>Each community's value, shared out among its nodes by their strengths.</summary>
    public static double[] SharesOf(IReadOnlyList<Column> communities, Network network)
    {
        var shares = new double[network.NodeCount];
        foreach (Column community in communities)
        {
            double volume = community.VolumeIn(network);
            Array.ForEach(community.Nodes, node => shares[node] = community.Value * network.Strengths[node] / volume);
        }

        return shares;
    }

    /// <summary>
    /// Puts other columns on the nodes of some communities, if they are worth more by more than rounding.
    /// </summary>
    public bool Replace(IReadOnlyList<Column> old, IReadOnlyList<Column> better)
    {
        double rise = better.Sum(column => column.Value) - old.Sum(column => column.Value);
        bool isCurrent = old.All(column => CommunityOf(column.Nodes[0]).Equals(column));
        bool coversSame = old.SelectMany(column => column.Nodes)
            .Order()
            .SequenceEqual(better.SelectMany(column => column.Nodes).Order());
        bool isAllowed =
            root.Limits.AllowCount(Communities.Count - old.Count + better.Count)
            && better.All(column => root.Allows(column.Nodes));
        if (!(rise > 1e-13 * Math.Abs(Value) && isCurrent && coversSame && isAllowed))
        {
            return false;
        }

        // The new communities take the old ones' numbers, and the last ones fill the numbers that are left over.
        // All memory is taken first, so that running out of it cannot leave a change half made.
        List<Column> communities = new(Communities.Count + better.Count);
        communities.AddRange(Communities);
        int[] freed = [.. old.Select(column => Membership[column.Nodes[0]]).Order()];
        for (int index = 0; index < better.Count; index++)
        {
            Put(communities, index < freed.Length ? freed[index] : communities.Count, better[index]);
        }

        for (int index = freed.Length - 1; index >= better.Count; index--)
        {
            int number = freed[index];
            if (number < communities.Count - 1)
            {
                Put(communities, number, communities[^1]);
            }

            communities.RemoveAt(communities.Count - 1);
        }

        Communities = communities;
        Value += rise;
        return true;
    }

    private void Put(List<Column> communities, int number, Column column)
    {
        CollectionsMarshal.SetCount(communities, Math.Max(communities.Count, number + 1));
        communities[number] = column;
        foreach (int node in column.Nodes)
        {
            Membership[node] = number;
        }
    }
}
