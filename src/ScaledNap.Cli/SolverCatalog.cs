using ScaledNap.Solvers;
using ScaledNap.Solvers.Highs;
using ScaledNap.Solvers.OrTools;

namespace ScaledNap.Cli;

/// <summary>The solvers that <c>--solver</c> can name. The first is the default.</summary>
internal static class SolverCatalog
{
    // Factories, so that a run on HiGHS never loads OR-Tools.
    private static readonly OrderedDictionary<string, Func<ILinearSolver>> Factories = new(
        StringComparer.OrdinalIgnoreCase
    )
    {
        ["highs"] = () => new HighsSolver(),
        ["scip"] = () => new ScipSolver(),
        ["cbc"] = () => new CbcSolver(),
        ["cp-sat"] = () => new CpSatSolver(),
        ["gurobi"] = () => new GurobiSolver(),
    };

    public static string[] Names => [.. Factories.Keys];

    /// <exception cref="InputException">There is no solver of this name.</exception>
    /// <exception cref="SolverException">The solver is not installed.</exception>
    public static ILinearSolver Create(string name) =>
        Factories.TryGetValue(name, out Func<ILinearSolver>? create)
            ? create()
            : throw new InputException($"there is no solver '{name}'; choose from {string.Join(", ", Names)}");
}
