namespace ScaledNap.Solvers.OrTools;

/// <summary>
/// CBC, through OR-Tools. It cannot be interrupted, ignores a start, and runs one model at a time in a process.
/// </summary>
public sealed class CbcSolver : ILinearSolver
{
    /// <inheritdoc/>
    public string Name => "cbc";

    /// <inheritdoc/>
    public string Version => Backend.Cbc.Version();

    /// <inheritdoc/>
    public Solution Solve(
        LinearModel model,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Backend.Cbc.Solve(model, options, cancellationToken);
}
