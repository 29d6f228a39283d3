namespace ScaledNap.Solvers;

/// <summary>Why a solver stopped.</summary>
public enum SolutionStatus
{
    /// <summary>The values are optimal, within the requested gap and the solver's tolerances.</summary>
    Optimal,

    /// <summary>
    /// The LP solver stopped short of its tolerances. Values and duals, if any, are its last iterate and prove nothing.
    /// </summary>
    Imprecise,

    /// <summary>No values satisfy the model.</summary>
    Infeasible,

    /// <summary>
    /// There is no finite optimum: the model is unbounded, or the solver cannot tell that from infeasible.
    /// </summary>
    Unbounded,

    /// <summary>The node limit was reached.</summary>
    NodeLimit,

    /// <summary>The time limit was reached.</summary>
    TimeLimit,

    /// <summary>The call was cancelled.</summary>
    Interrupted,

    /// <summary>The search goes on. Only progress reports have this status.</summary>
    Running,
}
