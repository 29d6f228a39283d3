namespace ScaledNap.Formats;

/// <summary>What to do when a file lists a pair of nodes more than once.</summary>
public enum DuplicateEdges
{
    /// <summary>The weights add.</summary>
    Sum,

    /// <summary>The largest weight is kept.</summary>
    Max,

    /// <summary>The file is refused.</summary>
    Error,
}
