namespace ScaledNap;

/// <summary>
/// How far two divisions of the same nodes agree. AMI, NMI and ARI follow scikit-learn's default definitions.
/// </summary>
public static class Agreement
{
    /// <summary>
    /// Adjusted mutual information, with the arithmetic mean: 1 for equal partitions, 0 on average for random ones.
    /// </summary>
    /// <exception cref="InputException">The partitions are not of the same nodes.</exception>
    public static double Ami(Partition first, Partition second)
    {
        var table = new ContingencyTable(first, second);
        if (table.AreEqual)
        {
            return 1;
        }

        // Against one community, or against lone nodes, every shuffle shares the same information.
        if (Math.Min(first.Count, second.Count) == 1 || Math.Max(first.Count, second.Count) == table.NodeCount)
        {
            return 0;
        }

        double expected = ChanceInformation.Expected(table.FirstSizes, table.SecondSizes, table.NodeCount);
        return (table.MutualInformation() - expected) / (table.MeanEntropy() - expected);
    }

    /// <summary>
    /// Normalised mutual information, with the arithmetic mean, in [0, 1]. It favours many small communities.
    /// </summary>
    /// <exception cref="InputException">The partitions are not of the same nodes.</exception>
    public static double Nmi(Partition first, Partition second)
    {
        var table = new ContingencyTable(first, second);
        return table.AreEqual ? 1 : table.MutualInformation() / table.MeanEntropy();
    }

    /// <summary>
    /// The adjusted Rand index: 1 for equal partitions, 0 on average for random ones, and never below −0.5.
    /// </summary>
    /// <exception cref="InputException">The partitions are not of the same nodes.</exception>
    public static double Ari(Partition first, Partition second)
    {
        var table = new ContingencyTable(first, second);
        if (table.AreEqual)
        {
            return 1;
        }

        // Products of pair counts outgrow 64 bits near 100,000 nodes.
        (Int128 both, Int128 inFirst, Int128 inSecond, Int128 all) = (
            Pairs(table.Overlaps),
            Pairs(table.FirstSizes),
            Pairs(table.SecondSizes),
            Pairs([table.NodeCount])
        );
        return (double)(2 * (both * all - inFirst * inSecond))
            / (double)((inFirst + inSecond) * all - 2 * inFirst * inSecond);
    }

    /// <summary>
    /// Yang and Leskovec's average best-match F1, in [0, 1]: each side's mean F1 with its best match on the other,
    /// averaged.
    /// </summary>
    /// <param name="found">The partition to judge.</param>
    /// <param name="truth">
    /// Sets of node indices, which may overlap and need not cover the graph. Empty sets are skipped.
    /// </param>
    /// <exception cref="InputException">An index is no node, or the truth has no node.</exception>
    public static double F1(Partition found, IEnumerable<IEnumerable<int>> truth)
    {
        int[] sizes = ContingencyTable.SizesOf(found);
        var bestOfFound = new double[found.Count];
        var bestOfTruth = new List<double>();
        foreach (HashSet<int> known in truth.Select(nodes => nodes.ToHashSet()).Where(nodes => nodes.Count > 0))
        {
            double best = 0;
            foreach ((int community, int shared) in known.CountBy(CommunityOf))
            {
                double match = 2.0 * shared / (sizes[community] + known.Count);
                bestOfFound[community] = Math.Max(bestOfFound[community], match);
                best = Math.Max(best, match);
            }

            bestOfTruth.Add(best);
        }

        return bestOfTruth.Count > 0
            ? (bestOfTruth.Average() + bestOfFound.Average()) / 2
            : throw new InputException("the truth has no communities");

        int CommunityOf(int node) =>
            (uint)node < found.Graph.NodeCount
                ? found.CommunityOf(node)
                : throw new InputException(
                    $"the truth names node {node}, and the graph has {found.Graph.NodeCount} nodes"
                );
    }

    private static long Pairs(IEnumerable<int> sizes) => sizes.Sum(size => (long)size * (size - 1) / 2);
}
