using System.Runtime.InteropServices;

namespace ScaledNap.Solvers.Highs;

/// <summary>HiGHS through its C API. OR-Tools' own wrapper of it loses gaps, bounds, duals and incumbents.</summary>
public sealed class HighsSolver : ILinearSolver
{
    /// <inheritdoc/>
    public string Name => "highs";

    /// <inheritdoc/>
    public string Version => Marshal.PtrToStringUTF8(HighsApi.Version())!;

    /// <inheritdoc/>
    public Solution Solve(
        LinearModel model,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    ) => SupervisedSolve.Run(model, options, (copy, supervisor) => new HighsRun(copy, supervisor), cancellationToken);
}
