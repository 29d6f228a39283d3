using ScaledNap.Exact;
using ScaledNap.Solvers.Highs;

namespace ScaledNap.Validation.Tests.Studies;

/// <summary>Small studies, and heuristics with known scores.</summary>
internal static class Study
{
    public const double BarbellOptimum = 0.505076272276;

    public static readonly ExactSolver Solver = new(new HighsSolver());
    public static readonly ExactOptions Exhaustive = new() { Method = ExactMethod.Exhaustive };
    public static readonly GapStudyOptions AtHalf = new() { Alphas = [0.5] };

    /// <summary>Its labels are not those of any bundled graph, so it is really solved.</summary>
    public static readonly Graph Barbell = TestGraphs.Parse("p q;q r;p r;r s;s t;t u;s u");

    public static readonly IHeuristic Singletons = Heuristic("singletons", (graph, _, _) => Alone(graph));

    public static GapStudyResult Run(
        GapStudyOptions options,
        Graph? graph = null,
        CancellationToken cancellation = default
    ) => GapStudy.Run([new("g", graph ?? Barbell)], Solver, options, null, cancellation);

    /// <summary>Runs as an account that has only the receipts in this folder.</summary>
    public static GapStudyResult RunAs(string receipts, GapStudyOptions options, Graph? graph = null)
    {
        var plan = new StudyPlan([new("g", graph ?? Barbell)], options, null);
        return new StudyRun(plan, new OptimumFinder(plan, plan.OpenStore(new Receipts(receipts)), Solver)).Run(default);
    }

    public static Partition Alone(Graph graph) => new(graph, [.. Enumerable.Range(0, graph.NodeCount)]);

    public static IHeuristic Heuristic(string name, Func<Graph, Alpha, long, Partition> run) => new Lambda(name, run);

    private sealed record Lambda(string Name, Func<Graph, Alpha, long, Partition> Body) : IHeuristic
    {
        public Partition Run(Graph graph, Alpha alpha, long seed, CancellationToken cancellation) =>
            Body(graph, alpha, seed);
    }
}
