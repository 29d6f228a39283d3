namespace ScaledNap.Exact.Milp;

/// <summary>
/// U_cv, a ceiling on the internal weight of a community of volume v. In a set of k nodes, a node keeps inside at most
/// its loop and its k − 1 heaviest edges. A knapsack over the strengths finds the most that k nodes of volume v can
/// keep.
/// </summary>
internal sealed class WeightCeilings(Graph whole, CancellationToken cancellationToken)
{
    public const int Unreachable = -1;

    // Small sets are where the LP cheats most. Larger ones share one knapsack that ignores their size.
    private const int LargestCountedSize = 8;
    private const int None = int.MinValue / 2;

    private readonly int totalVolume = (int)whole.TotalVolume;
    private readonly bool[] mayHaveNoBoundary = VolumesOfWholeComponents(whole);

    /// <summary>
    /// By volume, for the sets that hold <paramref name="leader"/> and no earlier node; for all sets if it is null.
    /// </summary>
    public int[] For(int? leader)
    {
        int first = leader ?? 0;
        int[] kept = new int[totalVolume + 1];
        Array.Fill(kept, None);
        kept[0] = 0;
        for (int size = 1; size <= Math.Min(LargestCountedSize, whole.NodeCount - first); size++)
        {
            Raise(kept, MostKept(first, leader is not null, size), fromVolume: 0);
        }

        if (whole.NodeCount - first > LargestCountedSize)
        {
            int leastVolume = StrengthsFrom(first).Order().Take(LargestCountedSize + 1).Sum();
            Raise(kept, MostKept(first, leader is not null, size: null), leastVolume);
        }

        return [.. kept.Select(Ceiling)];
    }

    /// <summary>Kept strength counts each internal edge twice. A set with a boundary loses at least one unit.</summary>
    private int Ceiling(int mostKept, int volume)
    {
        if (mostKept < 0)
        {
            return Unreachable;
        }

        int mostInside = mayHaveNoBoundary[volume] ? volume : volume - 1;
        return Math.Min(mostKept, mostInside) / 2;
    }

    private static void Raise(int[] kept, int[] candidates, int fromVolume)
    {
        for (int volume = fromVolume; volume < candidates.Length; volume++)
        {
            kept[volume] = Math.Max(kept[volume], candidates[volume]);
        }
    }

    private static bool[] VolumesOfWholeComponents(Graph whole)
    {
        bool[] reached = new bool[(int)whole.TotalVolume + 1];
        reached[0] = true;
        foreach (CommunityScore component in Objective.ByCommunity(Partition.Components(whole), 1))
        {
            for (int volume = reached.Length - 1; volume >= component.Volume; volume--)
            {
                reached[volume] |= reached[volume - (int)component.Volume];
            }
        }

        return reached;
    }

    /// <summary>
    /// By volume, the most strength that a set of this size, or of any, keeps inside; negative where there is no such
    /// set.
    /// </summary>
    private int[] MostKept(int first, bool needsFirst, int? size)
    {
        int largestVolume = StrengthsFrom(first).OrderDescending().Take(size ?? int.MaxValue).Sum();

        // best[count][volume]; without a size there is one layer, which feeds itself.
        int step = size is null ? 0 : 1;
        var best = new int[(size ?? 0) + 1][];
        for (int count = 0; count < best.Length; count++)
        {
            best[count] = new int[largestVolume + 1];
            Array.Fill(best[count], None);
        }

        if (needsFirst)
        {
            best[step][Strength(first)] = Keeps(first, first, size);
        }
        else
        {
            best[0][0] = 0;
        }

        int firstOptional = needsFirst ? first + 1 : first;
        for (int node = firstOptional; node < whole.NodeCount; node++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int strength = Strength(node);
            int keeps = Keeps(node, first, size);
            for (int count = best.Length - 1; count >= step; count--)
            {
                int[] with = best[count];
                int[] without = best[count - step];
                for (int volume = largestVolume; volume >= strength; volume--)
                {
                    with[volume] = Math.Max(with[volume], without[volume - strength] + keeps);
                }
            }
        }

        return best[^1];
    }

    private int Keeps(int node, int first, int? size)
    {
        int earlier = whole.Neighbours(node).ToArray().Count(neighbour => neighbour < first);
        double[] weights = whole.Weights(node)[earlier..].ToArray();
        int partners = size - 1 ?? int.MaxValue;
        double heaviest = weights.OrderDescending().Take(partners).Sum();
        return (int)(2 * whole.Loop(node) + heaviest);
    }

    private IEnumerable<int> StrengthsFrom(int first) =>
        Enumerable.Range(first, whole.NodeCount - first).Select(Strength);

    private int Strength(int node) => (int)whole.Strength(node);
}
