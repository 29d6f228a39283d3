namespace ScaledNap.Formats;

/// <summary>The kinds of graph file that can be read.</summary>
public enum GraphFormat
{
    /// <summary>A table with one edge per row, such as a plain list, CSV, TSV or a SNAP file.</summary>
    EdgeList,

    /// <summary>A square table of weights, with or without labels.</summary>
    Matrix,

    /// <summary>One line per node: its label, then its neighbours.</summary>
    AdjacencyList,

    /// <summary>Graph Modelling Language.</summary>
    Gml,

    /// <summary>GraphML.</summary>
    GraphMl,

    /// <summary>Gephi's GEXF.</summary>
    Gexf,

    /// <summary>A Pajek network, or the first network of a Pajek project.</summary>
    Pajek,

    /// <summary>Matrix Market, as coordinates or as an array.</summary>
    MatrixMarket,

    /// <summary>A METIS or Chaco graph.</summary>
    Metis,

    /// <summary>A KONECT <c>out.*</c> file.</summary>
    Konect,

    /// <summary>JSON with nodes and links, as networkx, D3 and Cytoscape write it.</summary>
    NodeLink,

    /// <summary>Cytoscape's simple interaction format: a node, a kind of interaction, then its partners.</summary>
    Sif,
}
