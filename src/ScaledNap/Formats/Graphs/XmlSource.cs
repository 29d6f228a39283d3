using System.Xml;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Graphs;

/// <summary>
/// Walks an XML file's elements, with DTDs and entities off and the depth limited. Namespaces are ignored.
/// </summary>
internal sealed class XmlSource
{
    private readonly SourceText source;
    private readonly XmlReader reader;

    private XmlSource(SourceText source, XmlReader reader) => (this.source, this.reader) = (source, reader);

    public int Line => ((IXmlLineInfo)reader).LineNumber;

    public string? this[string attribute] => reader.GetAttribute(attribute);

    /// <summary>Calls <paramref name="read"/> at the root element, and then checks the rest of the file.</summary>
    public static void Read(SourceText source, string root, Action<XmlSource> read)
    {
        try
        {
            using TextReader text = source.OpenReader();
            using var reader = XmlReader.Create(
                text,
                new XmlReaderSettings
                {
                    DtdProcessing = DtdProcessing.Ignore,
                    XmlResolver = null,
                    IgnoreComments = true,
                }
            );
            var xml = new XmlSource(source, reader);
            reader.MoveToContent();
            if (!reader.LocalName.Equals(root, StringComparison.OrdinalIgnoreCase))
            {
                throw source.Error(xml.Line, $"the root element is {Wording.Quote(reader.LocalName)}, not '{root}'");
            }

            read(xml);
            while (xml.Step()) { }
        }
        catch (XmlException error)
        {
            string entities = error.Message.Contains("entity", StringComparison.Ordinal)
                ? " DTDs and entities are not read."
                : "";
            throw source.Error(
                error.LineNumber,
                $"the XML is malformed or cut short: {error.Message[..Math.Min(error.Message.Length, 200)]}{entities}"
            );
        }
    }

    /// <summary>
    /// Stops at each child of the current element, and gives its name in lower case. What the caller leaves unread is
    /// skipped.
    /// </summary>
    public IEnumerable<string> Children()
    {
        int depth = reader.Depth;
        for (bool empty = reader.IsEmptyElement; !empty && Step() && reader.Depth > depth; )
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth == depth + 1)
            {
                yield return reader.LocalName.ToLowerInvariant();
            }
        }
    }

    /// <summary>All the text inside the current element.</summary>
    public string Text()
    {
        var pieces = new List<string>();
        int depth = reader.Depth;
        for (bool empty = reader.IsEmptyElement; !empty && Step() && reader.Depth > depth; )
        {
            pieces.Add(reader.NodeType == XmlNodeType.Whitespace && reader.Depth > depth + 1 ? "" : reader.Value);
        }

        return string.Concat(pieces);
    }

    private bool Step() =>
        reader.Read()
        && (
            reader.Depth <= InputLimits.Nesting
                ? true
                : throw source.Error(Line, $"elements are nested deeper than the limit of {InputLimits.Nesting}")
        );
}
