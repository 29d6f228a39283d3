using System.Text;
using ScaledNap.Formats.Graphs;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Partitions;

/// <summary>
/// Reads what a partition file states, in whichever form, without judging whether that is a partition.
/// </summary>
internal static class PartitionLoader
{
    public static List<Listing> Load(SourceText source, Graph graph)
    {
        var finder = new NodeFinder(source, graph);

        // A label may start with a bracket.
        bool startsWithLabel =
            source.Start.IndexOf((byte)'\t') is > 0 and < 4096 and int tab
            && graph.IndexOf(Encoding.UTF8.GetString(source.Start[..tab])) >= 0;
        List<Listing> listings =
            !startsWithLabel && source.Start is [(byte)'{' or (byte)'[', ..] ? JsonPartition.Read(source, finder)
            : !startsWithLabel && FormatDetector.IsGraphMl(source) ? ReadGraphMl(source, finder)
            : new PartitionTable(source, finder).Read();
        ILookup<bool, string> byNumber = listings
            .Select(listing => listing.Community)
            .Distinct()
            .ToLookup(Numbers.IsNumber);
        HashSet<string> blanks = ["", .. byNumber[false].Where(Numbers.IsValue)];
        listings.RemoveAll(listing => blanks.Contains(listing.Community));
        if (byNumber[true].Any() && byNumber[false].Except(blanks).ToArray() is [_, ..] words)
        {
            source.Note(
                "beside numbered communities there are some with names, each taken as a community of its own: "
                    + $"{Wording.List(words)}"
            );
        }

        return listings.Count > 0
            ? listings.ConvertAll(listing =>
                listing.Community.Contains('.') ? listing with { Community = WithoutZeros(listing.Community) } : listing
            )
            : throw source.Error("the file puts no node in a community");
    }

    // 2.0 and 2 are one community, but Infomap's 1.1 and 1.10 are two.
    private static string WithoutZeros(string community) => Spelling.WholeNumber(community) ?? community;

    private static List<Listing> ReadGraphMl(SourceText source, NodeFinder finder)
    {
        var nodes = new GraphMlDocument(source).Nodes;
        string[] names = [.. nodes.SelectMany(node => node.Data.Select(entry => entry.Name)).Distinct()];
        string community = PartitionColumns.Community(names) is >= 0 and int found
            ? names[found]
            : throw source.Error("no node has an attribute called community");
        string[] labels = new[] { null, "name", "label" }
            .Select(key =>
                nodes.Select(node => (key is null ? node.Id : GraphMlReader.Value(node.Data, key)) ?? "").ToArray()
            )
            .MaxBy(finder.Count)!;
        return Listing.Of(
            finder,
            nodes.Zip(labels, (node, label) =>
                (label, GraphMlReader.Value(node.Data, community)?.Trim() ?? "", node.Line)
            )
        );
    }
}
