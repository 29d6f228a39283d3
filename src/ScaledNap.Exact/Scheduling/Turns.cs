namespace ScaledNap.Exact.Scheduling;

/// <summary>
/// Runs activities in rounds. Within a round they share nothing, so it does not matter which of them run at once.
/// Between rounds all of them rest, and their owner may pass on what each has found.
/// </summary>
internal static class Turns
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(250);

    /// <summary>Lets each spend its allowance, the earlier ones first, and calls back several times a second.</summary>
    public static void RunRound(IReadOnlyList<Activity> activities, Crew crew, Action heartbeat)
    {
        crew.GiveBackCore();
        foreach (Activity activity in activities.Where(activity => activity.CanRun))
        {
            Await(crew.TakeCore, heartbeat);
            if (activity.CanRun)
            {
                activity.StartTurn();
            }
            else
            {
                crew.GiveBackCore();
            }
        }

        foreach (Activity activity in activities)
        {
            Await(activity.AwaitTurn, heartbeat);
        }

        Await(crew.TakeCore, heartbeat);
    }

    private static void Await(Func<TimeSpan, bool> isOver, Action heartbeat)
    {
        while (!isOver(Heartbeat))
        {
            heartbeat();
        }
    }
}
