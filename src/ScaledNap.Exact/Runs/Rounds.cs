using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Runs;

/// <summary>
/// Lets the components that are not settled work in rounds, with the heuristic beside them. Each open component gets
/// the same work in a round, so that a hard one cannot starve the others.
/// </summary>
internal sealed class Rounds : IDisposable
{
    /// <summary>
    /// Each round adds this share to the work so far. Searches hear of each other sooner in shorter rounds, but a long
    /// step then leaves the other cores idle.
    /// </summary>
    private const double Growth = 0.1;

    /// <summary>Each open component holds threads. Beyond so many, the others wait with their closed form.</summary>
    private const int MaxOpenComponents = 200;

    /// <summary>The share of the gap that a better partition is taken to close.</summary>
    private const double HeuristicAim = 0.04;

    private readonly Components components;
    private readonly HeuristicSearch heuristic;
    private readonly RunContext run;
    private readonly Activity refining;
    private readonly Queue<int> waiting;
    private readonly List<ComponentSearch> open = [];
    private readonly TrackRecord ofHeuristic = new();
    private double addedByHeuristic;
    private int unended;
    private long allowed;

    public Rounds(Components components, HeuristicSearch heuristic, RunContext run)
    {
        this.components = components;
        this.heuristic = heuristic;
        this.run = run;
        ofHeuristic.Add(work: 0, reached: 0);
        refining = new Activity(heuristic.Run, run.Crew, run.Stop);
        waiting = new Queue<int>(
            Enumerable
                .Range(0, components.Findings.Length)
                .Where(index => !components.Findings[index].IsSettled)
                .OrderBy(index => components.Findings[index].Network.NodeCount)
        );
    }

    public bool AreOver => open.Count + waiting.Count == 0;

    /// <summary>
    /// Runs a round that is no longer than the work that is left, down to the length of the first. Returns the work
    /// done, which does not depend on the threads.
    /// </summary>
    public long RunNext(long left)
    {
        OpenWaiting();
        long usual = Math.Max(run.Settings.FirstRoundWork, (long)(Growth * allowed));
        long work = Math.Clamp(left, run.Settings.FirstRoundWork, usual);
        List<Activity> activities = [.. open.SelectMany(component => component.Allow(work))];
        if (allowed > 0 && run.Settings.Uses(Mechanism.Refining))
        {
            refining.Allow((long)(work * ShareOfHeuristic()));
        }

        if (refining.CanRun)
        {
            heuristic.Best = components.BestPartition();
            activities.Add(refining);
        }

        allowed += work;
        long[] before = [.. activities.Select(activity => activity.Spent)];
        Turns.RunRound(activities, run.Crew, Beat);
        long spent = activities
            .Select((activity, index) => activity.IsDismissed ? 0 : activity.Spent - before[index])
            .Sum();
        Exchange(isCutShort: run.Stop.IsCancellationRequested);
        open.FindAll(component => component.IsOver).ForEach(component => component.Dispose());
        open.RemoveAll(component => component.IsOver);
        return spent;
    }

    public void Dispose()
    {
        open.ForEach(component => component.Dispose());
        refining.Dispose();
    }

    /// <summary>It weighs like any search, against the searches of the component that weighs most.</summary>
    private double ShareOfHeuristic()
    {
        // Its record holds what it has added to the score. The gap would be closed at this much.
        double gap = components.Bound - components.Score;
        double gain = 1 - ofHeuristic.Forecast(addedByHeuristic + gap) / gap;
        ComponentSearch heaviest = open.MaxBy(component => component.Weight)!;
        double weight = WorkShares.WeightOf(gain, HeuristicAim, heaviest.Hope);
        return weight / Math.Max(weight, heaviest.Weight);
    }

    private void Beat()
    {
        run.Reporter?.Report(open[^1].Phase);
        run.Heartbeat?.Invoke();
    }

    private void OpenWaiting()
    {
        while (open.Count < MaxOpenComponents && waiting.TryDequeue(out int index))
        {
            ComponentSearch component = components.Searches[index];
            TreeTrace? trace = run.Trace?.Of(index, component.Findings);
            component.Open(run, run.FirstSets?[index] ?? [], trace, CountEnd);
            open.Add(component);
        }

        unended = open.Count + waiting.Count;
    }

    /// <summary>When the last proof ends, nothing that the heuristic may still find is wanted.</summary>
    private void CountEnd()
    {
        if (Interlocked.Decrement(ref unended) == 0)
        {
            refining.Cancel();
        }
    }

    private void Exchange(bool isCutShort)
    {
        open.ForEach(component => component.Exchange(isCutShort));

        // After a stop there is time to take in more partitions only if the graph is small.
        bool hasTime = !isCutShort || !Policy.IsLarge(heuristic.Graph);
        foreach (Partition found in heuristic.Take().Where(_ => hasTime))
        {
            double before = components.Score;
            components.Offer(found, open.Where(component => isCutShort || !component.IsOver));
            double rise = components.Score - before;
            addedByHeuristic += rise;
            ofHeuristic.Add(refining.Spent, addedByHeuristic);
            run.Settings.Counters?.Add(Mechanism.Refining, new Tally(Found: rise > 0 ? 1 : 0, GapClosed: rise));
        }
    }
}
