namespace ScaledNap.Heuristics;

/// <summary>Partitions as bare arrays, which give each node a community below the number of nodes.</summary>
internal static class Memberships
{
    public static int[] Singletons(int nodeCount)
    {
        var membership = new int[nodeCount];
        for (int node = 0; node < nodeCount; node++)
        {
            membership[node] = node;
        }

        return membership;
    }

    /// <summary>Drops the empty communities, and numbers the others in the order of their first nodes.</summary>
    public static int[] Renumber(ReadOnlySpan<int> membership, out int count)
    {
        var numberFromOne = new int[membership.Length];
        var renumbered = new int[membership.Length];
        count = 0;
        for (int node = 0; node < membership.Length; node++)
        {
            ref int number = ref numberFromOne[membership[node]];
            number = number == 0 ? ++count : number;
            renumbered[node] = number - 1;
        }

        return renumbered;
    }

    /// <summary>Gives each super-node the community of its nodes, which must all be in one.</summary>
    public static int[] Contract(int[] superNodeOf, int superNodeCount, ReadOnlySpan<int> membership)
    {
        int[] numbered = Renumber(membership, out _);
        var contracted = new int[superNodeCount];
        for (int node = 0; node < superNodeOf.Length; node++)
        {
            contracted[superNodeOf[node]] = numbered[node];
        }

        return contracted;
    }

    /// <summary>Gives each node the community of its super-node.</summary>
    public static int[] Expand(int[] superNodeOf, ReadOnlySpan<int> communityOfSuperNode)
    {
        var membership = new int[superNodeOf.Length];
        for (int node = 0; node < membership.Length; node++)
        {
            membership[node] = communityOfSuperNode[superNodeOf[node]];
        }

        return membership;
    }

    /// <summary>The same partition with any integers as names, numbered from 0.</summary>
    public static int[] Dense(int[] names)
    {
        var numbers = new Dictionary<int, int>();
        return Array.ConvertAll(names, name => numbers.TryAdd(name, numbers.Count) ? numbers.Count - 1 : numbers[name]);
    }
}
