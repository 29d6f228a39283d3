using System.Numerics;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Lemma 13: weighted groups of a cut's nodes. A community pays for the heaviest choice of disjoint groups that it
/// holds whole, so all communities together pay at most for the heaviest choice of all.
/// </summary>
internal sealed class Packing
{
    public const int MaxNodes = 31;
    public const int MaxGroups = 24;
    public const int MaxWeight = 1000;

    private readonly Group[] groups;

    /// <summary>For each group, the groups that share a node with it, itself included.</summary>
    private readonly int[] rivals;
    private int? capacity;

    public Packing(IEnumerable<Group> listed)
    {
        groups = [.. listed];
        RejectedException.Unless(groups.Length <= MaxGroups, "a packing has too many groups");
        rivals = new int[groups.Length];
        for (int group = 0; group < groups.Length; group++)
        {
            (int members, int weight) = groups[group];
            RejectedException.Unless(
                members > 0 && BitOperations.PopCount((uint)members) >= 2 && weight is > 0 and <= MaxWeight,
                "a group of a packing has fewer than two nodes, or a weight out of range"
            );
            for (int other = 0; other < groups.Length; other++)
            {
                rivals[group] |= (members & groups[other].Members) != 0 ? 1 << other : 0;
            }
        }
    }

    public IReadOnlyList<Group> Groups => groups;

    public int Capacity => capacity ??= WeightWithin(int.MaxValue);

    /// <summary>The heaviest choice of disjoint groups among these nodes.</summary>
    public int WeightWithin(int held)
    {
        int whole = 0;
        for (int group = 0; group < groups.Length; group++)
        {
            whole |= (groups[group].Members & ~held) == 0 ? 1 << group : 0;
        }

        return Heaviest(whole);
    }

    private int Heaviest(int open)
    {
        if (open == 0)
        {
            return 0;
        }

        int first = BitOperations.TrailingZeroCount(open);
        int others = open & ~(1 << first);
        int with = groups[first].Weight + Heaviest(open & ~rivals[first]);
        return (others & rivals[first]) == 0 ? with : Math.Max(with, Heaviest(others));
    }

    /// <summary>Bit k of the members stands for the k-th node of the cut.</summary>
    internal readonly record struct Group(int Members, int Weight);
}
