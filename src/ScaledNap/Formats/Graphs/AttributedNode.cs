namespace ScaledNap.Formats.Graphs;

/// <summary>A node as GML, GraphML, GEXF or JSON declares it.</summary>
internal sealed record AttributedNode(string Id, IReadOnlyList<(string Name, string Value)> Data, int Line);
