using Google.OrTools.LinearSolver;
using MpVariable = Google.OrTools.LinearSolver.Variable;

namespace ScaledNap.Solvers.OrTools;

/// <summary>
/// One model in OR-Tools' MPSolver. It runs every back end as a mixed-integer solver, so there are no duals.
/// </summary>
internal sealed class MpSolverRun(Backend backend, LinearModel model, SupervisedSolve supervisor) : INativeRun
{
    private static readonly TimeSpan TurnPoll = TimeSpan.FromMilliseconds(20);

    private readonly Solver solver = backend.Create();
    private readonly double scale = ObjectiveScale.Of(model);
    private volatile bool isSearching;

    public Solution Solve()
    {
        MpVariable[] variables = Load();
        while (!supervisor.ShouldStop)
        {
            if (backend.Turn is null)
            {
                return Search(variables);
            }

            if (backend.Turn.Wait(TurnPoll))
            {
                try
                {
                    using var guard = new InterruptGuard();
                    return Search(variables);
                }
                finally
                {
                    backend.Turn.Release();
                }
            }
        }

        return new Solution(supervisor.StopStatus);
    }

    public void Interrupt()
    {
        if (isSearching)
        {
            _ = solver.InterruptSolve();
        }
    }

    public void Dispose() => solver.Dispose();

    private MpVariable[] Load()
    {
        MpVariable[] variables =
        [
            .. model.Variables.Select(variable =>
                solver.MakeVar(variable.Lower, variable.Upper, variable.IsInteger, "")
            ),
        ];
        Objective objective = solver.Objective();
        objective.SetMaximization();
        for (int index = 0; index < variables.Length; index++)
        {
            objective.SetCoefficient(variables[index], model.Variables[index].Objective * scale);
        }

        for (int row = 0; row < model.Rows.Count && !supervisor.ShouldStop; row++)
        {
            Constraint constraint = solver.MakeConstraint(model.Rows[row].Lower, model.Rows[row].Upper);
            foreach (Term term in model.TermsOf(row))
            {
                constraint.SetCoefficient(variables[term.Variable], term.Coefficient);
            }
        }

        if (supervisor.Options.Start is { } start)
        {
            solver.SetHint([.. variables], [.. start]);
        }

        return variables;
    }

    private Solution Search(MpVariable[] variables)
    {
        if (backend.Parameters is { } settings && !solver.SetSolverSpecificParametersAsString(settings))
        {
            throw new SolverException($"{backend.Id} refused its settings");
        }

        if (supervisor.Remaining is { } remaining)
        {
            // Zero would mean no limit.
            solver.SetTimeLimit((long)remaining.TotalMilliseconds + 1);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(
            MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP,
            OrToolsLibrary.RelativeGap(supervisor.Options)
        );
        isSearching = true;
        Solver.ResultStatus status = solver.Solve(parameters);

        // CBC counts the whole process's CPU time, so it may stop before our clock does.
        bool mayBeCutShort = supervisor.ShouldStop || supervisor.Remaining is not null;
        return status switch
        {
            Solver.ResultStatus.OPTIMAL => Read(SolutionStatus.Optimal, variables),
            Solver.ResultStatus.FEASIBLE when mayBeCutShort => Read(supervisor.StopStatus, variables),
            Solver.ResultStatus.NOT_SOLVED when mayBeCutShort => new Solution(supervisor.StopStatus),
            _ when supervisor.ShouldStop => new Solution(supervisor.StopStatus),
            Solver.ResultStatus.INFEASIBLE => new Solution(SolutionStatus.Infeasible),
            Solver.ResultStatus.UNBOUNDED => new Solution(SolutionStatus.Unbounded),
            _ => throw new SolverException($"{backend.Id} failed with the status {status}"),
        };
    }

    private Solution Read(SolutionStatus status, MpVariable[] variables) =>
        new(status)
        {
            Values = [.. variables.Select(variable => variable.SolutionValue())],
            Objective = solver.Objective().Value() / scale,
            Bound = solver.Objective().BestBound() / scale,
            Nodes = solver.Nodes(),
        };
}
