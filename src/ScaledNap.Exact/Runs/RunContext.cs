using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.Runs;

/// <summary>What the components of one run share. The node count is that of all their networks.</summary>
internal sealed record RunContext(
    ILinearSolver Solver,
    Crew Crew,
    Tactics Tactics,
    int NodeCount,
    CancellationToken Stop
)
{
    public Activity NewActivity(Findings findings, Action<SearchContext> search) =>
        new(meter => search(new SearchContext(findings, Solver, meter, Tactics)), Crew, Stop);
}
