namespace ScaledNap.Tests.Formats;

public sealed class MarkupFormatTests
{
    private const string Nodes = "<node id='a'/><node id='b'/><node id='c'/>";
    private const string WeightKey = "<key id='w' for='edge' attr.name='Weight'/>";

    [Theory]
    [InlineData(
        "Creator \"x\"\nVersion 1\ngraph\n[\n# note\nnode [ id 1 label \"A &amp; "
            + "&#233;\" graphics [ x 1 label \"no\" ] ] node [ id 2 ] edge [ source 1 target 2 value 2.5 ] ]",
        "A~&~é 2 2.5",
        ""
    )]
    [InlineData(
        "graph[edge[source 0 target 1 value 9 WEIGHT 2]node[id 0 name \"a\"]node[id 1 name \"b]\"]]",
        "a b] 2",
        ""
    )]
    [InlineData(
        "graph [ node [ id 0 label \"a \\\"b\\\"\" ] node [ id 1 label \"c:\\\" ] edge [ source 0 target 1 ] ]",
        "a~\"b\" c:\\",
        ""
    )]
    [InlineData(
        "graph [ node [ id 0 label \"x\" ] node [ id 1 label \"x\" ] node [ "
            + "id 2 label \"y\" ] edge [ source 0 target 1 ] ]",
        "x~(0) x~(1);y",
        "stay apart"
    )]
    [InlineData(
        "graph [ node [ id 0 label \"x\" ] node [ id 1 label \"x\" ] edge [ source 0 target 1 ] ]",
        "0 1",
        "go by their ids"
    )]
    [InlineData("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 cost 3 ] ]", "0 1", "'cost'")]
    [InlineData(
        "graph [ node [ id 0 ] edge [ source 0 target 0 ] ] graph [ node [ id 5 ] ]",
        "0 0",
        "first of 2 graphs"
    )]
    public void Gml_is_read(string text, string expected, string note) => Reading.Of(text).Is(expected, note);

    [Theory]
    [InlineData(
        "graph [\nnode [ id 0 ]\nedge [ source 0 target 0 ]",
        "line 1: the list that opens here is never closed"
    )]
    [InlineData("graph [ node [ id 0 ]\nedge [ source 0 target 9 ] ]", "line 2: an edge names the node '9'")]
    [InlineData("graph [ node [ id 0 ]\nnode [ id 0 ] ]", "line 2: two nodes have the id '0'")]
    [InlineData("graph [ node [ id 0 ] edge [ source 0 ] ]", "no target")]
    [InlineData("graph [ node [ id 0 ] edge [ source 0 source 0 target 0 ] ]", "more than one source")]
    [InlineData("graph [ node [ id 0 ] edge [ source 0 target 0 ] ] edge [ source 0 target 0 ]", "outside the graph")]
    [InlineData("graph [ node [ id 0 label \"x ] ]", "never closed")]
    [InlineData("graph [ node [ id 0 ] edge [ source 0 target 0 weight +INF ] ]", "not a finite number")]
    public void Broken_gml_is_refused(string text, string cause) => Assert.Contains(cause, Reading.Refusal(text));

    [Theory]
    [InlineData(
        "<key id='w' for='edge' attr.name='weight'><default>3</default></key>",
        Nodes + "<edge source='a' target='b'/><edge source='b' target='c'><data key='w'> 2 </data></edge>",
        "a b 3;b c 2",
        ""
    )]
    [InlineData(
        "<key id='i' for='edge' attr.name='weight'/><key id='d' for='edge' attr.name='weight'/>",
        Nodes
            + "<edge source='a' target='b'><data key='i'>2</data></edge><edge source='b' "
            + "target='c'><data key='d'>0.5</data></edge>",
        "a b 2;b c 0.5",
        ""
    )]
    [InlineData(
        "<key id='w' for='node' attr.name='weight'><default>7</default></key>",
        Nodes + "<edge source='a' target='b'/>",
        "a b;c",
        ""
    )]
    [InlineData(
        "<key id='k' for='node' attr.name='name'/>",
        "<node id='n0'><data key='k'>Ann</data></node><node id='n1'><data "
            + "key='k'><![CDATA[<b>]]></data></node><edge source='n0' target='n1'/>",
        "Ann <b>",
        ""
    )]
    [InlineData(
        "<key id='k' for='node' attr.name='label'/>",
        "<node id='Ann'><data key='k'>red</data></node><node id='Bob'><data "
            + "key='k'>blue</data></node><edge source='Ann' target='Bob'/>",
        "Ann Bob",
        ""
    )]
    [InlineData(
        "<key id='g' for='node' yfiles.type='nodegraphics'/>",
        "<node id='n0'><data key='g'>\n <Shape>\n <NodeLabel>Ann</NodeLabel>\n "
            + "</Shape>\n</data></node><edge source='n0' target='n0'/>",
        "Ann Ann",
        ""
    )]
    [InlineData(
        "",
        "<node id='a'><graph><node id='b'/><node id='c'/><edge source='b' target='c'/></graph></node>",
        "a;b c",
        "1 nested graph"
    )]
    public void GraphMl_is_read(string keys, string body, string expected, string note) =>
        Reading.Of(GraphMl(keys, body)).Is(expected, note);

