using ScaledNap.Heuristics.Refinement;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// The refined heuristic, run on threads that the proof leaves idle. Its result is taken at a set amount of the proof's work,
/// and dropped if the proof ends sooner, so the outcome does not depend on the threads.
/// </summary>
internal sealed class SideSearch : IDisposable
{
    private readonly Crew crew;
    private readonly CancellationTokenSource unwanted;
    private readonly Crew.Job[] jobs;
    private readonly Partition[] found = new Partition[2];

    /// <summary>Two searches with half the effort each, so that two threads can share them.</summary>
    public SideSearch(Graph graph, Alpha alpha, Partition? start, int effort, long seed, SearchContext context)
    {
        (crew, unwanted) = (context.Crew, CancellationTokenSource.CreateLinkedTokenSource(context.Stop));
        Action Improve(int index) => () => found[index] = RefinedSearch.Improve(graph, alpha, start, effort / 2, seed + index, unwanted.Token);
        jobs = crew.Defer(Improve(0), Improve(1));
    }

    public Partition[] Finish()
    {
        crew.Finish(jobs);
        return found;
    }

    public void Dispose()
    {
        unwanted.Cancel();
        crew.Finish(jobs);
        unwanted.Dispose();
    }
}
