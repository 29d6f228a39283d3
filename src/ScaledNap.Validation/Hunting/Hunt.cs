using ScaledNap.Exact;

namespace ScaledNap.Validation;

/// <summary>Finds a small graph on which a heuristic misses the optimum.</summary>
public static class Hunt
{
    /// <summary>
    /// Shrinks <see cref="HuntOptions.From"/>. Without one, it tries all small connected graphs by size, and then
    /// random ones, and shrinks a random one that fails.
    /// </summary>
    /// <remarks>The time limit and cancellation throw nothing: the smallest failing graph so far is returned.</remarks>
    /// <exception cref="InputException">
    /// The graph to shrink shows no miss to a quick search, and is too large to be solved.
    /// </exception>
    /// <exception cref="Solvers.SolverException">The back end is missing or failed.</exception>
    public static HuntResult Run(
        IHeuristic heuristic,
        ExactSolver solver,
        HuntOptions? options = null,
        IProgress<HuntProgress>? progress = null,
        CancellationToken cancellation = default
    ) => new HuntRun(heuristic, solver, options ?? new(), progress).Run(cancellation);
}
