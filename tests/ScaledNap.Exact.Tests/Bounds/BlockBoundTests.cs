using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Exact.Tests.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Bounds;

public sealed class BlockBoundTests
{
    private static readonly TiledCholesky Room = new(
        (count, job) => Parallel.For(0, count, job),
        CancellationToken.None
    );

    [Fact]
    public void At_the_least_prices_that_the_kernel_accepts_no_set_of_the_bands_gains_and_often_one_almost_does()
    {
        (int tight, int withWedges, int withRegions, int withTilts) = (0, 0, 0, 0);
        RandomCases.ForAll(150, 10, sample =>
        {
            Network network = new Problem(sample.Graph, new Scoring(sample.Alpha, sample.Resolution))
                .Decompose()
                .Networks.MaxBy(each => each.NodeCount)!;
            if (network.NodeCount < 3)
            {
                return;
            }

            BlockStep step = LeastAccepted(network, Prove(network, sample.Seed));
            Claim prices = BlockRule.SmallVolumes(new Branch(network, []), step);
            double gain = RandomClaims
                .ConnectedSets(network)
                .Where(set => set.Sum(node => network.Strengths[node]) >= step.Limits[0])
                .Max(set => RandomClaims.Gain(prices, set));

            Assert.True(gain <= 1e-15, $"a set gains {gain}");
            BlockBand[] bands = [.. step.Regions.SelectMany(region => region.Bands)];
            tight += gain > -1e-2 ? 1 : 0;
            withWedges += bands.Any(band => band.Wedges.Length > 0) ? 1 : 0;
            withTilts += bands.Any(band => band.Tilts.Any(tilt => tilt > Half.Zero)) ? 1 : 0;
            withRegions += step.Regions.Count > 1 ? 1 : 0;
        });

        Assert.All([tight, withWedges, withRegions, withTilts], count => Assert.InRange(count, 20, 150));
    }

    [Theory]
    [InlineData(Mechanism.Blocks, 150, 5, 5)]
    [InlineData(Mechanism.Dense, 60, 15, 0)]
    internal void A_run_that_ends_on_the_bound_has_a_certificate_that_verifies(
        Mechanism eager,
        int graphs,
        int leastEnded,
        int leastMixed
    )
    {
        int ended = 0;
        int mixed = 0;
        RandomCases.ForAll(graphs, 11, sample =>
        {
            var options = new ExactOptions
            {
                RelativeGap = 0.3,
                Settings = new Settings { Eager = eager },
            };
            ExactResult result = Solver.Solve(sample.Graph, sample.Alpha, options);

            Assert.InRange(result.UpperBound, Optimum(sample.Graph, sample.Alpha) - 1e-13, 1.3 * result.Score + 1e-7);
            Assert.Equal(result.UpperBound, Verify(result).UpperBound);
            ended += result.Certificate!.Trees.Any(tree => tree is [BlockStep]) ? 1 : 0;
            mixed += result.Certificate!.Trees.Any(tree => tree is [BlockStep { Limits: [> 0, ..] }]) ? 1 : 0;
        });

        Assert.InRange(ended, leastEnded, graphs);
        Assert.InRange(mixed, leastMixed, graphs);
    }

