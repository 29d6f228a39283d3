namespace ScaledNap.Solvers.OrTools;

/// <summary>SCIP, through OR-Tools. It reports no progress.</summary>
public sealed class ScipSolver : ILinearSolver
{
    /// <inheritdoc/>
    public string Name => "scip";

    /// <inheritdoc/>
    public string Version => Backend.Scip.Version();

    /// <inheritdoc/>
    public Solution Solve(
        LinearModel model,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Backend.Scip.Solve(model, options, cancellationToken);
}
