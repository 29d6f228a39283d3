namespace ScaledNap.Formats;

/// <summary>The order of the nodes that a membership vector follows.</summary>
public enum VectorOrder
{
    /// <summary>As the graph file lists or first mentions them, like networkx and igraph's NCOL reader.</summary>
    File,

    /// <summary>By their numbers, like igraph's plain edge lists.</summary>
    Number,

    /// <summary>Sorted by label, like python-igraph's <c>Graph.DataFrame</c> and R's factors.</summary>
    Name,

    /// <summary>Down an edge table's first column and then its second, like R's <c>graph_from_data_frame</c>.</summary>
    Column,
}
