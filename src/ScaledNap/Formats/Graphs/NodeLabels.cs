using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Graphs;

/// <summary>
/// Gives distinct labels to the nodes of a file that has both ids and labels. Nodes that share a label are never
/// merged.
/// </summary>
internal static class NodeLabels
{
    public static string[] Choose(SourceText source, List<string> ids, IReadOnlyDictionary<int, string>? declared)
    {
        if (declared is null || declared.Count == 0)
        {
            return [.. ids];
        }

        string[] labels =
        [
            .. ids.Select(
                (id, node) =>
                    declared.TryGetValue(node, out string? label) && !string.IsNullOrWhiteSpace(label) ? label : id
            ),
        ];
        Dictionary<string, int> uses = labels.CountBy(label => label).ToDictionary();
        int[] sharing = [.. Enumerable.Range(0, labels.Length).Where(node => uses[labels[node]] > 1)];
        if (sharing.Length == 0)
        {
            return labels;
        }

        // Labels that mostly repeat are classes, not names.
        if (2 * uses.Count <= labels.Length)
        {
            source.Note($"{sharing.Length} nodes share their labels with others, so all nodes go by their ids");
            return [.. ids];
        }

        foreach (int node in sharing)
        {
            do
            {
                labels[node] += $" ({ids[node]})";
            } while (!uses.TryAdd(labels[node], 1));
        }

        source.Note(
            $"{sharing.Length} nodes share their labels with others and stay apart, with their ids added: "
                + $"{Wording.List(sharing.Select(node => labels[node]))}"
        );
        return labels;
    }
}
