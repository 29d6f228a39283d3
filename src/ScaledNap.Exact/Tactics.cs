namespace ScaledNap.Exact;

/// <summary>
/// Switches that make small graphs take the paths that otherwise only hard ones take, so that enumeration can check
/// those. The command line offers two of them for teaching.
/// </summary>
[Flags]
internal enum Tactics
{
    None = 0,

    /// <summary>Every fractional LP is settled by branching.</summary>
    NoCuts = 1,

    /// <summary>No refined start and no tabu search: exact pricing has to find the optimum's communities.</summary>
    NoHeuristic = 2,

    /// <summary>The semidefinite bound is used wherever it applies, without trying flows to the end first.</summary>
    AlwaysSemidefinite = 4,

    /// <summary>A bound with dense matrices is proved before the first LP.</summary>
    DenseFirst = 8,

    /// <summary>Exact pricing leaves every case to reach, flows and the semidefinite bound.</summary>
    NoInduction = 16,

    /// <summary>Induction gives up on a root after a few steps, and so leaves cores to the other rules.</summary>
    BriefInduction = 32,

    /// <summary>The smoothed master goes first, as it does on large networks.</summary>
    SmoothedFirst = 64,

    /// <summary>Packings are the only cuts.</summary>
    NoOddSets = 128,

    /// <summary>A block bound is proved before the first LP, with a short search and small regions.</summary>
    BlocksFirst = 256,

    /// <summary>The first master has only the single nodes, and pricing finds every other column.</summary>
    SingleNodesFirst = 512,

    /// <summary>The run has its own thread, and is left if it is slow to stop, as on large graphs.</summary>
    OwnThread = 1024,
}
