using System.Runtime.ExceptionServices;

namespace ScaledNap.Exact;

internal static class Jobs
{
    /// <summary>Runs independent jobs, at once if there are threads for that, and throws what the first to fail threw.</summary>
    public static void Run(int threads, Action[] jobs)
    {
        if (threads == 1 || jobs.Length <= 1)
        {
            Array.ForEach(jobs, job => job());
            return;
        }

        try
        {
            Parallel.Invoke(new ParallelOptions { MaxDegreeOfParallelism = threads }, jobs);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
