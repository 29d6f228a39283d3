using System.Diagnostics;

namespace ScaledNap.Exact;

/// <summary>
/// One token for the time limit and the caller's cancellation, which remembers which of them ended the run.
/// </summary>
internal sealed class Deadline : IDisposable
{
    /// <summary>A timer cannot wait longer; a limit beyond it is none.</summary>
    private static readonly TimeSpan LongestTimer = TimeSpan.FromMilliseconds(uint.MaxValue - 1);

    private readonly CancellationToken interrupt;
    private readonly CancellationTokenSource source;
    private readonly ManualResetEventSlim finished = new();
    private readonly Thread? timer;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeSpan? limit;

    public Deadline(TimeSpan? limit, CancellationToken interrupt)
    {
        this.limit = limit;
        this.interrupt = interrupt;
        source = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        Token = source.Token;
        if (limit <= TimeSpan.Zero)
        {
            source.Cancel();
        }
        else if (limit is TimeSpan wait && wait < LongestTimer / 2)
        {
            // CancelAfter would need a pool thread, and a study that keeps the pool busy would delay it.
            timer = new Thread(() => CancelUnlessFinished(wait)) { IsBackground = true };
            timer.Start();
        }
    }

    /// <summary>A run that is still ending may read it after disposal.</summary>
    public CancellationToken Token { get; }

    /// <summary>Why the token was cancelled.</summary>
    public SolveStatus Status => interrupt.IsCancellationRequested ? SolveStatus.Interrupted : SolveStatus.TimeLimit;

    /// <summary>A deadline that comes this much before the time limit, and with any cancellation.</summary>
    public Deadline Ahead(TimeSpan lead) => new(limit - Stopwatch.GetElapsedTime(started) - lead, Token);

    public void Dispose()
    {
        finished.Set();
        timer?.Join();
        finished.Dispose();
        source.Dispose();
    }

    private void CancelUnlessFinished(TimeSpan wait)
    {
        if (!finished.Wait(wait))
        {
            source.Cancel();
        }
    }
}
