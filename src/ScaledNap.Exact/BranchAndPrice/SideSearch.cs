using ScaledNap.Heuristics.Refinement;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// The refined heuristic, run on threads that the proof leaves idle. Its result is taken at a set amount of the proof's
/// work, and dropped if the proof ends sooner, so the outcome does not depend on the threads.
/// </summary>
internal sealed class SideSearch(Graph graph, Alpha alpha, SearchContext context) : IDisposable
{
    private readonly CancellationTokenSource unwanted = CancellationTokenSource.CreateLinkedTokenSource(context.Stop);
    private readonly Partition[] found = new Partition[2];
    private Crew.Job[] jobs = [];

    public bool IsRunning => jobs.Length > 0;

    /// <summary>Two searches with half the effort each, so that two threads can share them.</summary>
    public void Start(Partition? start, int effort, long seed)
    {
        Action Improve(int index) =>
            () => found[index] = RefinedSearch.Improve(graph, alpha, start, effort / 2, seed + index, unwanted.Token);
        jobs = context.Crew.Defer(Improve(0), Improve(1));
    }

    /// <summary>The partitions of the searches that were running, if any.</summary>
    public Partition[] Finish()
    {
        (Crew.Job[] running, jobs) = (jobs, []);
        context.Crew.Finish(running);
        return found[..running.Length];
    }

    public void Dispose()
    {
        unwanted.Cancel();
        Finish();
        unwanted.Dispose();
    }
}
