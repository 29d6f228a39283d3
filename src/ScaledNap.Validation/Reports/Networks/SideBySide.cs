namespace ScaledNap.Validation.Reports;

/// <summary>Tabs that each show two partitions of one graph, with the nodes that differ ringed and named.</summary>
internal static class SideBySide
{
    private const int MaxTabs = 48;
    private const int MaxNamedNodes = 40;

    // About the most markup that a page's drawings take, and what a node and an edge add to one tab.
    private const long PageBytes = 6_000_000;
    private const int NodeBytes = 220;
    private const int EdgeBytes = 32;

    /// <summary>How many tabs a graph may have on a page that draws this many graphs.</summary>
    public static int TabsFor(Graph graph, int graphsOnPage) =>
        (int)
            Math.Clamp(
                PageBytes / graphsOnPage / ((long)NodeBytes * graph.NodeCount + (long)EdgeBytes * graph.EdgeCount),
                1,
                MaxTabs
            );

    public static string Render(string id, IReadOnlyList<Tab> tabs, Tab open)
    {
        NetworkLayout? layout = NetworkLayout.Of(open.Left.Partition);
        return Template.Render(
            "side-by-side",
            new
            {
                Id = id,
                IsDrawn = layout is not null,
                Limit = $"{Wording.Count(NetworkLayout.MaxNodes, "node")} and "
                    + Wording.Count(NetworkLayout.MaxEdges, "edge"),
                Rows = tabs.GroupBy(tab => tab.Row, tab => Describe(tab, layout, tab == open))
                    .Select(row => new { Name = row.Key, Tabs = row.ToArray() })
                    .ToArray(),
            }
        );
    }

    private static object Describe(Tab tab, NetworkLayout? layout, bool isOpen)
    {
        var difference = new PartitionDifference(tab.Left.Partition, tab.Right.Partition);
        (int[] Left, int[] Right) marks = layout is null ? ([], []) : CommunityMarks.Of(difference);
        object Figure(Side side, int[] sideMarks) =>
            new
            {
                side.Title,
                Facts = $"score {Wording.Score(tab.Scoring.Score(side.Partition))}, "
                    + Wording.Count(side.Partition.Count, "community", "communities"),
                Svg = layout is null ? "" : NetworkDrawing.Render(layout, side.Partition, sideMarks, difference.Nodes),
            };

        return new
        {
            tab.Name,
            tab.Detail,
            IsOpen = isOpen,
            Change = tab.Improvement?.Description,
            Gain = tab.Improvement is null ? "" : Wording.Fixed(tab.Improvement.Gain, "G3"),
            Figures = tab.Left == tab.Right
                ? [Figure(tab.Left, marks.Left)]
                : new[] { Figure(tab.Left, marks.Left), Figure(tab.Right, marks.Right) },
            Differing = Wording.Count(difference.Nodes.Count, "node differs", "nodes differ"),
            Labels = difference
                .Nodes.Take(MaxNamedNodes)
                .Select(node => tab.Left.Partition.Graph.Labels[node])
                .ToArray(),
            Unnamed = Math.Max(0, difference.Nodes.Count - MaxNamedNodes),
        };
    }

    public sealed record Side(string Title, Partition Partition);

    /// <summary>
    /// Tabs with the same <paramref name="Row"/> stand together under that name. Both sides are scored at
    /// <paramref name="Scoring"/>; equal sides are drawn once.
    /// </summary>
    public sealed record Tab(string Row, string Name, string Detail, Scoring Scoring, Side Left, Side Right)
    {
        /// <summary>What would improve the right side.</summary>
        public Improvement? Improvement { get; init; }
    }
}
