using ScaledNap.Formats;

namespace ScaledNap.Tests.Formats;

public sealed class PartitionFileTests : IDisposable
{
    private const string Letters = "a b;b c;c d";
    private readonly ScratchFolder folder = new();
    private readonly List<string> notes = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a\t0\nb\t0\nc\t1\nd\t1\n")]
    [InlineData("# made by hand\nd red\nc red\n\nb blue\na blue")]
    [InlineData("Community;Node\r\n1;a\r\n1;b\r\n2;c\r\n2;d")]
    [InlineData("Id,Label,timeset,modularity_class\n0,a,,4\n1,b,,4\n2,c,,2\n3,d,,2")]
    [InlineData("Our groups\n\n,node,community\n0,a,0.0\n1,b,0\n2,c,1.0\n3,d,1.0")]
    [InlineData("\"\",\"x\"\n\"a\",1\n\"b\",1\n\"c\",2\n\"d\",2")]
    [InlineData("\"x\"\n\"a\" 1\n\"b\" 1\n\"c\" 2\n\"d\" 2")]
    [InlineData("who,where\na,group\nb,group\nc,class\nd,class")]
    [InlineData("node,community\n,(id)\na,0\nb,0\nc,1\nd,1\nTotal,2")]
    [InlineData("0,a\n0,b\n1,c\n1,d")]
    [InlineData("# node module flow\na 1 0.2\nb 1 0.3\nc 2 0.3\nd 2 0.2")]
    [InlineData("a\tb\nc\td\n")]
    [InlineData("1\n1\n2\n2\n")]
    [InlineData("membership\n1\n1\n2\n2\n")]
    [InlineData("0 0 1 1")]
    [InlineData("*Vertices 4\n1\n1\n2\n2")]
    [InlineData(
        "*Network n\n*Vertices 4\n*Edges\n1 2\n*Partition p\n*Vertices 4\n1\n"
            + "1\n2\n2\n*Vector v\n*Vertices 4\n1\n2\n3\n4"
    )]
    [InlineData("{\"status\": \"optimal\", \"score\": 1, \"communities\": [[\"a\", \"b\"], [\"c\", \"d\"]]}")]
    [InlineData("{\"a\": 0, \"b\": 0, \"c\": 1, \"d\": 1}")]
    [InlineData("[[\"a\", \"b\"], [\"c\", \"d\"]]")]
    [InlineData("[0, 0, 1, 1]")]
    public void These_are_the_same_partition(string text) => Assert.Equal("a b|c d", Read(text, Letters));

    [Theory]
    [InlineData("3 1\n1 1\n2 3\n4 3", "1 3|2 4")]
    [InlineData("3 1\n2 4", "1 3|2 4")]
    [InlineData("1 2 3\n4", "1 2 3|4")]
    [InlineData("1\n2\n3\n4", "1|2|3|4")]
    [InlineData("1.0e+00 0\n2.0e+00 0\n3.0e+00 1\n4.0e+00 1", "1 2|3 4")]
    [InlineData(",node,community\n1,4,0\n2,1,1\n3,2,1\n4,3,1", "1 2 3|4")]
    [InlineData("1\n2\n2\n2", "1|2 3 4")]
    [InlineData("9\n1\n2\n2\n2", "1|2 3 4")]
    public void Numeric_labels_are_labels_and_a_vector_follows_their_order(string text, string expected) =>
        Assert.Equal(expected, Read(text, "3 1;1 2;2 4"));

    [Fact]
    public void With_a_file_that_lists_its_nodes_vectors_follow_that_list_and_ids_may_stand_for_labels()
    {
        Graph graph = Reading.Of("*Vertices 3\n1 \"3\"\n2 \"1\"\n3 \"2\"\n*Edges\n1 2\n2 3").Graph;
        Assert.Equal([0, 0, 1], PartitionFile.Read(folder.Write("p.clu", "*Vertices 3\n1\n1\n2"), graph).Membership);

        graph = Reading.Of("*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2\n2 3").Graph;
        Assert.Equal(
            [0, 1, 1],
            PartitionFile.Read(folder.Write("p.txt", "3 7\n2 7\n1 8"), graph, notes.Add).Membership
        );
        Assert.Contains("ids", Assert.Single(notes));
    }

