using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Numerics;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Exact.Tests.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;
using static ScaledNap.Exact.Tests.Bounds.DenseLeaves;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Bounds;

public sealed class DenseBoundTests
{
    [Fact]
    public void No_set_gains_at_the_prices_of_a_leaf_with_a_search_and_dense_bands()
    {
        int proved = 0;
        RandomCases.ForAll(200, 10, sample =>
        {
            var scoring = new Scoring(sample.Alpha, sample.Resolution);
            Network network = new Problem(sample.Graph, scoring).Decompose().Networks.MaxBy(each => each.NodeCount)!;
            using var crew = new Crew(1);
            SearchContext context = ContextFor(network, crew, new Settings { Eager = Mechanism.Dense });
            var random = new Random(sample.Seed);
            context.Findings.Offer([.. network.Strengths.ToArray().Select(_ => random.Next(3))]);
            if (network.NodeCount < 3)
            {
                return;
            }

            // The later stages resume the first, with floors and a longer search.
            double[] duals = Incumbent.SharesOf(context.Findings.Incumbent.Communities, network);
            var stages = new DenseStages(duals, new SmallVolumes(context), maxBands: 3, context);
            for (int stage = 0; stage <= sample.Seed % 3; stage++)
            {
                stages.RunNext(work: 100 * stage);
            }

            BlockStep step = Assert.IsType<BlockStep>(Assert.Single(context.Findings.Proof.Tree));
            Claim prices = BlockRule.SmallVolumes(new Branch(network, []), step);
            Assert.All(RandomClaims.ConnectedSets(network), set =>
                Assert.True(RandomClaims.Gain(prices, set) <= 1e-15)
            );
            proved += step.Limits[0] > 0 ? 1 : 0;
        });

        Assert.InRange(proved, 30, 200);
    }

    [Theory]
    [InlineData("dolphins", 0, 120, 1.06)]
    [InlineData("dolphins", 0.5, 120, 1.06)]
    [InlineData("dolphins", 1, 120, 1.03)]
    [InlineData("netscience", 1, 30, 1.03)]
    [Trait("Category", "Long")]
    public void The_bound_comes_within_a_few_per_cent_on_any_threads(string name, double alpha, int rounds, double most)
    {
        BlockStep ProveOn(int threads)
        {
            using var crew = new Crew(threads);
            SearchContext context = AtOptimum(Instance(name), alpha, resolution: 1, crew);
            BlockStep step = Prove(context, rounds);
            Assert.InRange(context.Findings.Proof.Bound / context.Findings.Incumbent.Value, 1, most);
            return step;
        }

        (BlockStep alone, BlockStep shared) = (ProveOn(1), ProveOn(2));

        Assert.Equal([.. alone.Duals, .. alone.Margins], shared.Duals.Concat(shared.Margins));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Narrower_bands_that_resume_wider_ones_are_ahead_of_a_fresh_start()
    {
        using var crew = new Crew(1);
        SearchContext context = AtOptimum(Instance("polbooks"), 0.9, resolution: 1, crew);
        double[] wide = Limits(context, loss: 0.02);
        double[] narrow = Limits(context, loss: 0.003);
        double GapAfter(DenseRelaxation? earlier) =>
            Draft(context, narrow, Relax(context, narrow, rounds: 8, earlier)).Estimate
            - context.Findings.Incumbent.Value;

        Assert.True(narrow.Length > wide.Length);
        Assert.InRange(GapAfter(Relax(context, wide, rounds: 40)), 0, 0.8 * GapAfter(null));
    }

    [Fact]
    public void Written_and_factored_entries_give_the_same_products()
    {
        using var crew = new Crew(1);
        SearchContext context = AtOptimum(Instance("dolphins"), 0.5, resolution: 1, crew);
        int[] nodes = [.. Enumerable.Range(0, context.Network.NodeCount)];
        var region = new RegionGraph(context.Network, nodes, context.Findings.Incumbent, maxBlocks: 9, context.Meter);
        var graph = new BandGraph(region, low: 2, high: 20);
        var random = new Random(1);
        Rows RandomRows(int width)
        {
            var rows = new Rows(nodes.Length, Rows.WidthStep);
            foreach (int node in nodes)
            {
                for (int column = 0; column < width; column++)
                {
                    rows[node, column] = random.NextSingle() - 0.5f;
                }
            }

            return rows;
        }

        Rows rates = RandomRows(region.BlockVolumes.Length);
        Rows vectors = RandomRows(Rows.WidthStep);
        Wedge[] wedges = [new(0, 1, 2, 0.7f), new(5, 3, Wedge.NoNode, 0.4f)];
        float[] ProductsOf(IBandEntries entries)
        {
            var many = new Rows(nodes.Length, Rows.WidthStep);
            var one = new float[nodes.Length];
            entries.Multiply(vectors, many);
            entries.Multiply(Array.ConvertAll(nodes, node => vectors[node, 0]), one);
            return [.. many.Cells, .. one];
        }

        Assert.Equal(
            ProductsOf(new FactoredEntries(graph, rates, wedges)),
            ProductsOf(new WrittenEntries(graph, rates, wedges)),
            (factored, written) => Math.Abs(factored - written) < 1e-4
        );
    }

    [Fact]
    public void Margins_at_the_spots_that_lack_cost_less_than_an_even_rise()
    {
        Network network = new Problem(Instance("lesmis"), new Scoring(1)).Decompose().Networks[0];
        using var crew = new Crew(1);
        SearchContext context = ContextFor(network, crew);
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        context.Findings.Offer([.. nodes.Select(node => 5 * node / nodes.Length)]);
        double[] limits = [0, CopositiveRule.GreatestVolume(network)];
        var plan = new BlockPlan(limits, nodes.Length, Blocks: 8, Rank: 16, Steps: 40);
        var region = new RegionGraph(network, nodes, context.Findings.Incumbent, plan.Blocks, context.Meter);
        double[] duals = Incumbent.SharesOf(context.Findings.Incumbent.Communities, network);
        BandVectors band = new RegionRelaxation(region, plan, duals, new double[nodes.Length], Settings.Usual).Bands[0];
        BandMatrix Matrix() => new(band.Graph, band.ToProof(), duals);

        double[] even = new Repair(context, 0).MarginsFor(Matrix());
        double[] local = new Repair(context, 400).MarginsFor(Matrix());

        BandMatrix repaired = Matrix();
        repaired.AddMargins(local);
        Assert.InRange(local.Sum(), 0, 0.9 * even.Sum());
        Assert.InRange(repaired.Ends(CancellationToken.None).Least, 0, 0.01);
    }
}
