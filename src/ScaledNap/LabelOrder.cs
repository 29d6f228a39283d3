namespace ScaledNap;

/// <summary>
/// Sorts nodes by the ordinal order of their labels. Comparing millions of strings misses the cache each time, so a few
/// characters at a time are packed into numbers, and only ties look further.
/// </summary>
internal static class LabelOrder
{
    private const int CharactersPerKey = 4;
    private const int FewNodes = 8;
    private const int LongestPrefix = 128;

    public static int[] Of(string[] labels)
    {
        int[] nodes = [.. Enumerable.Range(0, labels.Length)];
        Comparison<int> byLabel = (one, other) => string.CompareOrdinal(labels[one], labels[other]);
        Sort(labels, nodes, new ulong[nodes.Length], 0, byLabel);
        return nodes;
    }

    /// <summary>The labels of these nodes agree before the offset.</summary>
    private static void Sort(string[] labels, Span<int> nodes, Span<ulong> keys, int offset, Comparison<int> byLabel)
    {
        if (nodes.Length <= FewNodes || offset >= LongestPrefix)
        {
            nodes.Sort(byLabel);
            return;
        }

        for (int position = 0; position < nodes.Length; position++)
        {
            keys[position] = KeyOf(labels[nodes[position]], offset);
        }

        keys.Sort(nodes);
        int start = 0;
        while (start < nodes.Length)
        {
            int ties = keys[start..].IndexOfAnyExcept(keys[start]);
            int end = ties < 0 ? nodes.Length : start + ties;
            Sort(labels, nodes[start..end], keys[start..end], offset + CharactersPerKey, byLabel);
            start = end;
        }
    }

    private static ulong KeyOf(string label, int offset)
    {
        ulong key = 0;
        for (int index = offset; index < offset + CharactersPerKey; index++)
        {
            key = (key << 16) | (index < label.Length ? label[index] : 0UL);
        }

        return key;
    }
}
