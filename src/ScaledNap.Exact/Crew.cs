using System.Collections.Concurrent;
using System.Diagnostics;

namespace ScaledNap.Exact;

/// <summary>
/// The threads of one run: the caller, and helpers from the thread pool. Many batches of jobs last a millisecond or
/// two, which is what it takes to wake a thread and move it to a free core, so a thread looks out for more work for a
/// moment before it sleeps.
/// </summary>
internal sealed class Crew(int threads) : IDisposable
{
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(20);

    private readonly ConcurrentQueue<Job> urgent = new(),
        deferred = new();
    private volatile bool isDismissed;
    private int helpers;

    public int Size { get; } = Math.Min(threads, Environment.ProcessorCount);

    /// <summary>Runs independent jobs, which may in turn run jobs.</summary>
    public void Run(params Action[] actions) => Finish(Post(actions.Length > 1 ? urgent : null, actions));

    /// <summary>Leaves jobs to helpers that have nothing else to do, until <see cref="Finish"/> is called.</summary>
    public Job[] Defer(params Action[] actions) => Post(deferred, actions);

    /// <summary>Returns when all the jobs have ended, or throws what one of them threw.</summary>
    public void Finish(Job[] jobs)
    {
        Array.ForEach(jobs, job => job.RunUnlessTaken());
        Task all = Task.WhenAll(jobs.Select(job => job.Ended));
        WorkUntil(() => all.IsCompleted, takesDeferred: false);
        all.GetAwaiter().GetResult();
    }

    /// <summary>Drops the jobs that have not begun, and waits for the others, however they end.</summary>
    public static void Abandon(Job[] jobs)
    {
        Array.ForEach(jobs, job => job.DropUnlessTaken());
        Task.WhenAll(jobs.Select(job => job.Ended))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
            .GetAwaiter()
            .GetResult();
    }

    public void Dispose() => isDismissed = true;

    private Job[] Post(ConcurrentQueue<Job>? queue, Action[] actions)
    {
        Job[] jobs = Array.ConvertAll(actions, action => new Job(action));
        for (int index = 0; index < jobs.Length && queue is not null && Size > 1; index++)
        {
            queue.Enqueue(jobs[index]);
            if (
                Volatile.Read(ref helpers) is int hired
                && hired < Size - 1
                && Interlocked.CompareExchange(ref helpers, hired + 1, hired) == hired
            )
            {
                ThreadPool.QueueUserWorkItem(_ => Help());
            }
        }

        return jobs;
    }

    private void Help()
    {
        WorkUntil(() => isDismissed, takesDeferred: true);
        Interlocked.Decrement(ref helpers);
    }

    /// <summary>Also returns when no job has come for a while.</summary>
    private void WorkUntil(Func<bool> isOver, bool takesDeferred)
    {
        for (long idleSince = Stopwatch.GetTimestamp(); !isOver() && Stopwatch.GetElapsedTime(idleSince) < Linger; )
        {
            if (urgent.TryDequeue(out Job? job) || (takesDeferred && deferred.TryDequeue(out job)))
            {
                job.RunUnlessTaken();
                idleSince = Stopwatch.GetTimestamp();
            }
            else
            {
                Thread.SpinWait(50);
                Thread.Yield();
            }
        }
    }

    internal sealed class Job(Action action)
    {
        private readonly TaskCompletionSource ended = new();
        private Action? untaken = action;

        public Task Ended => ended.Task;

        public void DropUnlessTaken()
        {
            if (Interlocked.Exchange(ref untaken, null) is not null)
            {
                ended.SetResult();
            }
        }

        public void RunUnlessTaken()
        {
            if (Interlocked.Exchange(ref untaken, null) is not Action taken)
            {
                return;
            }

            try
            {
                taken();
                ended.SetResult();
            }
            catch (Exception exception)
            {
                ended.SetException(exception);
            }
        }
    }
}
