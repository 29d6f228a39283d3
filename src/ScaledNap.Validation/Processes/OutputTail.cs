using System.Text;

namespace ScaledNap.Validation;

/// <summary>Drains a child's pipe, so that the child never blocks on it, and keeps only the end.</summary>
internal sealed class OutputTail
{
    private const int Kept = 1 << 20;

    // A process that escaped its group may hold the pipe open for ever.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly StringBuilder text = new();
    private readonly Task draining;

    public OutputTail(StreamReader pipe) =>
        draining = Task.Factory.StartNew(
            () => BestEffort.Try(() => Drain(pipe)),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    public string Finish()
    {
        draining.Wait(Patience);
        lock (text)
        {
            return text.ToString();
        }
    }

    private void Drain(StreamReader pipe)
    {
        using (pipe)
        {
            var buffer = new char[1 << 12];
            while (pipe.Read(buffer) is > 0 and int count)
            {
                lock (text)
                {
                    text.Append(buffer, 0, count);
                    text.Remove(0, text.Length > 2 * Kept ? text.Length - Kept : 0);
                }
            }
        }
    }
}
