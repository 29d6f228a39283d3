using System.Xml;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Writing;

/// <summary>GraphML with the labels as ids, which is how networkx names nodes and how Gephi labels them.</summary>
internal static class GraphMlWriter
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    public static void Write(TextWriter writer, Graph graph, Partition? partition)
    {
        RefuseUnwritable(graph);
        using var xml = XmlWriter.Create(
            writer,
            new XmlWriterSettings
            {
                Indent = true,
                NewLineChars = "\n",
                NewLineHandling = NewLineHandling.Entitize,
            }
        );
        Start(xml, "graphml");
        if (partition is not null)
        {
            WriteKey(xml, "node", "community", "int");
        }

        WriteKey(xml, "edge", "weight", "double");
        Start(xml, "graph", ("edgedefault", "undirected"));
        foreach ((int node, string label) in graph.Labels.Index())
        {
            Start(xml, "node", ("id", label));
            EndWithData(xml, "community", partition?.CommunityOf(node));
        }

        foreach ((int source, int target, double weight) in graph.Edges)
        {
            Start(xml, "edge", ("source", graph.Labels[source]), ("target", graph.Labels[target]));
            EndWithData(xml, "weight", weight);
        }

        xml.WriteEndElement();
        xml.WriteEndElement();
        xml.WriteWhitespace("\n");
    }

    public static void RefuseUnwritable(Graph graph)
    {
        if (
            graph.Labels.FirstOrDefault(label =>
                label.Length == 0 || !label.All(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter))
            )
            is string bad
        )
        {
            throw new InputException(
                $"GraphML cannot hold the label {Wording.Quote(bad)}, which is empty or has a control character; "
                    + "choose another extension, such as .tsv"
            );
        }
    }

    private static void WriteKey(XmlWriter xml, string domain, string name, string type)
    {
        Start(xml, "key", ("id", name), ("for", domain), ("attr.name", name), ("attr.type", type));
        xml.WriteEndElement();
    }

    private static void Start(
        XmlWriter xml,
        string element,
        params ReadOnlySpan<(string Name, string Value)> attributes
    )
    {
        xml.WriteStartElement(element, Namespace);
        foreach ((string name, string value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }

    private static void EndWithData(XmlWriter xml, string key, double? value)
    {
        if (value is double number)
        {
            Start(xml, "data", ("key", key));
            xml.WriteValue(number);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }
}
