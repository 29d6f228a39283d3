namespace ScaledNap.Solvers.OrTools;

/// <summary>
/// An installed Gurobi, through OR-Tools. It is found through <c>GUROBI_HOME</c>, and has not been run against a real
/// one.
/// </summary>
public sealed class GurobiSolver : ILinearSolver
{
    /// <summary>Checks that Gurobi's library is there, and that OR-Tools can use it.</summary>
    /// <exception cref="SolverException">It is missing or of an unsupported version.</exception>
    public GurobiSolver()
    {
        GurobiLibrary.Load(GurobiPaths.OnThisSystem());
        NativeOutput.SendToStandardError();
    }

    /// <inheritdoc/>
    public string Name => "gurobi";

    /// <inheritdoc/>
    public string Version => Backend.Gurobi.Version();

    /// <inheritdoc/>
    public Solution Solve(
        LinearModel model,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Backend.Gurobi.Solve(model, options, cancellationToken);
}