    [Theory]
    [InlineData("a 0\nb 0\nc 1\nd 1\nx 1", "line 5: the graph has no node 'x'")]
    [InlineData("x 0\na 0\nb 0\nc 1\nd 1", "line 1: the graph has no node 'x'")]
    [InlineData("a 0\nb 0", "missing for 2 nodes of the graph: 'c', 'd'")]
    [InlineData("a 0\nb 0\nc 1\nd", "missing for 1 node of the graph: 'd'")]
    [InlineData("node,community\na,0\nb,0\nc,1\nd,NA", "missing for 1 node")]
    [InlineData(
        "a 0\nb 0\nc 1\nd 1\nb 1",
        "line 5: a partition has each node once, but this lists 1 node more than once: 'b'"
    )]
    [InlineData("a 0\nb #DIV/0!\nc 1\nd 1", "missing for 1 node")]
    [InlineData("a b c\nc d", "more than once: 'c'")]
    [InlineData("0\n0\n1", "3 values and the graph has 4 nodes")]
    [InlineData("*Vertices 4\n1\n1\n2", "cut short")]
    [InlineData("{\"communities\": [[\"a\",\n", "JSON is malformed")]
    [InlineData("{\"cells\": [{}], \"n\": 1}", "expected \"communities\"")]
    [InlineData("", "no node")]
    public void Unknown_missing_and_repeated_nodes_are_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text, Letters)).Message);

    [Fact]
    public void A_vector_is_refused_where_the_order_of_nodes_is_open() =>
        Assert.Contains("gaps", Assert.Throws<InputException>(() => Read("0\n0\n1", "30 10;10 20")).Message);

    [Fact]
    public void A_stray_name_among_numbered_communities_gets_a_note()
    {
        Assert.Equal("a|b|c d", Read("a O\nb 0\nc 1\nd 1", Letters));
        Assert.Contains("'O'", Assert.Single(notes));
    }

    [Fact]
    public void A_disconnected_community_is_kept_with_a_note()
    {
        Assert.Equal("a d|b c", Read("a 0\nb 1\nc 1\nd 0", Letters));
        Assert.Contains("1 of the 2 communities is not connected", Assert.Single(notes));
    }

    [Theory]
    [InlineData("1 2 3\n3 4", "1 2 3|3 4")]
    [InlineData("1 2\n2 3 4", "1 2|2 3 4")]
    [InlineData("1 7\n2 7\n2 8\n3 8", "1 2|2 3")]
    [InlineData("1\t1 \n2\t1 2 \n3\t2 \n4\t2 ", "1 2|2 3 4")]
    public void A_cover_may_overlap_and_leave_nodes_out(string text, string expected)
    {
        Graph graph = TestGraphs.Parse("1 2;2 3;3 4");
        Assert.Equal(
            expected,
            string.Join(
                '|',
                PartitionFile
                    .ReadCover(folder.Write("truth.txt", text), graph)
                    .Select(nodes => string.Join(' ', nodes.Select(node => graph.Labels[node])))
            )
        );
    }

    [Theory]
    [InlineData("p.tsv", "=1+1\t0\n-5\t0\n'=1+1\t1\n@a,b\t1\n")]
    [InlineData("p.CSV", "node,community\n'=1+1,0\n-5,0\n''=1+1,1\n\"'@a,b\",1\n")]
    public void Tsv_is_plain_and_csv_has_no_formulas(string name, string expected)
    {
        var partition = new Partition(TestGraphs.Parse("=1+1 -5;'=1+1 @a,b"), [0, 0, 1, 1]);
        PartitionFile.Write(partition, folder.PathOf(name));
        Assert.Equal(expected, File.ReadAllText(folder.PathOf(name)));
        Assert.Equal(partition.Membership, PartitionFile.Read(folder.PathOf(name), partition.Graph).Membership);
    }

    private string Read(string text, string graph) =>
        string.Join(
            '|',
            PartitionFile
                .Read(folder.Write("p.txt", text), TestGraphs.Parse(graph), notes.Add)
                .LabelledCommunities()
                .Select(labels => string.Join(' ', labels.Order()))
                .Order(StringComparer.Ordinal)
        );
}
