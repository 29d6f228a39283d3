using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Solvers;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace ScaledNap.Exact.Runs;

/// <summary>
/// One solve: it starts from a heuristic, lets the components work in rounds, and writes the certificate.
/// </summary>
internal sealed class BranchAndPriceRun
{
    public const int MaxNodes = 2_000_000;
    public const int MaxEdges = 5_000_000;

    private const int SetsKeptPerNode = 6;
    private const int MaxNodesToOfferLate = 100_000;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Graph graph;
    private readonly Scoring scoring;
    private readonly ExactOptions options;
    private readonly ILinearSolver solver;
    private readonly Deadline deadline;
    private readonly Decomposition decomposition;
    private readonly ProgressReporter? reporter;
    private readonly RunTrace? trace;
    private readonly HeuristicSearch heuristic;
    private readonly ComponentSearch[] components;
    private readonly List<ComponentSearch> open = [];
    private int unended;

    // The best partition until the run has started, when each component has its own.
    private volatile Partition? early;
    private volatile bool hasStarted;

    public BranchAndPriceRun(
        Graph graph,
        Scoring scoring,
        ExactOptions options,
        ILinearSolver solver,
        IProgress<SolveProgress>? progress,
        Deadline deadline
    )
    {
        this.graph = graph;
        this.scoring = scoring;
        this.options = options;
        this.solver = solver;
        this.deadline = deadline;
        decomposition = new Decomposition(graph, scoring);
        reporter = progress is null ? null : new ProgressReporter(progress, started);
        trace = options.Trace is null ? null : new RunTrace(graph, decomposition, options.Trace);
        heuristic = new HeuristicSearch(graph, scoring);
        early = options.Start;
        components = [.. decomposition.Networks.Select(network => new ComponentSearch(network, reporter))];
    }

    private double Score => components.Sum(component => component.Findings.Incumbent.Value);

    private double Bound => decomposition.Sum([.. components.Select(component => component.Findings.Proof.Bound)]);

    private bool StartsFromSingleNodes => options.Tactics.HasFlag(Tactics.SingleNodesFirst);

    private bool HasReachedGap => options.RelativeGap > 0 && Bound - Score <= options.RelativeGap * Math.Abs(Score);

    /// <summary>For each component, the sets that a solve at a nearby α should start from.</summary>
    public int[][][] TightSets() =>
        Array.ConvertAll(components, each => each.TightSets(SetsKeptPerNode * each.Findings.Network.NodeCount));

    public ExactResult Solve(int[][][]? firstSets = null)
    {
        using var crew = new Crew(options.Threads);
        Partition[] first = FirstPartitions(crew);
        early = first.MaxBy(partition => scoring.Score(partition));
        if (!TryStartFrom(first))
        {
            return ResultSoFar(deadline.Status);
        }

        hasStarted = true;
        ShareTolerance();
        reporter?.Start(components.Select(component => component.Findings), Bound);
        Search(crew, firstSets);
        bool isCutShort = deadline.Token.IsCancellationRequested && !HasReachedGap;
        return ResultSoFar(isCutShort ? deadline.Status : SolveStatus.GapReached);
    }

    /// <summary>
    /// Any thread may call this at any time: it reads only partitions and proofs, which never change.
    /// </summary>
    public ExactResult ResultSoFar(SolveStatus status)
    {
        Partition best = hasStarted ? BestPartition() : early ?? Partition.Components(graph);
        Proof ProofOf(ComponentSearch each) =>
            status == SolveStatus.GapReached ? each.Findings.Proof : each.LatestProof;

        // The bound is the kernel's reading of the trees, so a branch that the search had dropped would be noticed.
        IReadOnlyList<ProofStep>[] trees = [.. components.Select(component => ProofOf(component).Tree)];
        double bound = CertificateChecker.Bound(decomposition, trees);
        return new ExactResult(best, scoring, bound, status, Stopwatch.GetElapsedTime(started)) { Trees = trees };
    }

    private Partition[] FirstPartitions(Crew crew)
    {
        Partition[] given = options.Start is null ? [] : [options.Start];
        if (
            options.Tactics.HasFlag(Tactics.NoHeuristic)
            || StartsFromSingleNodes
            || deadline.Token.IsCancellationRequested
        )
        {
            return [.. given, Partition.Components(graph)];
        }

        reporter?.StartWithoutPartition(1 - scoring.Resolution, Bound);
        using Deadline? ahead = Policy.IsLarge(graph) ? deadline.Ahead(Policy.TimeToHandOver(graph)) : null;
        CancellationToken stop = (ahead ?? deadline).Token;
        Partition[] found = [];
        void Find(WorkMeter _)
        {
            bool startsQuickly = early is null && Policy.IsLarge(graph);
            early = startsQuickly ? heuristic.QuickPartition(stop) : early;
            bool isEnough = startsQuickly && Policy.NeedsNoRefining(early!);
            found = isEnough ? [early!] : heuristic.FirstPartitions(early, crew, stop);
        }

        using var search = new Activity(Find, crew, CancellationToken.None);
        search.Allow(1);
        Turns.RunRound([search], crew, () => reporter?.Report("finding a partition"));
        return [.. given, .. found];
    }

    /// <summary>False if the run is over first. On a large graph, taking a partition in costs a second.</summary>
    private bool TryStartFrom(Partition[] partitions)
    {
        foreach (Partition partition in partitions.TakeWhile(_ => !deadline.Token.IsCancellationRequested))
        {
            Offer(partition, components);
        }

        return !deadline.Token.IsCancellationRequested;
    }

