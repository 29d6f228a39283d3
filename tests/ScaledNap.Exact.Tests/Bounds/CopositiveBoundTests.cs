using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Numerics;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Exact.Tests.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Bounds;

public sealed class CopositiveBoundTests
{
    [Fact]
    public void At_the_least_prices_that_the_kernel_accepts_no_set_gains_and_often_one_almost_does()
    {
        int tight = 0,
            withWedges = 0;
        RandomCases.ForAll(80, 10, sample =>
        {
            (Network network, Incumbent best) = Largest(sample.Graph, sample.Alpha, sample.Resolution);
            if (network.NodeCount < 2)
            {
                return;
            }

            CopositiveStep step = Prove(network, best, rounds: 3 + sample.Seed % 40, threads: 1);
            CopositiveStep Scaled(double factor) =>
                step with
                {
                    Duals = [.. step.Duals.Select(dual => factor * dual)],
                    Margins = [.. step.Margins.Select(margin => factor * margin)],
                };
            (double refused, double accepted) = (0, 1);
            for (int halving = 0; halving < 30; halving++)
            {
                double middle = (refused + accepted) / 2;
                (refused, accepted) = Enumerable
                    .Range(0, step.Bands.Count)
                    .All(band => CopositiveRule.Covers(network, Scaled(middle), band, new CholeskyMatrix()))
                    ? (refused, middle)
                    : (middle, accepted);
            }

            var claim = new Claim(
                new Branch(network, []),
                new LeafStep([.. step.Duals.Zip(step.Margins, (dual, margin) => accepted * (dual + margin))], [])
            );
            double gain = RandomClaims.ConnectedSets(network).Max(set => RandomClaims.Gain(claim, set));
            Assert.True(gain <= 1e-15, $"a set gains {gain}");
            tight += gain > -1e-3 ? 1 : 0;
            withWedges += step.Bands.Any(band => band.Wedges.Length > 0) ? 1 : 0;
        });
        Assert.InRange(tight, 30, 80);
        Assert.InRange(withWedges, 30, 80);
    }

    [Fact]
    public void A_run_that_ends_on_the_bound_has_a_certificate_that_verifies()
    {
        int ended = 0;
        RandomCases.ForAll(60, 11, sample =>
        {
            ExactResult result = Solver.Solve(
                sample.Graph,
                sample.Alpha,
                new ExactOptions { RelativeGap = 0.3, Tactics = Tactics.CopositiveFirst }
            );
            Assert.InRange(result.UpperBound, Optimum(sample.Graph, sample.Alpha) - 1e-13, 1.3 * result.Score + 1e-7);
            Assert.Equal(result.UpperBound, Verify(result).UpperBound);
            ended += result.Certificate!.Trees.Any(tree => tree is [CopositiveStep]) ? 1 : 0;
        });
        Assert.InRange(ended, 15, 60);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void The_bound_comes_within_a_few_per_cent_and_does_not_depend_on_the_threads(double alpha)
    {
        (Network network, Incumbent best) = Largest(Instance("dolphins"), alpha);
        CopositiveStep alone = Prove(network, best, rounds: 120, threads: 1),
            shared = Prove(network, best, rounds: 120, threads: 2);
        Assert.InRange(CopositiveRule.Bound(network, alone) / best.Value, 1, 1.06);
        Assert.Equal([.. alone.Duals, .. alone.Margins], shared.Duals.Concat(shared.Margins));
    }

    [Fact]
    public void The_fixture_with_a_copositive_leaf_still_verifies()
    {
        Certificate certificate = Certificate.Load(
            Repository.PathOf("tests", "ScaledNap.Exact.Tests", "Certificates", "Fixtures", "format-1-copositive.json")
        );
        Verdict verdict = CertificateVerifier.Verify(Instance("florentine"), certificate);
        Assert.True(verdict.IsValid, verdict.Reason);
        Assert.Contains(Assert.IsType<CopositiveStep>(certificate.Trees[0][0]).Bands, band => band.Wedges.Length > 0);
    }

    [Fact]
    public void The_projection_keeps_the_positive_eigenvalues_and_drops_the_negative()
    {
        const int Size = 70;
        double[] eigenvalues = [3, -2, 0.5, -0.1];
        double Entry(int row, int column, Func<double, double> map) =>
            eigenvalues
                .Select(
                    (value, wave) =>
                        map(value)
                        * 2
                        / Size
                        * Math.Cos(Math.PI * (wave + 1) * (row + 0.5) / Size)
                        * Math.Cos(Math.PI * (wave + 1) * (column + 0.5) / Size)
                )
                .Sum();
        (int Row, int Column)[] cells =
        [
            .. Enumerable.Range(0, Size * Size).Select(cell => (cell / Size, cell % Size)),
        ];
        var matrix = new SymmetricMatrix(Size);
        Array.ForEach(cells, cell =>
            matrix[cell.Row, cell.Column] = (float)Entry(cell.Row, cell.Column, value => value)
        );
        using var crew = new Crew(2);

        SymmetricMatrix projection = new ConeProjection(Size, crew)
            .Project(matrix, 1e-3, new SeededRandom(0), CancellationToken.None)
            .Projection;

        Assert.All(cells, cell =>
            Assert.Equal(
                Entry(cell.Row, cell.Column, value => Math.Max(0, value)),
                projection[cell.Row, cell.Column],
                2e-4
            )
        );
    }

    private static (Network Network, Incumbent Best) Largest(Graph graph, Alpha alpha, double resolution = 1)
    {
        var decomposition = new Decomposition(graph, new Scoring(alpha, resolution));
        (int index, Network network) = decomposition.Networks.Index().MaxBy(each => each.Item.NodeCount);
        Partition optimal = Solver.Solve(graph, alpha, new ExactOptions { Resolution = resolution }).Partition;
        var membership = new int[network.NodeCount];
        foreach (
            int node in Enumerable.Range(0, graph.NodeCount).Where(node => decomposition.Places[node].Network == index)
        )
        {
            membership[decomposition.Places[node].Node] = optimal.CommunityOf(node);
        }

        var best = new Incumbent(network);
        best.Offer(membership);
        return (network, best);
    }

    private static CopositiveStep Prove(Network network, Incumbent start, int rounds, int threads)
    {
        using var crew = new Crew(threads);
        var search = new CopositiveSearch(
            network,
            start.Communities,
            BandLimits.Choose(network, start.Communities, loss: 0.002, maxBands: 8),
            crew
        );
        for (int round = 0; round < rounds; round++)
        {
            search.Advance(CancellationToken.None);
        }

        var (step, bound, _) = search.Prove(start.Value, CancellationToken.None);
        Assert.True(double.IsFinite(bound));
        return step;
    }
}
