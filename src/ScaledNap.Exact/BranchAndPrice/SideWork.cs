namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>Lets a step that touches no master run on an idle thread, while the proof takes its turn.</summary>
internal static class SideWork
{
    /// <summary>
    /// Yields the expected work while the step runs, and the correction once it has ended. So the turns are the same on
    /// any number of threads. A step whose end is not asked for is cancelled.
    /// </summary>
    public static IEnumerable<long> Run(
        Crew crew,
        long expected,
        Func<CancellationToken, long> step,
        CancellationToken stop
    )
    {
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(stop);
        long work = 0;
        Crew.Job[] jobs = crew.Defer(() => work = step(unwanted.Token));
        try
        {
            yield return expected;
            crew.Finish(jobs);
        }
        finally
        {
            unwanted.Cancel();
            Crew.Abandon(jobs);
        }

        yield return work - expected;
    }
}
