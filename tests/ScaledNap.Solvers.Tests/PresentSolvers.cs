using ScaledNap.Solvers;
using ScaledNap.Solvers.Highs;
using ScaledNap.Solvers.OrTools;

namespace ScaledNap.Testing;

/// <summary>The four solvers that ship, and Gurobi where it starts.</summary>
internal static class PresentSolvers
{
    public static ILinearSolver[] All { get; } =
    [new HighsSolver(), new ScipSolver(), new CbcSolver(), new CpSatSolver(), .. Gurobi()];

    public static TheoryData<string> Names => [.. All.Select(solver => solver.Name)];

    public static ILinearSolver Named(string name) => All.Single(solver => solver.Name == name);

    private static ILinearSolver[] Gurobi()
    {
        try
        {
            var gurobi = new GurobiSolver();
            _ = gurobi.Version;
            return [gurobi];
        }
        catch (SolverException)
        {
            return [];
        }
    }
}
