namespace ScaledNap.Exact.Columns;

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

    /// <summary>A name for each node: the first of the columns that holds it, or a name of its own.</summary>
    public static int[] FirstHolders(IEnumerable<Column> columns, int nodeCount)
    {
        int[] names = [.. Enumerable.Range(0, nodeCount).Select(node => ~node)];
        foreach ((int index, Column column) in columns.Index())
        {
            foreach (int node in column.Nodes)
            {
                if (names[node] < 0)
                {
                    names[node] = index;
                }
            }
        }

        return names;
    }
}
