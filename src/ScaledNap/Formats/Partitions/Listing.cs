namespace ScaledNap.Formats.Partitions;

/// <summary>A file's statement that a node is in a community.</summary>
/// <param name="Node">The node's index.</param>
/// <param name="Community">The community's name in the file.</param>
/// <param name="Line">Where it is stated; 0 where that is not known.</param>
internal readonly record struct Listing(int Node, string Community, int Line)
{
    public static List<Listing> Of(NodeFinder finder, IEnumerable<(string Label, string Community, int Line)> entries)
    {
        (string Label, string Community, int Line)[] all = [.. entries];
        return
        [
            .. finder
                .Find([.. all.Select(entry => (entry.Label, entry.Line))])
                .Zip(all, (node, entry) => new Listing(node, entry.Community, entry.Line)),
        ];
    }
}
