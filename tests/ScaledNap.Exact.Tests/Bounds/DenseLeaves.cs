using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;
using ScaledNap.Solvers.Highs;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Bounds;

/// <summary>Runs the dense relaxation by itself, on a graph's largest network and from its optimum.</summary>
internal static class DenseLeaves
{
    public static SearchContext ContextFor(Network network, Crew crew, Settings? settings = null) =>
        new(
            new Findings(new Branch(network, []), new Proof([], double.MaxValue), new Target(1e-7, 0)),
            new HighsSolver(),
            new WorkMeter(crew, CancellationToken.None),
            settings ?? Settings.Usual
        );

    public static SearchContext AtOptimum(Graph graph, Alpha alpha, double resolution, Crew crew)
    {
        var decomposition = new Problem(graph, new Scoring(alpha, resolution)).Decompose();
        (int index, Network network) = decomposition.Networks.Index().MaxBy(each => each.Item.NodeCount);
        Partition optimal = Solver.Solve(graph, alpha, new ExactOptions { Resolution = resolution }).Partition;
        var membership = new int[network.NodeCount];
        foreach ((int node, (int Network, int Node) place) in decomposition.Places.Index())
        {
            if (place.Network == index)
            {
                membership[place.Node] = optimal.CommunityOf(node);
            }
        }

        SearchContext context = ContextFor(network, crew);
        context.Findings.Offer(membership);
        return context;
    }

    /// <summary>Bands for all volumes, whose secants lose about this share of the score.</summary>
    public static double[] Limits(SearchContext context, double loss) =>
        BandLimits.Choose(context.Network, context.Findings.Incumbent.Communities, loss, maxBands: 8, searched: 0);

    public static DenseRelaxation Relax(
        SearchContext context,
        double[] limits,
        int rounds,
        DenseRelaxation? earlier = null
    )
    {
        double[] duals = earlier?.Duals ?? Incumbent.SharesOf(context.Findings.Incumbent.Communities, context.Network);
        var relaxation = new DenseRelaxation(context, limits, duals, new double[duals.Length], earlier);
        while (relaxation.Rounds < rounds)
        {
            relaxation.Advance(context.Meter);
        }

        return relaxation;
    }

    public static BlockDraft Draft(SearchContext context, double[] limits, DenseRelaxation relaxation)
    {
        var draft = new BlockDraft(context, limits);
        draft.Add(relaxation, new Repair(context, 200));
        return draft;
    }

    public static BlockStep Prove(SearchContext context, int rounds)
    {
        double[] limits = Limits(context, loss: 0.002);
        BlockDraft draft = Draft(context, limits, Relax(context, limits, rounds));
        draft.ProveSmallVolumes(new SmallVolumes(context));
        draft.Prove();
        return Assert.IsType<BlockStep>(Assert.Single(context.Findings.Proof.Tree));
    }
}
