using System.Runtime.ExceptionServices;

namespace ScaledNap.Exact.Pricing;

/// <summary>Spreads numbered jobs over threads, each thread with its own workspace.</summary>
internal sealed class Workers<TWorkspace>(int threads, Func<TWorkspace> create)
    where TWorkspace : class
{
    private readonly TWorkspace?[] workspaces = new TWorkspace[Math.Min(threads, Environment.ProcessorCount)];

    public void Run(int jobs, Action<TWorkspace, int> job)
    {
        int lastTaken = -1;
        void TakeJobs(int worker)
        {
            for (int index; (index = Interlocked.Increment(ref lastTaken)) < jobs;)
            {
                job(workspaces[worker] ??= create(), index);
            }
        }

        if (jobs <= 1 || workspaces.Length == 1)
        {
            TakeJobs(0);
            return;
        }

        try
        {
            Parallel.For(0, Math.Min(jobs, workspaces.Length), TakeJobs);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
