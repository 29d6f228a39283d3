namespace ScaledNap.Exact;

/// <summary>
/// Switches that make small graphs take the paths that otherwise only hard ones take, so that enumeration can check
/// those.
/// </summary>
[Flags]
internal enum Tactics
{
    None = 0,

    /// <summary>Every fractional LP is settled by branching.</summary>
    NoOddSets = 1,

    /// <summary>No refined start and no tabu search: exact pricing has to find the optimum's communities.</summary>
    NoHeuristic = 2,

    /// <summary>The semidefinite bound is used wherever it applies, without trying flows to the end first.</summary>
    AlwaysSemidefinite = 4,

    /// <summary>A copositive bound is proved before the first LP.</summary>
    CopositiveFirst = 8,
}
