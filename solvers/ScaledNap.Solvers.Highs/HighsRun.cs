using System.Runtime.InteropServices;

namespace ScaledNap.Solvers.Highs;

/// <summary>One model on one HiGHS handle.</summary>
internal sealed unsafe class HighsRun : INativeRun
{
    /// <summary>
    /// A solve takes dozens. On some badly scaled models the method stalls, and without a limit it would never end.
    /// </summary>
    private const int MaxInteriorPointSteps = 300;

    private readonly nint highs = HighsApi.Create();
    private readonly SupervisedSolve supervisor;
    private readonly int variableCount;
    private readonly int rowCount;
    private readonly bool isMip;

    // HiGHS minimises the negated objective, because its interior point duals can have the wrong sign when it
    // maximises.
    private readonly double costFactor;
    private GCHandle<HighsRun> self;

    public HighsRun(LinearModel model, SupervisedSolve supervisor)
    {
        this.supervisor = supervisor;
        (variableCount, rowCount, isMip) = (model.Variables.Count, model.Rows.Count, model.HasIntegers);
        costFactor = supervisor.Options.CentralDuals ? -1 : -ObjectiveScale.Of(model);
        try
        {
            Configure(supervisor.Options);
            Check(HighsModel.Pass(highs, model, costFactor), "take the model");
            if (isMip && supervisor.Options.Start is { } start)
            {
                Check(HighsApi.SetSolution(highs, [.. start], null, null, null), "take the start");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Solution Solve()
    {
        self = new GCHandle<HighsRun>(this);
        Check(HighsApi.SetCallback(highs, &OnCallback, GCHandle<HighsRun>.ToIntPtr(self)), "set a callback");
        foreach (HighsCallback callback in Enum.GetValues<HighsCallback>())
        {
            Check(HighsApi.StartCallback(highs, callback), "start a callback");
        }

        if (supervisor.Remaining is { } remaining)
        {
            Check(HighsApi.SetOption(highs, "time_limit", remaining.TotalSeconds), "set the time limit");
        }

        // The model status says all that the return code does.
        _ = HighsApi.Run(highs);
        SolutionStatus status = Translate(HighsApi.GetModelStatus(highs));
        return status is SolutionStatus.Infeasible or SolutionStatus.Unbounded ? new Solution(status)
            : isMip ? ReadMip(status)
            : ReadLp(status);
    }

    // HiGHS asks through the callback whether to stop.
    public void Interrupt() { }

    public void Dispose()
    {
        HighsApi.Destroy(highs);
        self.Dispose();
    }

    private static void Check(int status, string action)
    {
        if (status == HighsApi.Error)
        {
            throw new SolverException($"HiGHS failed to {action}");
        }
    }

    [UnmanagedCallersOnly]
    private static void OnCallback(HighsCallback callback, nint message, nint data, int* interrupt, nint userData)
    {
        HighsRun run = GCHandle<HighsRun>.FromIntPtr(userData).Target;
        if (callback == HighsCallback.MipImprovingSolution)
        {
            double[] values = new ReadOnlySpan<double>(
                HighsApi.GetCallbackItem(data, "mip_solution"),
                run.variableCount
            ).ToArray();
            run.supervisor.RecordIncumbent(
                values,
                *HighsApi.GetCallbackItem(data, "objective_function_value") / run.costFactor
            );
            return;
        }

        if (callback == HighsCallback.MipInterrupt)
        {
            run.supervisor.RecordNodes(*(long*)HighsApi.GetCallbackItem(data, "mip_node_count"));
            run.supervisor.RecordBound(*HighsApi.GetCallbackItem(data, "mip_dual_bound") / run.costFactor);
        }

        *interrupt = run.supervisor.ShouldStop ? 1 : 0;
    }

    private void Configure(SolverOptions options)
    {
        Check(HighsApi.SetOption(highs, "output_flag", false), "turn its log off");
        Check(HighsApi.SetOption(highs, "threads", 1), "keep to one thread");
        Check(HighsApi.SetOption(highs, "mip_abs_gap", 0.0), "set the absolute gap");
        Check(HighsApi.SetOption(highs, "mip_rel_gap", options.RelativeGap), "set the relative gap");
        if (options.NodeLimit is { } nodes)
        {
            Check(HighsApi.SetOption(highs, "mip_max_nodes", nodes), "set the node limit");
        }

        if (options.InteriorPointTolerance is { } tolerance)
        {
            Check(HighsApi.SetOption(highs, "ipm_optimality_tolerance", tolerance), "set the interior point tolerance");
        }

        if (options.CentralDuals && !isMip)
        {
            Check(HighsApi.SetOption(highs, "solver", "ipm"), "choose the interior point method");
            Check(HighsApi.SetOption(highs, "ipm_iteration_limit", MaxInteriorPointSteps), "limit its steps");
            Check(HighsApi.SetOption(highs, "run_crossover", "off"), "turn crossover off");
            Check(HighsApi.SetOption(highs, "presolve", "off"), "turn presolve off");
        }
    }

    private SolutionStatus Translate(HighsModelStatus status) =>
        status switch
        {
            HighsModelStatus.Optimal => SolutionStatus.Optimal,
            HighsModelStatus.Infeasible => SolutionStatus.Infeasible,
            HighsModelStatus.Unbounded or HighsModelStatus.UnboundedOrInfeasible => SolutionStatus.Unbounded,
            HighsModelStatus.TimeLimit or HighsModelStatus.Interrupt => supervisor.StopStatus,
            HighsModelStatus.SolutionLimit => SolutionStatus.NodeLimit,
            HighsModelStatus.Unknown or HighsModelStatus.IterationLimit or HighsModelStatus.SolveError when !isMip =>
                SolutionStatus.Imprecise,
            _ => throw new SolverException($"HiGHS failed with the status {status}"),
        };

    private Solution ReadMip(SolutionStatus status)
    {
        bool hasBound = HighsApi.GetInfo(highs, "mip_dual_bound", out double bound) == 0;
        _ = HighsApi.GetInfo(highs, "mip_node_count", out long nodes);
        var solution = new Solution(status)
        {
            Bound = hasBound && nodes >= 0 ? bound / costFactor : double.PositiveInfinity,
            Nodes = Math.Max(0, nodes),
        };
        return StateOf("primal_solution_status") == HighsApi.FeasibleSolution ? WithValues(solution) : solution;
    }

    private Solution ReadLp(SolutionStatus status)
    {
        if (
            status is not (SolutionStatus.Optimal or SolutionStatus.Imprecise)
            || StateOf("primal_solution_status") == HighsApi.NoSolution
            || StateOf("dual_solution_status") == HighsApi.NoSolution
        )
        {
            return new Solution(status);
        }

        double[] duals = new double[rowCount];
        Check(HighsApi.GetSolution(highs, null, null, null, duals), "give its duals");
        Solution solution = WithValues(
            new Solution(status) { RowDuals = Array.ConvertAll(duals, dual => dual / costFactor) }
        );
        return status == SolutionStatus.Optimal ? solution with { Bound = solution.Objective } : solution;
    }

    private Solution WithValues(Solution solution)
    {
        double[] values = new double[variableCount];
        Check(HighsApi.GetSolution(highs, values, null, null, null), "give its solution");
        return solution with { Values = values, Objective = HighsApi.GetObjectiveValue(highs) / costFactor };
    }

    private int StateOf(string info) => HighsApi.GetInfo(highs, info, out int state) == 0 ? state : HighsApi.NoSolution;
}
