using ScaledNap.Formats;
using ScaledNap.Heuristics;
using ScaledNap.Validation.Tests.Studies;

namespace ScaledNap.Validation.Tests.Hunting;

/// <summary>Each defect is planted in a heuristic that is otherwise exact, so a miss can have no other cause.</summary>
public sealed class HuntTests
{
    private static readonly HuntOptions Quick = new()
    {
        Alphas = [1],
        Runs = 1,
        TimeLimit = null,
        AllUpTo = 5,
        RandomGraphs = 200,
        MaxNodes = 9,
    };

    private static readonly IHeuristic Exact = Study.Heuristic("exact", (graph, alpha, _) => Optimum(graph, alpha));

    private static readonly IHeuristic BlindToWeights = Study.Heuristic("blind", (graph, alpha, _) =>
    {
        var plain = new Graph(graph.Labels, graph.Edges.Select(edge => edge with { Weight = 1 }));
        return new Partition(graph, Optimum(plain, alpha).Membership);
    });

    [Fact]
    public void The_connected_graphs_are_as_many_as_are_known() =>
        Assert.Equal(
            [1, 2, 6, 21, 112, 853],
            ConnectedGraphs
                .BySize(7, default)
                .Select(size =>
                    size.Graphs.Count(graph => Partition.Components(graph).Count == 1 && graph.NodeCount == size.Nodes)
                )
        );

    [Fact]
    public void A_heuristic_that_stops_at_two_communities_fails_on_the_smallest_graph_that_needs_three()
    {
        IHeuristic halves = Study.Heuristic("halves", (graph, alpha, _) =>
            new Partition(
                graph,
                [.. Optimum(graph, alpha).Membership.ToArray().Select(community => Math.Min(community, 1))]
            )
        );

        HuntResult result = Hunt.Run(halves, Study.Solver, Quick with { AllUpTo = 7 });

        Counterexample miss = result.Counterexample!;
        Assert.Equal((6, 3, 2), (miss.Graph.NodeCount, miss.Partition.Count, miss.HeuristicPartition.Count));
        Assert.Equal((5, true, true, true), (result.AllPassedUpTo, result.IsMinimal, miss.IsProved, result.Repeats));
    }

    [Fact]
    public void A_heuristic_that_ignores_weights_passes_all_small_graphs_and_fails_on_a_weighted_one()
    {
        HuntResult result = Hunt.Run(BlindToWeights, Study.Solver, Quick);

        Graph graph = result.Counterexample!.Graph;
        Assert.Equal(5, result.AllPassedUpTo);
        Assert.Contains(graph.Edges, edge => edge.Weight != 1);
        Assert.InRange(graph.NodeCount, 4, 5);
        Assert.Null(Hunt.Run(BlindToWeights, Study.Solver, Quick with { Unweighted = true }).Counterexample);
    }

    [Fact]
    public void A_defect_of_one_seed_and_one_alpha_is_reported_with_them()
    {
        IHeuristic unlucky = Study.Heuristic("unlucky", (graph, alpha, seed) =>
            alpha == 0.5 && seed == 12 ? Partition.Components(graph) : Optimum(graph, alpha)
        );

        Counterexample miss = Hunt.Run(
            unlucky,
            Study.Solver,
            Quick with
            {
                Alphas = [0, 0.5, 1],
                Seed = 10,
                Runs = 3,
            }
        ).Counterexample!;

        Assert.Equal(
            (0.5, 12, "1;2;3;4;1 2 1;2 3 1;3 4 1"),
            (miss.Alpha.Value, miss.Seed, TestGraphs.Describe(miss.Graph))
        );
        Assert.Equal("split a community into {1, 2} and {3, 4}", miss.Improvement.Description);
    }

    [Fact]
    public void Shrinking_strips_a_graph_down_to_what_sets_off_the_defect()
    {
        IHeuristic hubShy = Study.Heuristic("hub-shy", (graph, alpha, _) =>
            Enumerable.Range(0, graph.NodeCount).Any(node => graph.Neighbours(node).Length >= 6)
                ? Study.Alone(graph)
                : Optimum(graph, alpha)
        );

        HuntResult result = Hunt.Run(hubShy, Study.Solver, Quick with { From = Bundled("florentine") });

        Graph star = result.Counterexample!.Graph;
        Assert.Equal((7, 6, true), (star.NodeCount, star.EdgeCount, result.IsMinimal));
        Assert.Equal(6, star.Neighbours(star.IndexOf("Medici")).Length);
    }

