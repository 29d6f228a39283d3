using ScaledNap.Validation.Reports;

namespace ScaledNap.Validation.Tests.Reports;

public sealed class NetworkTests
{
    [Theory]
    [InlineData(new[] { 7, 7, 7, 3, 3, 3 }, new int[0])]
    [InlineData(new[] { 1, 0, 0, 1, 1, 1 }, new[] { 0 })]
    [InlineData(new[] { 0, 0, 0, 1, 1, 2 }, new[] { 5 })]
    [InlineData(new[] { 0, 0, 0, 0, 0, 0 }, new[] { 3, 4, 5 })]
    public void Nodes_differ_and_change_their_mark_only_outside_paired_communities(int[] membership, int[] differing)
    {
        Graph graph = TestGraphs.Ring(6);
        var difference = new PartitionDifference(
            new Partition(graph, [0, 0, 0, 1, 1, 1]),
            new Partition(graph, membership)
        );
        (int[] left, int[] right) = CommunityMarks.Of(difference);
        Assert.Equal(differing, difference.Nodes);
        Assert.Equal(
            differing,
            Enumerable
                .Range(0, 6)
                .Where(node => left[difference.Left.CommunityOf(node)] != right[difference.Right.CommunityOf(node)])
        );
    }

    [Fact]
    public void No_mark_is_used_twice_in_a_drawing_while_others_are_left()
    {
        var random = new SeededRandom(1);
        Graph ring = TestGraphs.Ring(80);
        Partition Any() => new(ring, [.. ring.Labels.Select(_ => random.Next(random.Next(60) + 1))]);
        for (int trial = 0; trial < 100; trial++)
        {
            (int[] left, int[] right) = CommunityMarks.Of(new PartitionDifference(Any(), Any()));
            Assert.All([left, right], marks =>
                Assert.Equal(Math.Min(marks.Length, Mark.Count), marks.Distinct().Count())
            );
        }
    }

    [Fact]
    public void Neighbouring_communities_differ_in_colour_after_the_palette_runs_out()
    {
        Graph ring = TestGraphs.Ring(2 * Mark.Count + 1);
        var singletons = new Partition(ring, [.. Enumerable.Range(0, ring.NodeCount)]);
        int[] marks = CommunityMarks.Of(new PartitionDifference(singletons, singletons)).Left;
        Assert.All(ring.Edges, edge =>
            Assert.NotEqual(Mark.Number(marks[edge.Source]).Colour, Mark.Number(marks[edge.Target]).Colour)
        );
    }

    [Theory]
    [InlineData("a a")]
    [InlineData("a b")]
    [InlineData("a b;b c;c d")]
    [InlineData("a b;a c;a d;a e;a f;a g")]
    [InlineData("a b;a c;a d;b c;b d;c d")]
    [InlineData("a a;b c;c d;d b;e f;y;z")]
    public void Every_node_has_its_own_place_inside_the_drawing(string edges) =>
        AssertSpread(TestGraphs.Parse(edges), mayCoincide: 0);

    [Fact]
    public void A_large_graph_is_spread_out_too() => AssertSpread(TestGraphs.Ring(900), mayCoincide: 45);

    private static void AssertSpread(Graph graph, int mayCoincide)
    {
        NetworkLayout layout = NetworkLayout.Of(Partition.Components(graph))!;
        Assert.InRange(layout.Positions.Distinct().Count(), graph.NodeCount - mayCoincide, graph.NodeCount);
        Assert.All(layout.Positions, at =>
            Assert.True(at.X > 0 && at.X < NetworkLayout.Width && at.Y > 0 && at.Y < layout.Height)
        );
    }
}
