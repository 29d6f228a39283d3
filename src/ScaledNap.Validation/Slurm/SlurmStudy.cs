using ScaledNap.Exact;

namespace ScaledNap.Validation;

/// <summary>
/// A study whose unfinished cells are solved by Slurm tasks, which leave them in the store. The heuristics run here.
/// </summary>
internal sealed class SlurmStudy : IOptimumFinder
{
    private readonly Dictionary<(string GraphHash, Alpha Alpha), TimeSpan> solved = [];
    private readonly StudyPlan plan;
    private readonly SlurmJob job;

    private SlurmStudy(StudyPlan plan)
    {
        this.plan = plan;
        job = SlurmJob.NewIn(plan.Options.Store!);
        Store = plan.OpenStore(job.Receipts);
    }

    public ResultStore? Store { get; }

    public bool Solves => false;

    /// <summary>The plan must have a store.</summary>
    /// <exception cref="SlurmException">Nothing could be submitted.</exception>
    public static GapStudyResult Run(
        StudyPlan plan,
        SlurmClient slurm,
        SlurmOptions options,
        CancellationToken cancellation
    )
    {
        var study = new SlurmStudy(plan);
        bool keepLogs = false;
        try
        {
            keepLogs = !study.SolveOnCluster(slurm, options, cancellation);
            return new StudyRun(plan, study).Run(cancellation);
        }
        catch (SlurmException error) when (error.JobMayRun)
        {
            keepLogs = true;
            throw;
        }
        finally
        {
            if (!keepLogs)
            {
                study.job.Delete();
            }
        }
    }

    /// <summary>
    /// The other side: runs one task on a node. If it is cancelled, its best result is stored and it counts as
    /// unfinished.
    /// </summary>
    public static GapStudyResult RunTask(
        string folder,
        int number,
        ExactSolver solver,
        ExactOptions exact,
        IProgress<StudyProgress>? progress,
        CancellationToken cancellation
    )
    {
        var job = new SlurmJob(folder);
        (StudyGraph graph, GapStudyOptions options) = job.ReadTask(number, exact);
        var plan = new StudyPlan([graph], options, progress);
        GapStudyResult result = new StudyRun(plan, new OptimumFinder(plan, plan.OpenStore(job.Receipts), solver)).Run(
            cancellation
        );
        if (!result.WasInterrupted)
        {
            job.WriteOutcome(
                number,
                result.Cells is [GapCell cell] ? cell.Elapsed : default,
                result.Failures is [StudyFailure failure, ..] ? failure : null
            );
        }

        return result;
    }

    public FoundOptimum? Find(PlannedCell cell, CancellationToken cancellation)
    {
        FoundOptimum? found = LookUp(cell, cancellation) is { Known.HasBound: true } bounded ? bounded : null;
        if (!solved.TryGetValue(KeyOf(cell), out TimeSpan elapsed))
        {
            return found;
        }

        if (found is null or { Status: SolveStatus.Interrupted })
        {
            plan.Log.Fail(
                $"{cell}: its task finished, but the store has no result for it; do the nodes share the store?",
                isBadInput: false
            );
            return found;
        }

        return found with
        {
            Source = OptimumSource.Solved,
            Elapsed = elapsed,
        };
    }

    private static (string, Alpha) KeyOf(PlannedCell cell) => (cell.Graph.ContentHash, cell.Alpha);

    private FoundOptimum? LookUp(PlannedCell cell, CancellationToken cancellation) =>
        OptimumLookup.Find(cell, Store, plan.Options.Exact, cancellation);

    /// <summary>Whether every task succeeded.</summary>
    private bool SolveOnCluster(SlurmClient slurm, SlurmOptions options, CancellationToken cancellation)
    {
        PlannedCell[] tasks =
        [
            .. plan.Spread([.. plan.Cells.DistinctBy(KeyOf)], cell =>
                    plan.Options.Recompute || LookUp(cell, cancellation) is null or { Status: SolveStatus.Interrupted }
                        ? cell
                        : null
                )
                .OfType<PlannedCell>(),
        ];
        if (tasks.Length == 0)
        {
            return true;
        }

        job.Write(tasks, plan.Options);
        foreach (
            (int number, string name) in new SlurmQueue(slurm, job, options, plan.Log)
                .Run(tasks.Length, cancellation)
                .Index()
        )
        {
            switch (job.ReadOutcome(number))
            {
                case (TimeSpan elapsed, null):
                    solved[KeyOf(tasks[number])] = elapsed;
                    break;
                case (_, StudyFailure failure):
                    plan.Log.Fail($"Slurm task {name} ({tasks[number]}) failed: {failure.Message}", failure.IsBadInput);
                    break;
                case null when !cancellation.IsCancellationRequested:
                    plan.Log.Fail(
                        $"Slurm task {name} ({tasks[number]}) did not finish, and a rerun will submit it again: "
                            + $"{LastWords(name)}",
                        isBadInput: false
                    );
                    break;
            }
        }

        return solved.Count == tasks.Length;
    }

    private string LastWords(string task)
    {
        string? line = null;
        BestEffort.Try(() => line = ChildOutcome.LastLine(File.ReadAllText(job.LogOf(task))));
        return line is null ? "it was cancelled or lost, and left no message" : $"{line} (see {job.LogOf(task)})";
    }
}
