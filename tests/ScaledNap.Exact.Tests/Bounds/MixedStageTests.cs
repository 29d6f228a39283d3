using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Exact.Tests.Pricing;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;
using ScaledNap.Solvers.Highs;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Bounds;

public sealed class MixedStageTests
{
    [Fact]
    public void No_set_gains_at_the_prices_of_a_leaf_with_a_search_and_dense_bands()
    {
        int proved = 0;
        RandomCases.ForAll(200, 10, sample =>
        {
            var scoring = new Scoring(sample.Alpha, sample.Resolution);
            Network network = new Decomposition(sample.Graph, scoring).Networks.MaxBy(each => each.NodeCount)!;
            using var crew = new Crew(1);
            SearchContext context = ContextFor(network, crew);
            var random = new Random(sample.Seed);
            context.Findings.Offer([.. network.Strengths.Select(_ => random.Next(3))]);
            var small = new SmallVolumes(context);
            small.Choose(share: 1, work: 0);
            if (network.NodeCount < 3 || small.Limit == 0)
            {
                return;
            }

            new MixedStage(small, maxBands: 3, context).Run();

            BlockStep step = Assert.IsType<BlockStep>(Assert.Single(context.Findings.Proof.Tree));
            Claim prices = BlockRule.SmallVolumes(network, step);
            Assert.All(RandomClaims.ConnectedSets(network), set =>
                Assert.True(RandomClaims.Gain(prices, set) <= 1e-15)
            );
            proved++;
        });

        Assert.InRange(proved, 30, 200);
    }

    [Fact]
    public void Margins_at_the_spots_that_lack_cost_less_than_an_even_rise()
    {
        Network network = new Decomposition(Instance("lesmis"), new Scoring(1)).Networks[0];
        using var crew = new Crew(1);
        SearchContext context = ContextFor(network, crew);
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        context.Findings.Offer([.. nodes.Select(node => 5 * node / nodes.Length)]);
        double[] limits = [0, CopositiveRule.GreatestVolume(network)];
        var plan = new BlockPlan(limits, nodes.Length, Blocks: 8, Rank: 16, Steps: 40);
        var region = new RegionGraph(network, nodes, context.Findings.Incumbent, plan.Blocks, context.Meter);
        double[] duals = Incumbent.SharesOf(context.Findings.Incumbent.Communities, network);
        BandVectors band = new RegionRelaxation(region, plan, duals, new double[nodes.Length]).Bands[0];
        BandMatrix Matrix() => new(band.Graph, band.ToProof(), duals);

        double[] even = new Repair(0, context.Meter).MarginsFor(Matrix());
        double[] local = new Repair(400, context.Meter).MarginsFor(Matrix());

        BandMatrix repaired = Matrix();
        repaired.AddMargins(local);
        Assert.InRange(local.Sum(), 0, 0.9 * even.Sum());
        Assert.InRange(repaired.Shortfall(CancellationToken.None), -0.01, 0);
    }

    private static SearchContext ContextFor(Network network, Crew crew) =>
        new(
            new Findings(network, new Proof([], double.MaxValue), new Target(1e-7, 0)),
            new HighsSolver(),
            new WorkMeter(crew, CancellationToken.None),
            Tactics.None
        );
}
