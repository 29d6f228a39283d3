namespace ScaledNap.Solvers.OrTools;

/// <summary>
/// OR-Tools' CP-SAT. It computes in integers, so the objective is rounded and the rounding error is added to the bound.
/// </summary>
public sealed class CpSatSolver : ILinearSolver
{
    /// <inheritdoc/>
    public string Name => "cp-sat";

    /// <inheritdoc/>
    public string Version => OrToolsLibrary.Load();

    /// <inheritdoc/>
    public bool IsIntegerOnly => true;

    /// <inheritdoc/>
    public Solution Solve(
        LinearModel model,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        OrToolsLibrary.RefuseHighsOptions(options, "CP-SAT");
        return SupervisedSolve.Run(
            model,
            options,
            (copy, supervisor) => new CpSatRun(new CpSatModel(copy, supervisor.Options.Start), supervisor),
            cancellationToken
        );
    }
}
