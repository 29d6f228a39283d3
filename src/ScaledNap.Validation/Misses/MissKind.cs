namespace ScaledNap.Validation;

/// <summary>The simplest kind of change that improves a partition. It names the move that a heuristic lacks.</summary>
public enum MissKind
{
    /// <summary>One node joins another community, or forms its own.</summary>
    Move,

    /// <summary>Two communities become one, and no node's move helps.</summary>
    Merge,

    /// <summary>One community becomes two, and neither a move nor a merge helps.</summary>
    Split,

    /// <summary>Several nodes must change their communities at once.</summary>
    Several,
}

internal static class MissKinds
{
    public static string Name(this MissKind kind) => kind.ToString().ToLowerInvariant();
}
