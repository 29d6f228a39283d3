namespace ScaledNap.Solvers;

/// <summary>A solver of linear and mixed-integer programmes. One instance serves several threads at once.</summary>
/// <remarks>
/// The solvers' logs are off. Native code still prints a stray line at times, so on Linux and macOS the first solve
/// points the C library's stdout at standard error for the whole process. <see cref="Console"/> is not affected.
/// </remarks>
public interface ILinearSolver
{
    /// <summary>The name in lower case, such as <c>highs</c>.</summary>
    string Name { get; }

    /// <summary>The version of the native solver.</summary>
    /// <exception cref="SolverException">The solver cannot be loaded.</exception>
    string Version { get; }

    /// <summary>
    /// Whether it takes only bounded integer variables and whole row coefficients, and so solves no LP.
    /// </summary>
    bool IsIntegerOnly => false;

    /// <summary>
    /// Maximises the model on one thread. A time limit or a cancellation throws nothing: the call returns within a
    /// second with what is known. A native solver that has not stopped by then is left to end on a background thread.
    /// </summary>
    /// <exception cref="SolverException">
    /// The solver is missing or failed, or cannot take this model or these options.
    /// </exception>
    Solution Solve(LinearModel model, SolverOptions? options = null, CancellationToken cancellationToken = default);
}
