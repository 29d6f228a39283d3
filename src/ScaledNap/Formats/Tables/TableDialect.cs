namespace ScaledNap.Formats.Tables;

/// <summary>How a table's lines divide into cells.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
internal sealed record TableDialect(char Separator)
{
    public static readonly TableDialect Spaces = new(' ');

    /// <summary>
    /// In a tab-separated file whose labels have no spaces, a line without tabs is split at its spaces.
    /// </summary>
    public bool AlsoSpaces { get; init; }

    /// <summary>Whether a row may end in the Python dictionary that networkx writes.</summary>
    public bool HasDictionaries { get; init; } = true;

    /// <summary>Says of a first cell that looks like the start of a comment, such as #ai, that it is a label.</summary>
    public Func<string, bool>? IsLabel { get; init; }
}
