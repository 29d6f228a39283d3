namespace ScaledNap.Solvers;

/// <summary>How to solve, and when to stop. The default runs until the gap is zero.</summary>
public sealed record SolverOptions
{
    /// <summary>Wall-clock time for the call; null for no limit. With none left the call returns at once.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>A feasible value for every variable of a mixed-integer model. A solver may ignore it.</summary>
    public IReadOnlyList<double>? Start { get; init; }

    /// <summary>
    /// The most branch-and-bound nodes; null for no limit. Unlike a time limit, it gives the same answer on every run.
    /// HiGHS only.
    /// </summary>
    public int? NodeLimit { get; init; }

    /// <summary>A mixed-integer search may stop once bound − objective ≤ RelativeGap · |objective|.</summary>
    public double RelativeGap { get; init; }

    /// <summary>
    /// For an LP: return duals from the middle of the optimal face (interior point, no crossover, no presolve). HiGHS
    /// only.
    /// </summary>
    public bool CentralDuals { get; init; }

    /// <summary>
    /// The relative gap at which the interior point method stops, at least 1e-12; null for the solver's own. HiGHS
    /// only.
    /// </summary>
    public double? InteriorPointTolerance { get; init; }

    /// <summary>
    /// Told, on the solver's thread, when a mixed-integer search finds a better solution or bound, or has searched more
    /// nodes. Not every solver reports.
    /// </summary>
    public IProgress<Solution>? Progress { get; init; }
}
