namespace ScaledNap.Exact;

/// <summary>One solve of the set-partitioning master in branch-and-price.</summary>
/// <param name="Number">The count of rounds so far, from 1.</param>
/// <param name="Columns">The candidate communities that the master could choose from.</param>
/// <param name="MasterValue">The master's value. It is no bound until pricing finds no further column.</param>
/// <param name="Added">The columns that pricing found after this solve.</param>
/// <param name="Branches">The Ryan–Foster branchings made so far.</param>
/// <param name="OddSets">The odd-set rows added so far, which cut off fractional solutions.</param>
public sealed record MasterRound(int Number, int Columns, double MasterValue, int Added, int Branches, int OddSets);
