namespace ScaledNap.Formats;

/// <summary>The names of the formats, as <c>--format</c> and messages spell them.</summary>
internal static class FormatNames
{
    public static readonly string[] All =
    [
        "edge-list",
        "matrix",
        "adjacency-list",
        "gml",
        "graphml",
        "gexf",
        "pajek",
        "matrix-market",
        "metis",
        "konect",
        "node-link",
        "sif",
    ];

    public static string Name(this GraphFormat format) => All[(int)format];

    public static GraphFormat Parse(string name) =>
        name.ToLowerInvariant().Replace("-", "", StringComparison.Ordinal) switch
        {
            "edgelist" or "edges" or "csv" or "tsv" or "snap" or "ncol" => GraphFormat.EdgeList,
            "matrix" => GraphFormat.Matrix,
            "adjacencylist" or "adjlist" => GraphFormat.AdjacencyList,
            "gml" => GraphFormat.Gml,
            "graphml" => GraphFormat.GraphMl,
            "gexf" => GraphFormat.Gexf,
            "pajek" or "net" => GraphFormat.Pajek,
            "matrixmarket" or "mtx" => GraphFormat.MatrixMarket,
            "metis" => GraphFormat.Metis,
            "konect" => GraphFormat.Konect,
            "nodelink" or "json" => GraphFormat.NodeLink,
            "sif" => GraphFormat.Sif,
            _ => throw new InputException($"unknown format '{name}'; choose from {string.Join(", ", All)}"),
        };
}
