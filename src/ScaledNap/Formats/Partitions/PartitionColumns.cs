using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Partitions;

/// <summary>A table whose header names a column of communities, such as Gephi's table of nodes.</summary>
internal static class PartitionColumns
{
    private const int MaxTitleRows = 20;
    private static readonly string[] NodeNames = ["node", "label", "name", "vertex", "nodeid", "id"];
    private static readonly string[] CommunityNames =
    [
        "community",
        "cluster",
        "modularityclass",
        "membership",
        "module",
        "partition",
        "group",
        "block",
        "class",
        "comm",
        "truth",
        "club",
    ];

    /// <summary>The index of the best name for a column of communities, or −1.</summary>
    public static int Community(string[] names)
    {
        string[] bare = [.. names.Take(TableSample.MaxRows).Select(Spelling.Bare)];
        return CommunityNames
            .Select(word =>
                Array.FindIndex(bare, name => name == word || name == word + "id" || name == word + "label")
            )
            .FirstOrDefault(column => column >= 0, -1);
    }

    /// <summary>Null when no row is such a header.</summary>
    public static List<Listing>? Read(SourceText source, NodeFinder finder, List<TableRow> rows)
    {
        int index = rows[..Math.Min(rows.Count - 1, MaxTitleRows)]
            .FindLastIndex(row =>
                Community(row.Cells) >= 0 && !row.Cells.Any(Numbers.IsNumber) && !IsPair(row, finder)
            );
        if (index < 0)
        {
            return null;
        }

        List<TableRow> body = rows[(index + 1)..];

        // R's write.table gives no name to the column of row names.
        string[] names = body.TrueForAll(row => row.Width == rows[index].Width + 1)
            ? ["", .. rows[index].Cells]
            : rows[index].Cells;
        int community = Community(names);
        int[] others =
        [
            .. Enumerable.Range(0, Math.Min(names.Length, TableSample.MaxRows)).Where(column => column != community),
        ];
        if (others.Length == 0)
        {
            return MembershipVector.Read(source, finder.Graph, [.. body.Select(row => (row[0], row.Line))]);
        }

        // A column that is named for nodes beats row numbers, even where those happen to be labels too.
        int Rank(int column) =>
            Array.IndexOf(NodeNames, Spelling.Bare(names[column])) is >= 0 and int rank
                ? rank
                : NodeNames.Length + (names[column].Length == 0 ? 1 : 0);
        int node = others
            .OrderBy(column => others.Length > 1 && names[column].Length == 0)
            .ThenByDescending(column => finder.Count([.. body.Select(row => row[column])]))
            .ThenBy(Rank)
            .First();
        if (body.Find(row => row.Width > names.Length) is TableRow wide)
        {
            throw source.Error(
                wide.Line,
                $"the row has {wide.Width} cells, but the header names {names.Length} columns; "
                    + "put quotes around a cell that contains the separator"
            );
        }

        if (
            body.Count > 0
            && SheetRows.IsUnit(body[0][node])
            && !finder.IsNode(body[0][node])
            && !Numbers.IsNumber(body[0][community])
        )
        {
            source.Note($"skipped the units on line {body[0].Line}");
            body.RemoveAt(0);
        }

        return Listing.Of(finder, body.Select(row => (row[node], row[community], row.Line)));
    }

    // A node whose community is called "group" or "class".
    private static bool IsPair(TableRow row, NodeFinder finder) =>
        finder.IsNode(row[0]) && !NodeNames.Contains(Spelling.Bare(row[0]));
}
