namespace ScaledNap.Exact;

/// <summary>A MILP solver's own account of its search, by which solvers and formulations can be compared.</summary>
/// <param name="Solver">The solver's name.</param>
/// <param name="Nodes">
/// The branch-and-bound nodes searched, as the solver counts them; null if it stopped without telling.
/// </param>
/// <param name="Objective">The value of the solver's best solution; null if it has none.</param>
/// <param name="Bound">
/// The solver's bound on the model; null if it has none. Under a cap on communities it covers only the partitions
/// within the cap.
/// </param>
public sealed record MilpSearch(string Solver, long? Nodes, double? Objective, double? Bound);
