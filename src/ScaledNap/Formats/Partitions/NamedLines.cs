using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Partitions;

/// <summary>Lines of many nodes whose communities are named below them or at their start.</summary>
internal sealed class NamedLines(PartitionSource file)
{
    private readonly SourceText source = file.Text;
    private readonly NodeFinder finder = file.Finder;
    private readonly int nodeCount = file.Graph.NodeCount;

    /// <summary>Null for rows of any other form.</summary>
    public List<Listing>? Read(List<TableRow> rows) => ReadNamedVector(rows) ?? ReadCircles(rows);

    // R prints a named vector as a line of names, a line of their values, and so on.
    private List<Listing>? ReadNamedVector(List<TableRow> rows)
    {
        TableRow[][] pairs = [.. rows.Chunk(2)];
        if (rows[0].Width <= 2 || !pairs.All(pair => pair is [var names, var values] && names.Width == values.Width))
        {
            return null;
        }

        string[] labels = [.. pairs.SelectMany(pair => pair[0].Cells)];
        return labels.Length == nodeCount && finder.Count(labels) == nodeCount
            ? Listing.Of(
                finder,
                pairs.SelectMany(pair => pair[0].Cells.Select((label, at) => (label, pair[1][at], pair[0].Line)))
            )
            : null;
    }

    // SNAP's circles: a line for each community, which starts with its name.
    private List<Listing>? ReadCircles(List<TableRow> rows)
    {
        (string Label, string Circle, int Line)[] members =
        [
            .. rows.SelectMany(row =>
                row.Cells.Skip(1).Where(cell => cell.Length > 0).Select(cell => (cell, row[0], row.Line))
            ),
        ];
        ILookup<bool, (string Label, string Circle, int Line)> known = members.ToLookup(member =>
            finder.IsNode(member.Label)
        );
        bool areCircles =
            rows.TrueForAll(row => row[0].Length > 0 && !finder.IsNode(row[0]))
            && rows.DistinctBy(row => row[0]).Count() == rows.Count
            && rows.Exists(row => row.Cells.Count(finder.IsNode) > 1)
            && known[true].Count() > 2 * known[false].Count()
            && !(rows.Count >= nodeCount && rows.TrueForAll(row => row.Width == rows[0].Width));
        if (!areCircles)
        {
            return null;
        }

        source.Note(
            $"took each line for a community, and its first cell, such as {Wording.Quote(rows[0][0])}, for a name"
        );
        if (!file.IsCover || !known[false].Any())
        {
            return Listing.Of(finder, members);
        }

        // SNAP's circles include friends who have no edge, and so are not in the graph file.
        string[] strangers = [.. known[false].Select(member => member.Label).Distinct()];
        source.Note(
            $"left out {Wording.Count(strangers.Length, "member")} that the graph lacks: {Wording.List(strangers)}"
        );
        return Listing.Of(finder, known[true]);
    }
}
