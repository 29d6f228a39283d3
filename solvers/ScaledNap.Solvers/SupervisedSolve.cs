using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace ScaledNap.Solvers;

/// <summary>One call of a native solver, held to its limits even when the solver ignores them.</summary>
internal sealed class SupervisedSolve
{
    // Native solvers recurse deeply, and a secondary thread gets as little as 512 KB on some systems.
    private const int StackBytes = 16 << 20;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationToken cancellationToken;
    private readonly Lock gate = new();
    private Solution latest = new(SolutionStatus.Running);
    private volatile INativeRun? run;
    private volatile ExceptionDispatchInfo? failure;

    // Set by whichever comes first: the solver's return, or our giving up on it.
    private bool isSettled;

    static SupervisedSolve() => NativeOutput.SendToStandardError();

    private SupervisedSolve(SolverOptions options, CancellationToken cancellationToken) =>
        (Options, this.cancellationToken) = (options, cancellationToken);

    public SolverOptions Options { get; }

    /// <summary>The best solution and bound that have been recorded.</summary>
    public Solution Latest => latest;

    /// <summary>The time left, or null without a limit.</summary>
    public TimeSpan? Remaining =>
        Options.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - clock.Elapsed).Ticks)) : null;

    public bool ShouldStop =>
        cancellationToken.IsCancellationRequested || clock.Elapsed >= Options.TimeLimit || failure is not null;

    /// <summary>The status of a search that was cut short.</summary>
    public SolutionStatus StopStatus =>
        cancellationToken.IsCancellationRequested ? SolutionStatus.Interrupted : SolutionStatus.TimeLimit;

    /// <summary>
    /// Loads and solves on another thread. That gets a copy of the model, since it may outlive the call.
    /// </summary>
    public static Solution Run(
        LinearModel model,
        SolverOptions? options,
        Func<LinearModel, SupervisedSolve, INativeRun> load,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Variables.Count == 0 || (options?.Start is { } start && start.Count != model.Variables.Count))
        {
            throw new ArgumentException(
                "a model needs a variable, and a start needs one value for each",
                nameof(model)
            );
        }

        var supervisor = new SupervisedSolve(options ?? new SolverOptions(), cancellationToken);
        LinearModel copy = model.Copy();
        return supervisor.ShouldStop
            ? new Solution(supervisor.StopStatus)
            : supervisor.Watch(() => load(copy, supervisor));
    }

    /// <summary>Keeps a solution, in case the solver never returns.</summary>
    public void RecordIncumbent(double[] values, double objective, long nodes = 0) =>
        Record(known =>
            objective > known.Objective
                ? known with
                {
                    Values = values,
                    Objective = objective,
                    Nodes = Math.Max(nodes, known.Nodes),
                }
                : known
        );

    /// <summary>Keeps a bound, in case the solver never returns.</summary>
    public void RecordBound(double bound) =>
        Record(known => bound < known.Bound ? known with { Bound = bound } : known);

    /// <summary>Keeps the count of nodes, in case the solver never returns.</summary>
    public void RecordNodes(long nodes) => Record(known => nodes > known.Nodes ? known with { Nodes = nodes } : known);

    private Solution Watch(Func<INativeRun> load)
    {
        var worker = new Thread(() => Work(load), StackBytes) { IsBackground = true, Name = "Native solver" };
        worker.Start();
        TimeSpan? giveUpAt = null;
        while (!worker.Join(PollInterval) && !(clock.Elapsed >= giveUpAt))
        {
            if (ShouldStop)
            {
                giveUpAt ??= clock.Elapsed + Grace;
                WhileUnsettled(() => run?.Interrupt());
            }
        }

        WhileUnsettled(() => Settle(latest with { Status = StopStatus }));
        failure?.Throw();
        return latest;
    }

    private void Work(Func<INativeRun> load)
    {
        Solution? solution = null;
        Guard(() =>
        {
            run = load();
            solution = ShouldStop ? new Solution(StopStatus) : run.Solve();
        });
        WhileUnsettled(() => Settle(solution ?? latest));
        run?.Dispose();
    }

    private void Settle(Solution solution) => (latest, isSettled) = (solution, true);

    private void Record(Func<Solution, Solution> improve) =>
        WhileUnsettled(() =>
        {
            Solution improved = improve(latest);
            if (!ReferenceEquals(improved, latest))
            {
                latest = improved;
                Guard(() => Options.Progress?.Report(improved));
            }
        });

    private void WhileUnsettled(Action action)
    {
        lock (gate)
        {
            if (!isSettled)
            {
                action();
            }
        }
    }

    // An exception that reached native frames, or the top of the worker, would end the process. The caller gets it
    // instead.
    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
        }
    }
}