    /// <summary>
    /// The components share four fifths of the tolerance by size and by value; the rest is for rounding.
    /// </summary>
    private void ShareTolerance()
    {
        // A very negative score allows a wide gap, but may yet rise as far as the bound.
        double strictest = Score < -1 ? Math.Max(Score, Math.Min(Bound, -1)) : Score;
        double tolerance = 0.4 * Optimality.Aim(graph, scoring, strictest);
        double relativeGap = 0.9999 * RelativeGapOfEach();
        double sizes = components.Sum(component => component.Findings.Network.NodeCount);
        double values = components.Sum(component => Math.Abs(component.Findings.Incumbent.Value));
        foreach (Findings findings in components.Select(component => component.Findings))
        {
            double bySize = findings.Network.NodeCount / sizes;
            double byValue = values > 0 ? Math.Abs(findings.Incumbent.Value) / values : bySize;
            findings.Target = new Target(tolerance * (bySize + byValue), relativeGap);
        }
    }

    /// <summary>
    /// Scores of both signs cancel, and their gaps do not. Such components aim at their optima, and the run ends when
    /// the whole gap is reached. A lone negative score must not allow a bound above 0, since it may rise to 0.
    /// </summary>
    private double RelativeGapOfEach()
    {
        if (scoring.Resolution <= 1 || components.All(component => component.Findings.Incumbent.Value >= 0))
        {
            return options.RelativeGap;
        }

        return components.Length == 1 ? Math.Min(1, options.RelativeGap) : 0;
    }

    /// <summary>
    /// Each open component gets the same work in a round, so that a hard one cannot starve the others.
    /// </summary>
    private void Search(Crew crew, int[][][]? firstSets)
    {
        var waiting = new Queue<int>(
            Enumerable
                .Range(0, components.Length)
                .Where(index => !components[index].IsOver)
                .OrderBy(index => components[index].Findings.Network.NodeCount)
        );
        unended = waiting.Count;
        int nodes = decomposition.Networks.Sum(network => network.NodeCount);
        var context = new RunContext(solver, crew, options.Tactics, nodes, deadline.Token);
        using var refining = new Activity(heuristic.Run, crew, deadline.Token);
        try
        {
            long spent = 0;
            while (open.Count + waiting.Count > 0 && !deadline.Token.IsCancellationRequested && !HasReachedGap)
            {
                while (open.Count < Policy.MaxOpenComponents && waiting.TryDequeue(out int index))
                {
                    TreeTrace? treeTrace = trace?.Of(index, components[index].Findings);
                    components[index].Open(context, firstSets?[index] ?? [], treeTrace, () => CountEnd(refining));
                    open.Add(components[index]);
                }

                long work = Math.Max(Policy.FirstRoundWork, (long)(Policy.RoundGrowth * spent));
                RunRound(work, spent > 0 && !StartsFromSingleNodes ? refining : null, crew);
                spent += work;
            }
        }
        finally
        {
            open.ForEach(component => component.Dispose());
        }
    }

    private void RunRound(long work, Activity? refining, Crew crew)
    {
        List<Activity> activities = [.. open.SelectMany(component => component.Allow(work))];
        double share = WorkShares.OfHeuristic(open.Select(component => component.Findings));
        refining?.Allow((long)(share * work));
        if (refining is { CanRun: true })
        {
            heuristic.Best = BestPartition();
            activities.Add(refining);
        }

        Turns.RunRound(activities, crew, () => reporter?.Report(open[^1].Phase));
        open.ForEach(component => component.Exchange(deadline.Token.IsCancellationRequested));
        bool isCutShort = deadline.Token.IsCancellationRequested;
        // After a stop there is time to take in more partitions only if the graph is small.
        bool hasTime = !isCutShort || graph.NodeCount <= MaxNodesToOfferLate;
        foreach (Partition found in heuristic.Take().Where(_ => hasTime))
        {
            Offer(found, [.. open.Where(component => isCutShort || !component.IsOver)]);
        }

        foreach (ComponentSearch component in open.Where(component => component.IsOver))
        {
            component.Dispose();
        }

        open.RemoveAll(component => component.IsOver);
        unended = components.Count(component => !component.IsOver);
    }

    /// <summary>When the last proof ends, nothing that the heuristic may still find is wanted.</summary>
    private void CountEnd(Activity refining)
    {
        if (Interlocked.Decrement(ref unended) == 0)
        {
            refining.Cancel();
        }
    }

    /// <summary>A merged leaf follows its neighbour, which never lowers the score.</summary>
    private void Offer(Partition partition, IReadOnlyList<ComponentSearch> takers)
    {
        int[][] memberships = [.. decomposition.Networks.Select(network => new int[network.NodeCount])];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            (int component, int place) = decomposition.Places[node];
            if (component >= 0)
            {
                memberships[component][place] = partition.CommunityOf(decomposition.Hosts[node]);
            }
        }

        HashSet<ComponentSearch> wanted = [.. takers];
        for (int index = 0; index < components.Length; index++)
        {
            if (wanted.Contains(components[index]))
            {
                components[index].Findings.Offer(memberships[index]);
            }
        }
    }

    /// <summary>
    /// Components may use the same community numbers, and lone nodes all use 0: the split keeps them apart.
    /// </summary>
    private Partition BestPartition()
    {
        int[][] memberships = Array.ConvertAll(components, component =>
            Groups.FirstHolders(component.Findings.Incumbent.Communities, component.Findings.Network.NodeCount)
        );
        int CommunityAt((int Network, int Node) place) =>
            place.Network < 0 ? 0 : memberships[place.Network][place.Node];
        return new Partition(graph, Array.ConvertAll(decomposition.Places, CommunityAt)).SplitDisconnected();
    }
}
