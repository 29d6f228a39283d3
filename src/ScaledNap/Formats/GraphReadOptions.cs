namespace ScaledNap.Formats;

/// <summary>Settles what a graph file leaves open. The defaults suit most files.</summary>
public sealed record GraphReadOptions
{
    /// <summary>The format; null takes it from the content and the name.</summary>
    public GraphFormat? Format { get; init; }

    /// <summary>
    /// The name of the weight's column or attribute, or a column's number from 1; null takes <c>weight</c>, else
    /// <c>value</c>.
    /// </summary>
    public string? Weight { get; init; }

    /// <summary>Ignores the file's weights: each listed edge counts 1, unless its weight is 0.</summary>
    public bool Unweighted { get; init; }

    /// <summary>
    /// The rule for repeated edges. A file that lists every edge once in each direction, with equal weights, has no
    /// repeats.
    /// </summary>
    public DuplicateEdges Duplicates { get; init; }

    /// <summary>Whether a table's first row names its columns; null decides from the content.</summary>
    public bool? Header { get; init; }

    /// <summary>
    /// What separates a table's cells: a tab, comma, semicolon or bar, or a space for any run of spaces and tabs. Null
    /// decides from the content.
    /// </summary>
    /// <exception cref="InputException">It is another character.</exception>
    public char? Separator
    {
        get;
        init =>
            field = value is null or ' ' or '\t' or ',' or ';' or '|'
                ? value
                : throw new InputException("the separator must be a space, tab, comma, semicolon or bar");
    }

    /// <summary>
    /// Whether 1,234 is a little over one (true) or over a thousand (false); null decides from the other weights.
    /// </summary>
    public bool? DecimalComma { get; init; }

    /// <summary>The name of the text encoding, such as <c>windows-1250</c>; null decides from the content.</summary>
    public string? Encoding { get; init; }
}
