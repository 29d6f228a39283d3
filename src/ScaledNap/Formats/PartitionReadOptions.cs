namespace ScaledNap.Formats;

/// <summary>Settles what a partition file leaves open. The defaults suit most files.</summary>
public sealed record PartitionReadOptions
{
    /// <summary>
    /// The columns, or a graph file's node attributes, that hold the nodes and their communities; null decides from the
    /// content.
    /// </summary>
    public ColumnPair? Columns { get; init; }

    /// <summary>The order that a membership vector follows; null decides from the graph.</summary>
    public VectorOrder? VectorOrder { get; init; }

    /// <summary>A workbook's sheet, by its name or its number from 1; null takes the first.</summary>
    public string? Sheet { get; init; }
}
