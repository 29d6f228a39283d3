namespace ScaledNap.Exact.Scheduling;

/// <summary>
/// All that a part of the solver knows of scheduling: threads to use, a reason to stop, and where to report its work.
/// A unit of work is a nanosecond or two. It is counted, never timed, so that runs repeat.
/// </summary>
internal sealed class WorkMeter(Crew crew, Action? afterSpending, CancellationToken stop)
{
    public WorkMeter(Crew crew, CancellationToken stop)
        : this(crew, null, stop) { }

    public Crew Crew { get; } = crew;

    public CancellationToken Stop { get; } = stop;

    public long Spent { get; private set; }

    /// <summary>Reports work. The call may wait while others take their turns, so jobs must not make it.</summary>
    /// <exception cref="OperationCanceledException">The work is no longer wanted.</exception>
    public void Spend(long work)
    {
        Spent += work;
        afterSpending?.Invoke();
        Stop.ThrowIfCancellationRequested();
    }
}
