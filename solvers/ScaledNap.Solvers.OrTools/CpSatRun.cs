using Google.OrTools.Sat;
using static System.FormattableString;

namespace ScaledNap.Solvers.OrTools;

/// <summary>One search by CP-SAT.</summary>
internal sealed class CpSatRun(CpSatModel model, SupervisedSolve supervisor) : INativeRun
{
    // Left to catch Ctrl-C itself, CP-SAT aborts the process. Level 2 puts every row in its LP.
    private const string Settings =
        "num_workers:1 catch_sigint_signal:false absolute_gap_limit:0 linearization_level:2";

    private readonly CpSolver solver = new();

    public Solution Solve()
    {
        string limit = supervisor.Remaining is { } remaining
            ? Invariant($" max_time_in_seconds:{remaining.TotalSeconds:R}")
            : "";
        solver.StringParameters = Invariant(
            $"{Settings} relative_gap_limit:{OrToolsLibrary.RelativeGap(supervisor.Options):R}{limit}"
        );
        solver.SetBestBoundCallback(bound => supervisor.RecordBound(model.BoundOf(bound)));
        using var listener = new Listener(model, supervisor);
        return solver.Solve(model.Native, listener) switch
        {
            CpSolverStatus.Optimal => Read(SolutionStatus.Optimal),
            CpSolverStatus.Feasible => Read(supervisor.StopStatus),

            // The response's bound is a default of 0 when the search had not begun.
            CpSolverStatus.Unknown => supervisor.Latest with
            {
                Status = supervisor.StopStatus,
                Nodes = solver.NumBranches(),
            },
            CpSolverStatus.Infeasible => new Solution(SolutionStatus.Infeasible),
            _ => throw new SolverException($"CP-SAT refused the model: {solver.Response?.SolutionInfo}"),
        };
    }

    public void Interrupt() => solver.StopSearch();

    public void Dispose() => solver.Dispose();

    private static double[] ValuesOf(CpSolverResponse response) =>
        [.. response.Solution.Select(value => (double)value)];

    private Solution Read(SolutionStatus status)
    {
        double[] values = ValuesOf(solver.Response!);
        return new Solution(status)
        {
            Values = values,
            Objective = model.ObjectiveOf(values),
            Bound = model.BoundOf(solver.BestObjectiveBound),
            Nodes = solver.NumBranches(),
        };
    }

    private sealed class Listener(CpSatModel model, SupervisedSolve supervisor) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback()
        {
            double[] values = ValuesOf(Response());
            supervisor.RecordIncumbent(values, model.ObjectiveOf(values), NumBranches());
        }
    }
}