    [Theory]
    [InlineData(Nodes + "<hyperedge/>", "hyperedge")]
    [InlineData(Nodes + "\n<edge source='a' target='x'/>", "line 2: an edge names the node 'x'")]
    [InlineData(Nodes + "\n<edge source='a' target='b'><data key='w'>NaN</data></edge>", "line 2: the weight 'NaN'")]
    [InlineData(Nodes + "<edge source='a' target='b'>", "malformed or cut short")]
    public void Broken_GraphMl_is_refused(string body, string cause) =>
        Assert.Contains(cause, Reading.Refusal(GraphMl(WeightKey, body)));

    [Fact]
    public void Entities_are_never_resolved()
    {
        using var folder = new ScratchFolder();
        string body =
            "<graphml><graph><node id='a'/><node id='b'><data key='label'>&x;</data></node><edge "
            + "source='a' target='b'/></graph></graphml>";
        Assert.Contains("entities are not read", Reading.Refusal($"<!DOCTYPE graphml [<!ENTITY x 'text'>]>{body}"));
        Assert.Contains(
            "entities are not read",
            Reading.Refusal(
                $"<!DOCTYPE graphml [<!ENTITY x SYSTEM '{new Uri(folder.Write("other.txt", "text"))}'>]>{body}"
            )
        );
    }

    [Theory]
    [InlineData("", "<edge source='0' target='1' weight='2.5'/>", "Ann 1 2.5")]
    [InlineData(
        "<attribute id='7' title='value'><default>4</default></attribute>",
        "<edge source='0' target='1'/>",
        "Ann 1 4"
    )]
    [InlineData(
        "<attribute id='7' title='Weight'/>",
        "<edge source='0' target='1' weight='1'><attvalues><attvalue for='7' value='3'/></attvalues></edge>",
        "Ann 1 3"
    )]
    public void Gexf_is_read(string attributes, string edges, string expected) =>
        Reading.Of(Gexf(attributes, $"<edges count='1'>{edges}</edges>")).Is(expected);

    [Theory]
    [InlineData("<edges count='2'><edge source='0' target='1'/></edges>", "declares 2 edges")]
    [InlineData(
        "<edges><edge source='0' target='1'><attvalues><attvalue for='weight' value='1' end='5'/><attvalue "
            + "for='weight' value='2' start='5'/></attvalues></edge></edges>",
        "several weights"
    )]
    public void Broken_gexf_is_refused(string edges, string cause) =>
        Assert.Contains(cause, Reading.Refusal(Gexf("", edges)));

    [Fact]
    public void Another_attribute_can_be_the_weight()
    {
        const string Text = "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight 2 cost 3 ] ]";
        Reading.Of(Text, new() { Weight = "Cost" }).Is("0 1 3");
        Assert.Contains("they have 'weight', 'cost'", Reading.Refusal(Text, new() { Weight = "price" }));
    }

    private static string GraphMl(string keys, string body) =>
        "<?xml version='1.0'?><graphml "
        + $"xmlns='http://graphml.graphdrawing.org/xmlns'>{keys}<graph>{body}</graph></graphml>";

    private static string Gexf(string attributes, string edges) =>
        $"<gexf xmlns='http://gexf.net/1.3'><graph><attributes class='edge'>{attributes}</attributes><nodes><node "
        + $"id='0' label='Ann'/><node id='1'/></nodes>{edges}</graph></gexf>";
}