    [Theory]
    [InlineData("the last band is dropped")]
    [InlineData("the limits are not in order")]
    [InlineData("a region is dropped")]
    [InlineData("a node is in two regions")]
    [InlineData("a dual is negative")]
    [InlineData("a wedge is negative")]
    [InlineData("a wedge names a node twice")]
    [InlineData("a tilt is negative")]
    [InlineData("a cap is missing")]
    public void A_malformed_leaf_is_rejected(string fault)
    {
        Network network = new Problem(Instance("karate"), new Scoring(0.5)).Decompose().Networks[0];
        BlockStep step = Prove(network, seed: 1);
        Region first = step.Regions[0];
        BlockStep WithBand(BlockBand band) =>
            step with
            {
                Regions = [first with { Bands = [band, .. first.Bands.Skip(1)] }, .. step.Regions.Skip(1)],
            };
        BlockStep wrong = fault switch
        {
            "the last band is dropped" => step with
            {
                Limits = step.Limits[..^1],
                Regions = [.. step.Regions.Select(region => region with { Bands = [.. region.Bands.SkipLast(1)] })],
            },
            "the limits are not in order" => step with { Limits = [step.Limits[2], .. step.Limits[1..]] },
            "a region is dropped" => step with { Regions = [first] },
            "a node is in two regions" => step with { Regions = [first, .. step.Regions] },
            "a dual is negative" => step with { Duals = [-1e-9, .. step.Duals[1..]] },
            "a wedge is negative" => WithBand(first.Bands[0] with { Wedges = [new Wedge(0, 1, 2, -1)] }),
            "a wedge names a node twice" => WithBand(first.Bands[0] with { Wedges = [new Wedge(0, 1, 1, 1)] }),
            "a tilt is negative" => WithBand(first.Bands[0] with { Tilts = [-Half.One, .. first.Bands[0].Tilts[1..]] }),
            _ => WithBand(first.Bands[0] with { Caps = first.Bands[0].Caps[1..] }),
        };

        Assert.True(double.IsFinite(BlockRule.Bound(network, step)));
        Assert.Throws<RejectedException>(() => BlockRule.Bound(network, wrong));
    }

    [Fact]
    public void A_region_may_have_as_many_blocks_as_the_dense_bound_needs_and_no_more()
    {
        Network network = new Problem(TestGraphs.Ring(3), new Scoring(1)).Decompose().Networks[0];
        double BoundWith(int blocks)
        {
            var band = new BlockBand(new Half[3 * blocks], new Half[3], []);
            var region = new Region([0, 1, 2], [0, 1, blocks - 1], [band]);
            return BlockRule.Bound(network, new BlockStep([1, 1, 1], new double[3], [0, 6], [region]));
        }

        Assert.Equal(3, BoundWith(2048), 1e-12);
        Assert.Throws<RejectedException>(() => BoundWith(2049));
    }

