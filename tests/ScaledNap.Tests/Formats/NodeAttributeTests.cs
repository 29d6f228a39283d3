using System.Xml.Linq;
using ScaledNap.Formats;

namespace ScaledNap.Tests.Formats;

public sealed class NodeAttributeTests
{
    private const string GraphMl = """
        <graphml>
          <key id="z" for="node" attr.name="zip" attr.type="string"/>
          <key id="a" for="node" attr.name="age" attr.type="long"><default>30</default></key>
          <key id="w" for="node" attr.name="weight" attr.type="double"/>
          <key id="c" for="node" attr.name="community" attr.type="string"/>
          <graph edgedefault="undirected">
            <node id="a"><data key="z">007</data><data key="w">1.5</data><data key="c">&lt;x&gt;</data></node>
            <node id="b"><data key="a">41</data><data key="c">y</data></node>
            <edge source="a" target="b"/>
          </graph>
        </graphml>
        """;

    private const string Gml = """
        graph [
          node [ id 1 label "a" zip "007" age 30 weight 1.5 community "<x>" ]
          node [ id 2 label "b" age 41 community "y" ]
          edge [ source 1 target 2 ]
        ]
        """;

    private const string Gexf = """
        <gexf><graph>
          <attributes class="node">
            <attribute id="z" title="zip" type="string"/>
            <attribute id="a" title="age" type="long"><default>30</default></attribute>
            <attribute id="w" title="weight" type="double"/>
            <attribute id="c" title="community" type="string"/>
          </attributes>
          <nodes>
            <node id="a"><attvalues>
              <attvalue for="z" value="007"/><attvalue for="w" value="1.5"/><attvalue for="c" value="&lt;x&gt;"/>
            </attvalues></node>
            <node id="b"><attvalues><attvalue for="a" value="41"/><attvalue for="c" value="y"/></attvalues></node>
          </nodes>
          <edges><edge source="a" target="b"/></edges>
        </graph></gexf>
        """;

    private const string Json = """
        {"nodes": [{"id": "a", "zip": "007", "age": 30, "weight": 1.5, "community": "<x>"},
                   {"id": "b", "zip": null, "age": 41, "weight": null, "community": "y"}],
         "links": [{"source": "a", "target": "b"}]}
        """;

    [Theory]
    [InlineData("in.graphml", GraphMl)]
    [InlineData("in.gml", Gml)]
    [InlineData("in.gexf", Gexf)]
    [InlineData("in.json", Json)]
    public void GraphML_keeps_the_attributes_with_their_types(string name, string text)
    {
        using var folder = new ScratchFolder();
        Graph graph = GraphFile.Read(folder.Write(name, text));
        string output = folder.PathOf("out.graphml");

        PartitionFile.Write(new Partition(graph, [0, 0]), output);

        string[] first =
        [
            "age long 30",
            "community int 0",
            "input_community string <x>",
            "weight double 1.5",
            "zip string 007",
        ];
        Assert.Equal(first, DataOf(output, "a"));
        Assert.Equal(["age long 41", "community int 0", "input_community string y"], DataOf(output, "b"));
        Assert.Equal(graph.ContentHash, GraphFile.Read(output).ContentHash);
        Assert.Equal(1, PartitionFile.Read(output, graph).Count);
    }

    [Fact]
    public void A_value_that_XML_cannot_hold_does_not_cost_the_file()
    {
        using var folder = new ScratchFolder();
        Graph graph = GraphFile.Read(
            folder.Write("in.json", Json.Replace("007", @"0\u00017", StringComparison.Ordinal))
        );

        GraphFile.Write(graph, folder.PathOf("out.graphml"));

        Assert.Contains("zip string 0\ufffd7", DataOf(folder.PathOf("out.graphml"), "a"));
    }

    [Fact]
    public void A_list_in_GML_keeps_all_its_values()
    {
        using var folder = new ScratchFolder();
        string text = Gml.Replace("age 41", "tags \"p\" tags \"q\"", StringComparison.Ordinal);

        GraphFile.Write(GraphFile.Read(folder.Write("in.gml", text)), folder.PathOf("out.graphml"));

        Assert.Contains("tags string p, q", DataOf(folder.PathOf("out.graphml"), "b"));
    }

    /// <summary>Each attribute but the label, as "name type value".</summary>
    private static IEnumerable<string> DataOf(string path, string node)
    {
        var root = XElement.Load(path);
        XNamespace space = root.Name.Namespace;
        return from data in root.Descendants(space + "node")
                .Single(each => (string?)each.Attribute("id") == node)
                .Elements()
            join key in root.Elements(space + "key")
                on (string?)data.Attribute("key") equals (string?)key.Attribute("id")
            let name = (string?)key.Attribute("attr.name")
            where name != "label"
            orderby name
            select $"{name} {(string?)key.Attribute("attr.type")} {data.Value}";
    }
}
