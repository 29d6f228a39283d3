namespace ScaledNap.Exact.BranchAndPrice;

internal static class Groups
{
    /// <summary>The indices that share a name, ascending, in the order of each name's first index.</summary>
    public static List<List<int>> Of(ReadOnlySpan<int> names)
    {
        var numbers = new Dictionary<int, int>();
        var groups = new List<List<int>>();
        for (int index = 0; index < names.Length; index++)
        {
            if (numbers.TryAdd(names[index], groups.Count))
            {
                groups.Add([]);
            }

            groups[numbers[names[index]]].Add(index);
        }

        return groups;
    }
}
