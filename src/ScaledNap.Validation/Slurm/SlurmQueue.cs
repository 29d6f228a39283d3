using System.Diagnostics;

namespace ScaledNap.Validation;

/// <summary>
/// Submits a job's tasks in arrays of a size that the cluster allows, and waits until all have left the queue.
/// </summary>
internal sealed class SlurmQueue(SlurmClient slurm, SlurmJob job, SlurmOptions options, StudyLog log)
{
    private static readonly TimeSpan MaxSilence = TimeSpan.FromMinutes(30);

    private readonly List<string> submitted = [];
    private List<string> active = [];

    /// <summary>
    /// Slurm's name, ARRAY_INDEX, for each task that was submitted. If the wait is cut short, our arrays are cancelled.
    /// </summary>
    public IReadOnlyList<string> Run(int tasks, CancellationToken cancellation)
    {
        if (Environment.GetEnvironmentVariable(SlurmClient.ClusterVariable) is { Length: > 0 })
        {
            log.Note(
                $"ignored {SlurmClient.ClusterVariable}, which only sbatch follows; "
                    + "to use another cluster, set SLURM_CLUSTERS"
            );
        }

        int arraySize = slurm.ArraySize();
        try
        {
            while (submitted.Count < tasks && !cancellation.IsCancellationRequested)
            {
                int count = Math.Min(arraySize, tasks - submitted.Count);
                try
                {
                    Submit(count);
                }
                catch (SlurmException error) when (error.IsQueueLimit && active.Count == 0 && count > 1)
                {
                    // None of our tasks is queued, so waiting would make no room for an array of this size.
                    arraySize = (count + 1) / 2;
                }
                catch (SlurmException error) when (active.Count > 0 && !error.JobMayRun)
                {
                    // The same options passed before, so this is a limit on queued jobs: try again when an array has
                    // finished.
                    WaitUntilFewerThan(active.Count, tasks, cancellation);
                }
            }

            WaitUntilFewerThan(1, tasks, cancellation);
        }
        catch (SlurmException error) when (submitted.Count > 0)
        {
            log.Fail(error.Message, isBadInput: false);
        }
        finally
        {
            CancelActive();
        }

        return submitted;
    }

    private void Submit(int count)
    {
        string array = slurm.Submit(
            count,
            ["--job-name=scalednap", $"--output={job.LogPattern}", .. options.Sbatch],
            [job.Script, $"{submitted.Count}", .. options.Worker, job.Folder]
        );
        active.Add(array);
        submitted.AddRange(Enumerable.Range(0, count).Select(index => $"{array}_{index}"));
        log.Note($"submitted Slurm job {array} with {count} {(count == 1 ? "task" : "tasks")}");
    }

    private void WaitUntilFewerThan(int arrays, int tasks, CancellationToken cancellation)
    {
        long answered = Stopwatch.GetTimestamp();

        // The pause grows to 20 s, so that a long study does not load the controller.
        for (
            double pause = 50;
            active.Count >= arrays && !cancellation.WaitHandle.WaitOne((int)pause);
            pause = Math.Min(pause * 1.3, 20_000)
        )
        {
            if (slurm.Unfinished(active) is string[] unfinished)
            {
                (active, answered) = ([.. unfinished], Stopwatch.GetTimestamp());
            }
            else if (Stopwatch.GetElapsedTime(answered) > MaxSilence)
            {
                throw new SlurmException($"squeue has not answered for {MaxSilence.TotalMinutes} minutes");
            }

            log.Show($"waiting for Slurm: {job.CountOutcomes()} of {tasks} tasks done");
        }
    }

    private void CancelActive()
    {
        if (active.Count > 0)
        {
            string arrays = string.Join(' ', active);
            log.Note(
                slurm.Cancel(active)
                    ? $"cancelled Slurm job {arrays}"
                    : $"Slurm job {arrays} may still be running; end it with: scancel {arrays}"
            );
        }
    }
}
