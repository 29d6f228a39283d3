using System.Diagnostics;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// One solve by branch-and-price: it starts from a heuristic, lets the components take turns, and writes the
/// certificate.
/// </summary>
internal sealed class BranchAndPriceRun
{
    public const int MaxNodes = 200_000,
        MaxEdges = 1_000_000;
    private const int SetsKeptPerNode = 6;

    // The heuristic runs briefly at first, and again with an eighth of the work whenever the work has tripled. The
    // proof goes on beside it.
    private const int FirstEffort = 10,
        EdgesPerEffort = 20,
        MaxEffort = 20_000;
    private const long WorkBeforeRefining = 130_000_000,
        WorkPerEffort = 8 * 600_000;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Graph graph;
    private readonly Alpha alpha;
    private readonly ExactOptions options;
    private readonly IProgress<SolveProgress>? progress;
    private readonly Deadline deadline;
    private readonly Decomposition decomposition;
    private readonly ComponentSearch[] components;
    private readonly SearchContext context;
    private readonly List<IEnumerator<long>> searches = [];
    private ComponentSearch? active;

    public BranchAndPriceRun(
        Graph graph,
        Alpha alpha,
        ExactOptions options,
        ILinearSolver solver,
        IProgress<SolveProgress>? progress,
        Deadline deadline
    )
    {
        (this.graph, this.alpha, this.options, this.progress, this.deadline) = (
            graph,
            alpha,
            options,
            progress,
            deadline
        );
        decomposition = new Decomposition(graph, alpha);
        context = new SearchContext(solver, new Crew(options.Threads), options.Tactics, Report, deadline.Token);
        components = [.. decomposition.Networks.Select(network => new ComponentSearch(network, context))];
    }

    private double Score => components.Sum(component => component.Incumbent.Value);

    /// <summary>For each component, the sets that a solve at a nearby α should start from.</summary>
    public int[][][] TightSets() =>
        Array.ConvertAll(components, component => component.TightSets(SetsKeptPerNode * component.Network.NodeCount));

    public ExactResult Solve(int[][][]? firstSets = null)
    {
        using Crew crew = context.Crew;
        using var side = new SideSearch(graph, alpha, context);
        if (options.Start is Partition start)
        {
            Offer(start);
        }

        if (options.Tactics.HasFlag(Tactics.NoHeuristic))
        {
            Offer(Partition.Components(graph));
        }
        else
        {
            side.Start(options.Start, FirstEffort + graph.EdgeCount / EdgesPerEffort, seed: 0);
            Array.ForEach(side.Finish(), Offer);
        }

        SolveStatus status = SolveStatus.GapReached;
        try
        {
            Search(firstSets, side);
        }
        catch (OperationCanceledException) when (deadline.Token.IsCancellationRequested)
        {
            status = deadline.Status;
            Array.ForEach(side.Finish(), Offer);
        }
        finally
        {
            // This ends what they left running on the side.
            searches.ForEach(steps => steps.Dispose());
        }

        Partition best = BestPartition();

        // The bound comes from the kernel's reading of the trees, so a branch that the search had dropped would not go
        // unnoticed.
        IReadOnlyList<ProofStep>[] trees = [.. components.Select(component => component.Tree)];
        double score = Objective.Score(best, alpha),
            bound = CertificateChecker.Bound(decomposition, trees);
        var certificate = new Certificate(
            graph.ContentHash,
            alpha,
            score,
            Math.Max(score, bound),
            best.LabelledCommunities(),
            trees
        );
        return new ExactResult(best, alpha, bound, status, Stopwatch.GetElapsedTime(started))
        {
            Certificate = certificate,
        };
    }

    private double Bound() => decomposition.Sum([.. components.Select(component => component.Bound)]);

    /// <summary>
    /// The component that has had the least work goes next, so that a hard one cannot starve the others.
    /// </summary>
    private void Search(int[][][]? firstSets, SideSearch side)
    {
        double score = Score,
            sizes = components.Sum(component => component.Network.NodeCount),
            values = components.Sum(component => Math.Abs(component.Incumbent.Value));
        var turns = new PriorityQueue<(ComponentSearch Component, IEnumerator<long> Steps), (long Work, int Index)>();
        foreach ((int index, ComponentSearch component) in components.Index())
        {
            // The components share four fifths of the tolerance by size and by value; the rest is left for rounding.
            double share = component.Network.NodeCount / sizes;
            double tolerance =
                0.4
                * ExactResult.Tolerance(score)
                * (share + (values > 0 ? Math.Abs(component.Incumbent.Value) / values : share));
            searches.Add(
                component.Steps(tolerance, 0.9999 * options.RelativeGap, firstSets?[index] ?? []).GetEnumerator()
            );
            turns.Enqueue((component, searches[^1]), (component.Network.NodeCount, index));
        }

        Report(null);
        long work = 0,
            refineAt = WorkBeforeRefining;
        while (
            turns.TryDequeue(
                out (ComponentSearch Component, IEnumerator<long> Steps) turn,
                out (long Work, int Index) spent
            )
        )
        {
            (active, double bound, double value) = (
                turn.Component,
                turn.Component.Bound,
                turn.Component.Incumbent.Value
            );
            if (turn.Steps.MoveNext())
            {
                turns.Enqueue(turn, (spent.Work + turn.Steps.Current, spent.Index));
                work += turn.Steps.Current;
            }

            if (work >= refineAt && !side.IsRunning)
            {
                refineAt = work + work / 2;
                side.Start(BestPartition(), (int)Math.Min(MaxEffort, refineAt / WorkPerEffort), seed: work);
            }
            else if (work >= refineAt)
            {
                refineAt = 2 * work;
                Array.ForEach(side.Finish(), Offer);
            }

            if (active.Bound != bound || active.Incumbent.Value != value)
            {
                Report(null);
            }

            if (options.RelativeGap > 0 && Bound() - Score <= options.RelativeGap * Score)
            {
                return;
            }
        }
    }

    /// <summary>A round is reported for the whole graph, with the other components at their incumbents.</summary>
    private void Report(MasterRound? round) =>
        progress?.Report(
            new SolveProgress(Score, Math.Max(Score, Bound()), Stopwatch.GetElapsedTime(started))
            {
                Round = round is null
                    ? null
                    : round with
                    {
                        MasterValue = round.MasterValue + Score - active!.Incumbent.Value,
                    },
            }
        );

    /// <summary>A leaf follows its neighbour, which never lowers the score.</summary>
    private void Offer(Partition partition)
    {
        int[][] memberships = Array.ConvertAll(components, component => new int[component.Network.NodeCount]);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (decomposition.Places[node] is (>= 0 and int component, int place))
            {
                memberships[component][place] = partition.CommunityOf(decomposition.Hosts[node]);
            }
        }

        for (int component = 0; component < components.Length; component++)
        {
            components[component].Incumbent.Offer(memberships[component]);
        }
    }

    /// <summary>
    /// Components may use the same community numbers, and lone nodes all use 0: the split keeps them apart.
    /// </summary>
    private Partition BestPartition() =>
        new Partition(
            graph,
            Array.ConvertAll(decomposition.Places, place =>
                place.Network < 0 ? 0 : components[place.Network].Incumbent.Membership[place.Node]
            )
        ).SplitDisconnected();
}
