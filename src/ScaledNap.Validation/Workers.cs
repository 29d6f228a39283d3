namespace ScaledNap.Validation;

internal static class Workers
{
    /// <summary>Maps each item on up to this many threads, and keeps the order.</summary>
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, int threads, Func<TItem, TResult> work)
    {
        var results = new TResult[items.Count];
        int lastTaken = -1;
        void TakeItems()
        {
            for (int index; (index = Interlocked.Increment(ref lastTaken)) < items.Count; )
            {
                results[index] = work(items[index]);
            }
        }

        // Items block for long, which would starve the thread pool, so each worker has a thread of its own.
        Task Start(int _) =>
            Task.Factory.StartNew(
                TakeItems,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        Task.WhenAll(Enumerable.Range(0, Math.Min(threads, items.Count)).Select(Start)).GetAwaiter().GetResult();
        return results;
    }
}
