namespace ScaledNap.Exact.Pricing;

/// <summary>Spreads numbered jobs over threads, each thread with its own workspace.</summary>
internal sealed class Workers<TWorkspace>(int threads, Func<TWorkspace> create)
    where TWorkspace : class
{
    private readonly TWorkspace?[] workspaces = new TWorkspace[Math.Min(threads, Environment.ProcessorCount)];

    public void Run(int jobs, Action<TWorkspace, int> job)
    {
        int lastTaken = -1;
        var workers = new Action[Math.Min(jobs, workspaces.Length)];
        for (int index = 0; index < workers.Length; index++)
        {
            int worker = index;
            workers[worker] = () =>
            {
                for (int next; (next = Interlocked.Increment(ref lastTaken)) < jobs;)
                {
                    job(workspaces[worker] ??= create(), next);
                }
            };
        }

        Jobs.Run(threads, workers);
    }
}
