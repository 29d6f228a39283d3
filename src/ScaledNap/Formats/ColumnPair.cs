namespace ScaledNap.Formats;

/// <summary>Two columns of a table, each by its name or by its number from 1.</summary>
/// <param name="First">One end of an edge, or a partition's nodes.</param>
/// <param name="Second">The other end, or a partition's communities.</param>
public sealed record ColumnPair(string First, string Second)
{
    /// <summary>Reads <c>FIRST,SECOND</c>.</summary>
    /// <exception cref="InputException">The text is not two names or numbers around a comma.</exception>
    public static ColumnPair Parse(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is [[_, ..] first, [_, ..] second]
            ? new ColumnPair(first, second)
            : throw new InputException($"expected two columns, by name or by number from 1, as in 2,3; not '{text}'");
}
