using System.Collections.Concurrent;

namespace ScaledNap.Exact.Scheduling;

/// <summary>Spreads numbered jobs over threads, each thread with its own workspace.</summary>
internal sealed class Workers<TWorkspace>(Crew crew, Func<TWorkspace> create)
    where TWorkspace : class
{
    private readonly TWorkspace?[] workspaces = new TWorkspace[crew.Size];

    public void Run(int jobs, Action<TWorkspace, int> job) => TakeTurns(jobs, (workspace, index) =>
        {
            job(workspace, index);
            return false;
        });

    /// <summary>
    /// A job whose turn returns true joins the queue again. In short turns, a few long jobs end at about the same time.
    /// </summary>
    public void TakeTurns(int jobs, Func<TWorkspace, int, bool> turn)
    {
        var waiting = new ConcurrentQueue<int>(Enumerable.Range(0, jobs));
        crew.Run([
            .. Enumerable
                .Range(0, Math.Min(jobs, workspaces.Length))
                .Select(worker => new Action(() =>
                {
                    while (waiting.TryDequeue(out int next))
                    {
                        if (turn(workspaces[worker] ??= create(), next))
                        {
                            waiting.Enqueue(next);
                        }
                    }
                })),
        ]);
    }
}