    [Theory]
    [InlineData("dolphins", "failing.txt")]
    [InlineData("lesmis-weighted", "failing.csv")]
    public void A_shrunk_graph_repeats_its_miss_from_a_file_and_no_step_keeps_it(string name, string file)
    {
        using var folder = new ScratchFolder();
        var milano = new MilanoHeuristic(new MilanoOptions { Restarts = 1 });
        HuntOptions options = Quick with { From = Bundled(name), Alphas = [0] };

        Counterexample miss = Hunt.Run(milano, Study.Solver, options).Counterexample!;
        GraphFile.Write(miss.Graph, folder.PathOf(file));

        double Shortfall(Graph graph) =>
            Study.Solver.Solve(graph, 0, Study.Exhaustive).Score - Objective.Score(milano.Run(graph, 0, 0, default), 0);
        Assert.Equal(miss.Score - miss.HeuristicScore, Shortfall(GraphFile.Read(folder.PathOf(file))), 1e-12);
        Assert.All(new ShrinkSteps(miss.Partition).All(), smaller => Assert.InRange(Shortfall(smaller), -1e-7, 1e-6));
        Counterexample onThreads = Hunt.Run(milano, Study.Solver, options with { Threads = 3 }).Counterexample!;
        Assert.Equal(TestGraphs.Describe(miss.Graph), TestGraphs.Describe(onThreads.Graph));
    }

    [Fact]
    public void Shrinking_brings_in_neither_weights_nor_loops() =>
        Assert.All(new ShrinkSteps(Partition.Components(Study.Barbell)).All().SelectMany(graph => graph.Edges), edge =>
            Assert.True(edge.Weight == 1 && edge.Source != edge.Target)
        );

    [Fact]
    public void Searched_graphs_are_connected_and_keep_their_node_order_in_a_file()
    {
        using var folder = new ScratchFolder();
        Assert.All(RandomGraphs.Series(Quick with { MaxNodes = 20 }), graph =>
        {
            GraphFile.Write(graph, folder.PathOf("graph.txt"));
            Assert.Equal(TestGraphs.Describe(graph), TestGraphs.Describe(GraphFile.Read(folder.PathOf("graph.txt"))));
            Assert.Equal(1, Partition.Components(graph).Count);
        });
    }

    [Fact]
    public void An_exact_heuristic_is_cleared_with_the_extent_of_the_search()
    {
        HuntResult result = Hunt.Run(Exact, Study.Solver, Quick);

        Assert.Null(result.Counterexample);
        Assert.Equal((230, 5, 200, 9), (result.Graphs, result.AllPassedUpTo, result.RandomGraphs, result.LargestGraph));
        Assert.False(result.ReachedTimeLimit || result.IsMinimal);
        Assert.Null(Hunt.Run(Exact, Study.Solver, Quick with { From = Bundled("florentine") }).Counterexample);
    }

    [Fact]
    public void A_crash_is_no_miss_and_voids_the_claim_that_all_smaller_graphs_pass()
    {
        IHeuristic fragile = Study.Heuristic("fragile", (graph, _, _) =>
            graph.NodeCount == 2 ? throw new InvalidOperationException("too small") : Partition.Components(graph)
        );

        HuntResult result = Hunt.Run(fragile, Study.Solver, Quick);

        Assert.Equal(
            (4, 1, 0, false),
            (result.Counterexample!.Graph.NodeCount, result.FailedGraphs, result.AllPassedUpTo, result.IsMinimal)
        );
        Assert.Equal(
            "fragile failed on the graph [1 2 1] at alpha 1, seed 0: InvalidOperationException: too small",
            result.FirstFailure
        );
    }

    [Fact]
    public void A_heuristic_that_always_crashes_ends_the_hunt_early()
    {
        HuntResult result = Hunt.Run(
            Study.Heuristic("broken", (_, _, _) => throw new IOException()),
            Study.Solver,
            Quick
        );

        Assert.Equal((10, 10, false), (result.Graphs, result.FailedGraphs, result.IsMinimal));
    }

    [Fact]
    public void Cancelling_keeps_the_smallest_failing_graph_so_far()
    {
        using var stop = new CancellationTokenSource();
        IHeuristic heuristic = Study.Heuristic("singletons", (graph, _, _) =>
        {
            if (graph.NodeCount < 10)
            {
                stop.Cancel();
            }

            return Study.Alone(graph);
        });

        HuntResult result = Hunt.Run(
            heuristic,
            Study.Solver,
            Quick with
            {
                From = Bundled("dolphins"),
            },
            null,
            stop.Token
        );

        Assert.Equal((true, false, false), (result.WasInterrupted, result.IsMinimal, result.ReachedTimeLimit));
        Assert.InRange(result.Counterexample!.Graph.NodeCount, 10, 61);
    }

    [Fact]
    public void A_heuristic_that_ignores_its_seed_is_found_out()
    {
        int calls = 0;
        IHeuristic moody = Study.Heuristic("moody", (graph, alpha, _) =>
            calls++ == 0 ? Study.Alone(graph) : Optimum(graph, alpha)
        );

        Assert.False(Hunt.Run(moody, Study.Solver, Quick).Repeats);
    }

    private static Partition Optimum(Graph graph, Alpha alpha) =>
        Study.Solver.Solve(graph, alpha, Study.Exhaustive).Partition;

    private static Graph Bundled(string name) =>
        BundledGraphs.TryGet(name, out Graph? graph) ? graph : throw new InvalidOperationException(name);
}
