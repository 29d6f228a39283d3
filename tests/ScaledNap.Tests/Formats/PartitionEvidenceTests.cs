using ScaledNap.Formats;

namespace ScaledNap.Tests.Formats;

/// <summary>Partition files that leave a column or an order open, and those of other programs.</summary>
public sealed class PartitionEvidenceTests : IDisposable
{
    // Two triangles. The file has its nodes in the order e f a b c d, and its columns in the order e a c d b f.
    private const string Edges = "e f\na b\nc d\nd e\nb c\nd f\na c";
    private const string Triangles = "a b c|d e f";
    private const string TwoSplits = "name,fine,coarse\na,1,1\nb,1,1\nc,2,1\nd,2,2\ne,3,2\nf,3,2";

    private readonly ScratchFolder folder = new();
    private readonly List<string> notes = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Id,Label,party\na,a,x\nb,b,x\nc,c,x\nd,d,y\ne,e,y\nf,f,y")]
    [InlineData("SUID,sex,leiden,name\n70,m,1,a\n71,f,1,b\n72,m,1,c\n73,f,2,d\n74,m,2,e\n75,f,2,f")]
    [InlineData("a 0.1 m 1\nb 0.2 f 1\nc 0.1 m 1\nd 0.3 f 2\ne 0.1 m 2\nf 0.1 f 2")]
    [InlineData("a Caf\u00e9\nb Cafe\u0301\nc Caf\u00e9\nd Mill\ne Mill\nf Mill")]
    [InlineData(
        "# path flow name node_id\n1:1 0.2 \"a\" 1\n1:2 0.2 \"b\" 2\n1:3 0.1 \"c\" 3\n"
            + "2:1:1 0.2 \"d\" 4\n2:1:2 0.2 \"e\" 5\n2:2:1 0.1 \"f\" 6\n*Links directed\n1 2 0.1"
    )]
    [InlineData("{\"a\": [0], \"b\": [0], \"c\": [0], \"d\": [1], \"e\": [1], \"f\": [1]}")]
    [InlineData("{\"0\": [\"a\", \"b\", \"c\"], \"1\": [\"d\", \"e\", \"f\"]}")]
    [InlineData("circle0\ta\tb\tc\ncircle1\td\te\tf")]
    [InlineData("a b c d\n1 1 1 2\ne f\n2 2")]
    [InlineData(" [1] 2 2 1 1\n [5] 1 2")]
    [InlineData("[1 1 0 0 0 1]")]
    [InlineData("\"\",\"x\"\n\"1\",2\n\"2\",2\n\"3\",1\n\"4\",1\n\"5\",1\n\"6\",2")]
    public void These_are_the_two_triangles(string text) => Assert.Equal(Triangles, Read(text));

    [Theory]
    [InlineData("graph [ {0} ]", "node [ id {1} label \"{0}\" value {2} ]")]
    [InlineData(
        "<gexf><graph><attributes class='node'><attribute id='0' title='modularity_class'/></attributes>"
            + "<nodes>{0}</nodes></graph></gexf>",
        "<node id='{1}' label='{0}'><attvalues><attvalue for='0' value='{2}'/></attvalues></node>"
    )]
    [InlineData("<graphml><graph>{0}</graph></graphml>", "<node id='{0}'><data key='louvain'>{2}</data></node>")]
    public void A_node_attribute_of_a_graph_file_is_a_partition(string frame, string node)
    {
        var culture = System.Globalization.CultureInfo.InvariantCulture;
        string nodes = string.Concat("abcdef".Select((label, id) => string.Format(culture, node, label, id, id / 3)));

        Assert.Equal(Triangles, Read(frame.Replace("{0}", nodes)));
    }

    [Fact]
    public void A_graph_file_whose_nodes_have_only_measures_is_no_partition()
    {
        string nodes = string.Concat("abcdef".Select((label, id) => $"node [ id {id} label \"{label}\" x {id}.5 ] "));

        Assert.Contains(
            "looks like communities",
            Assert.Throws<InputException>(() => Read($"graph [ {nodes}]")).Message
        );
    }

    [Fact]
    public void Two_columns_of_connected_communities_need_the_option()
    {
        Assert.Contains("--partition-columns", Assert.Throws<InputException>(() => Read(TwoSplits)).Message);
        Assert.Equal(Triangles, Read(TwoSplits, new() { Columns = new("name", "coarse") }));
        Assert.Equal("a b|c d|e f", Read(TwoSplits, new() { Columns = new("1", "2") }));
        Assert.Contains("--truth-columns", Assert.Throws<InputException>(() => Cover(TwoSplits)).Message);
    }

    [Theory]
    [InlineData("2 2 1 1 1 2", VectorOrder.File)]
    [InlineData("1 1 1 2 2 2", VectorOrder.Name)]
    [InlineData("2 1 1 2 1 2", VectorOrder.Column)]
    public void A_vector_follows_the_order_that_connects_its_communities(string vector, VectorOrder order)
    {
        Assert.Equal(Triangles, Read(vector));
        Assert.Contains("--vector-order", Assert.Single(notes));
        Assert.Equal(Triangles, Read(vector, new() { VectorOrder = order }));
    }

    [Fact]
    public void An_order_that_is_asked_for_stands_against_the_evidence()
    {
        Assert.Equal("a e f|b c d", Read("1 1 1 2 2 2", new() { VectorOrder = VectorOrder.File }));
        Assert.Throws<InputException>(() => Read("1 1 1 2 2 2", new() { VectorOrder = VectorOrder.Number }));
    }

    [Fact]
    public void Numbered_nodes_may_be_in_the_order_of_the_file() =>
        Assert.Equal("1 2 3|4 5 6", Read("2 2 1 1 1 2", edges: "5 6\n1 2\n3 4\n4 5\n2 3\n4 6\n1 3"));

    [Fact]
    public void Rows_of_a_matrix_may_be_counted_from_zero()
    {
        const string Series = ",0\n0,7\n1,7\n2,8\n3,8";

        Assert.Equal("1 2|3 4", Read(Series, edges: "0 2 0 0\n2 0 1 0\n0 1 0 2\n0 0 2 0"));
        Assert.Contains("from 0", Assert.Throws<InputException>(() => Read(Series, edges: "1 2\n2 3\n3 4")).Message);
    }

    [Fact]
    public void Circles_overlap_and_may_list_friends_who_have_no_edge()
    {
        Assert.Equal("a b c|c d", Cover("circle0\ta\tb\tc\ncircle1\tc\td\tz"));
        Assert.Contains(notes, note => note.Contains("'z'"));
        Assert.Equal("a b|b c", Cover("{\"a\": [0], \"b\": [0, 1], \"c\": [1]}"));
    }

    private static string Show(Graph graph, IEnumerable<IReadOnlyList<int>> communities) =>
        string.Join(
            '|',
            communities.Select(nodes => string.Join(' ', nodes.Select(node => graph.Labels[node]).Order())).Order()
        );

    private string Read(string text, PartitionReadOptions? options = null, string edges = Edges)
    {
        Graph graph = Reading.Of(edges).Graph;
        return Show(
            graph,
            PartitionFile.ReadWith(folder.Write("p.txt", text), graph, options ?? new(), notes.Add).Communities
        );
    }

    private string Cover(string text)
    {
        Graph graph = Reading.Of(Edges).Graph;
        return Show(graph, PartitionFile.ReadCover(folder.Write("p.txt", text), graph, notes.Add));
    }
}