    [Fact]
    public void Volumes_that_no_band_covers_must_be_proved_by_the_search()
    {
        Graph graph = Instance("karate");
        Certificate honest = Solver.Solve(graph, 0.5).Certificate!;
        Network network = new Problem(graph, new Scoring(0.5)).Decompose().Networks[0];

        // The one band holds only the whole graph, so its matrix factorises at prices that karate's communities exceed.
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        double[] margins =
        [
            .. network.Strengths.ToArray().Select(strength => 1.001 * honest.Score * strength / network.Total),
        ];
        var band = new BlockBand([.. nodes.Select(_ => Half.PositiveInfinity)], new Half[nodes.Length], []);
        var step = new BlockStep(
            new double[nodes.Length],
            margins,
            [network.Total - 1, network.Total],
            [new Region(nodes, new int[nodes.Length], [band])]
        );
        string json = honest.ToJson();
        var forged = System.Text.Json.Nodes.JsonNode.Parse(json)!;
        forged["version"] = 2;
        forged["upperBound"] = 1.002 * honest.Score;
        forged["trees"] = System.Text.Json.Nodes.JsonNode.Parse(
            $$"""
            [[{"duals":{{Json(step.Duals)}},"margins":{{Json(margins)}},"limits":{{Json(step.Limits)}},
            "regions":[{"nodes":{{Json(nodes)}},"blocks":{{Json(step.Regions[0].Blocks)}},
            "bands":[{"caps":{{Json(PackedNumbers.ToBytes(band.Caps))}},
            "tilts":{{Json(PackedNumbers.ToBytes(band.Tilts))}},"wedges":""}]}]}]]
            """
        );

        Assert.True(BlockRule.Covers(network, step, step.Regions[0], 0, Room));
        Assert.Contains(
            "not shown",
            CertificateVerifier.Verify(graph, Certificate.Parse(forged.ToJsonString())).Reason,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(7)]
    [InlineData(120)]
    [InlineData(401)]
    public void The_factorisation_ends_exactly_when_the_least_eigenvalue_is_positive(int size)
    {
        // The inverse of the matrix min(i, j) is a path's Laplacian, whose eigenvalues are known.
        double least = 0.25 / Math.Pow(Math.Cos(Math.PI / (2 * size + 1)), 2);
        bool Factorises(double shift)
        {
            Room.Fill(size, (row, column) => column + 1 - (row == column ? shift : 0));
            return Room.Factorise();
        }

        Assert.True(Factorises(least - 1e-8));
        Assert.False(Factorises(least + 1e-8));
        Assert.False(Factorises(double.NaN));
    }

    [Fact]
    public void A_factorisation_whose_jobs_are_not_all_run_is_rejected()
    {
        var lazy = new TiledCholesky((_, job) => job(0), CancellationToken.None);

        Assert.Throws<RejectedException>(() => lazy.Fill(300, (row, column) => row == column ? 1 : 0));
    }

    private static string Json<T>(T value) => System.Text.Json.JsonSerializer.Serialize(value);

    /// <summary>
    /// A leaf with one to three regions, few blocks and three bands, after some steps of its relaxation.
    /// </summary>
    private static BlockStep Prove(Network network, int seed)
    {
        var random = new Random(seed);
        using var crew = new Crew(1);
        SearchContext context = DenseLeaves.ContextFor(network, crew);
        Findings findings = context.Findings;
        findings.Offer([.. network.Strengths.ToArray().Select(_ => random.Next(3))]);
        double least = network.LeastStrength;
        double ratio = Math.Pow(CopositiveRule.GreatestVolume(network) / least, 0.25);
        double[] limits =
        [
            seed / 3 % 2 * least * ratio,
            least * ratio * ratio,
            least * Math.Pow(ratio, 3),
            CopositiveRule.GreatestVolume(network),
        ];
        var plan = new BlockPlan(
            limits,
            network.NodeCount,
            Blocks: 1 + random.Next(8),
            Rank: 16,
            Steps: 20 + random.Next(100)
        );
        var draft = new BlockDraft(context, limits);
        foreach (
            IGrouping<int, int> nodes in Enumerable.Range(0, network.NodeCount).GroupBy(node => node % (1 + seed % 3))
        )
        {
            var region = new RegionGraph(network, [.. nodes], findings.Incumbent, plan.Blocks, context.Meter);
            var relaxation = new RegionRelaxation(
                region,
                plan,
                Incumbent.SharesOf(findings.Incumbent.Communities, network),
                new double[network.NodeCount],
                Settings.Usual
            );
            while (relaxation.Steps < plan.Steps)
            {
                relaxation.Step(context.Meter);
            }

            draft.Add(relaxation, new Repair(context, relaxation.Steps));
        }

        draft.ProveSmallVolumes(new SmallVolumes(context));
        draft.Prove();
        return Assert.IsType<BlockStep>(Assert.Single(findings.Proof.Tree));
    }

    private static BlockStep LeastAccepted(Network network, BlockStep step)
    {
        BlockStep Scaled(double factor) =>
            step with
            {
                Duals = [.. step.Duals.Select(dual => factor * dual)],
                Margins = [.. step.Margins.Select(margin => factor * margin)],
            };
        (double refused, double accepted) = (0, 1);
        for (int halving = 0; halving < 16; halving++)
        {
            double middle = (refused + accepted) / 2;
            bool isCovered = step.Regions.All(region =>
                Enumerable
                    .Range(0, region.Bands.Count)
                    .All(band => BlockRule.Covers(network, Scaled(middle), region, band, Room))
            );
            (refused, accepted) = isCovered ? (refused, middle) : (middle, accepted);
        }

        return Scaled(accepted);
    }
}
