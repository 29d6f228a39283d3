using System.Runtime.InteropServices;

namespace ScaledNap;

/// <summary>
/// How many nodes each community of one partition shares with each of another. Information is in nats.
/// </summary>
internal sealed class ContingencyTable
{
    private readonly Dictionary<(int First, int Second), int> overlaps = [];

    /// <summary>Nodes are matched by label, so the two graphs may number them differently.</summary>
    public ContingencyTable(Partition first, Partition second)
    {
        NodeCount = first.Graph.NodeCount;
        if (second.Graph.NodeCount != NodeCount)
        {
            throw new InputException($"one partition has {NodeCount} nodes and the other has {second.Graph.NodeCount}");
        }

        for (int node = 0; node < NodeCount; node++)
        {
            int twin = first.Graph == second.Graph ? node : second.Graph.IndexOf(first.Graph.Labels[node]);
            if (twin < 0)
            {
                throw new InputException($"only one of the partitions has the node '{first.Graph.Labels[node]}'");
            }

            CollectionsMarshal.GetValueRefOrAddDefault(
                overlaps,
                (first.CommunityOf(node), second.CommunityOf(twin)),
                out _
            )++;
        }

        (FirstSizes, SecondSizes) = (SizesOf(first), SizesOf(second));
    }

    public int NodeCount { get; }

    public int[] FirstSizes { get; }

    public int[] SecondSizes { get; }

    /// <summary>The cells that are not 0.</summary>
    public IEnumerable<int> Overlaps => overlaps.Values;

    public bool AreEqual => overlaps.Count == FirstSizes.Length && overlaps.Count == SecondSizes.Length;

    public static int[] SizesOf(Partition partition)
    {
        var sizes = new int[partition.Count];
        foreach (int community in partition.Membership)
        {
            sizes[community]++;
        }

        return sizes;
    }

    /// <summary>One cell's part of the mutual information: (n_ij / n)·ln(n·n_ij / (a_i·b_j)).</summary>
    public static double Information(double overlap, double firstSize, double secondSize, double nodeCount) =>
        overlap == 0 ? 0 : overlap / nodeCount * Math.Log(nodeCount * overlap / (firstSize * secondSize));

    public double MutualInformation() =>
        Math.Max(
            0,
            overlaps.Sum(cell =>
                Information(cell.Value, FirstSizes[cell.Key.First], SecondSizes[cell.Key.Second], NodeCount)
            )
        );

    /// <summary>A partition's entropy is the information that it shares with itself.</summary>
    public double MeanEntropy() =>
        FirstSizes.Concat(SecondSizes).Sum(size => Information(size, size, size, NodeCount)) / 2;
}
