namespace ScaledNap.Validation.Reports;

/// <summary>
/// Pairs the communities of two partitions one to one, largest overlap first. A node differs unless its two communities
/// are paired.
/// </summary>
internal sealed class PartitionDifference
{
    public const int Unpaired = -1;

    public PartitionDifference(Partition left, Partition right)
    {
        (Left, Right) = (left, right);
        IEnumerable<int> nodes = Enumerable.Range(0, left.Graph.NodeCount);
        int[] partners = [.. Enumerable.Repeat(Unpaired, right.Count)];
        var taken = new bool[left.Count];
        foreach (
            ((int inLeft, int inRight), _) in nodes
                .CountBy(node => (left.CommunityOf(node), right.CommunityOf(node)))
                .OrderByDescending(overlap => overlap.Value)
        )
        {
            if (!taken[inLeft] && partners[inRight] == Unpaired)
            {
                (taken[inLeft], partners[inRight]) = (true, inLeft);
            }
        }

        Partners = partners;
        Nodes = [.. nodes.Where(node => partners[right.CommunityOf(node)] != left.CommunityOf(node))];
    }

    public Partition Left { get; }

    public Partition Right { get; }

    /// <summary>For each community on the right, its partner on the left, or <see cref="Unpaired"/>.</summary>
    public IReadOnlyList<int> Partners { get; }

    /// <summary>The nodes that differ, ascending.</summary>
    public IReadOnlyList<int> Nodes { get; }
}
