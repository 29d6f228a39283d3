namespace ScaledNap.Exact.Milp;

/// <summary>Which variant of the paper's model to build.</summary>
public sealed record MilpOptions
{
    /// <summary>The paper's K; null means the number of nodes, which loses nothing.</summary>
    public int? MaxCommunities { get; init; }
}
