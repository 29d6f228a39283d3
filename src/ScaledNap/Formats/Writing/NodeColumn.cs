using System.Globalization;
using ScaledNap.Formats.Graphs;

namespace ScaledNap.Formats.Writing;

/// <summary>An attribute of the nodes, with its GraphML type and for each node its value or null.</summary>
internal sealed record NodeColumn(string Name, string Type, string?[] Values)
{
    private static readonly string[] TypesToTry = ["long", "double", "boolean", "string"];

    public static NodeColumn Of(string name, Partition partition) =>
        new(name, "int", [.. partition.Membership.ToArray().Select(number => $"{number}")]);

    /// <summary>The attributes from the graph's file. Its ids are left out, since the labels take their place.</summary>
    public static IEnumerable<NodeColumn> KeptWith(Graph graph)
    {
        if (NodeAttributes.Of(graph) is not NodeAttributes attributes)
        {
            yield break;
        }

        OrderedDictionary<string, string?[]> columns = [];
        string?[] ValuesOf(string name) =>
            columns.TryGetValue(name, out string?[]? values) ? values : columns[name] = new string?[graph.NodeCount];
        foreach ((int node, AttributedNode declared) in attributes.Nodes.Index())
        {
            // GML writes a list by repeating its name.
            IEnumerable<(string, string)> own = declared
                .Data.GroupBy(entry => entry.Name, entry => entry.Value)
                .Select(values => (values.Key, string.Join(", ", values)));
            IEnumerable<(string, string)> defaults = attributes.Defaults.Select(entry => (entry.Key, entry.Value));
            foreach ((string name, string value) in own.Concat(defaults))
            {
                bool isId = name == "id" && value == declared.Id;
                if (!isId)
                {
                    ValuesOf(name)[node] ??= value;
                }
            }
        }

        foreach ((string name, string?[] values) in columns)
        {
            yield return Typed(name, values, attributes.Types.GetValueOrDefault(name));
        }
    }

    /// <summary>The declared type if all values have it, and otherwise the first that they do.</summary>
    private static NodeColumn Typed(string name, string?[] values, string? declared)
    {
        if (declared == "string")
        {
            return new NodeColumn(name, declared, values);
        }

        string?[] given = Array.ConvertAll(values, value => value?.Trim() is "" or "null" ? null : value);
        string first = declared switch
        {
            "integer" => "int",
            NodeAttributes.TextOrNull => "string",
            _ => declared ?? "long",
        };
        string type = TypesToTry
            .Prepend(first)
            .First(type => given.OfType<string>().All(value => Fits(value.Trim(), type)));
        return new NodeColumn(
            name,
            type,
            type == "string" ? given : Array.ConvertAll(given, value => Plain(value, type))
        );
    }

    private static bool Fits(string value, string type) =>
        type switch
        {
            "int" => int.TryParse(value, CultureInfo.InvariantCulture, out _),
            "long" => long.TryParse(value, CultureInfo.InvariantCulture, out _),
            "float" or "double" => double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out _),
            "boolean" => value is "0" or "1" || bool.TryParse(value, out _),
            _ => type == "string",
        };

    private static string? Plain(string? value, string type) =>
        type == "boolean" ? value?.Trim().ToLowerInvariant() : value?.Trim();
}
