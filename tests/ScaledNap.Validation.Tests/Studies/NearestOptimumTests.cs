using ScaledNap.Exact;
using ScaledNap.Solvers.Highs;

namespace ScaledNap.Validation.Tests.Studies;

/// <summary>At α = 0 the ring of ten has two optima: its two perfect matchings.</summary>
public sealed class NearestOptimumTests
{
    private static readonly Graph Ring = TestGraphs.Ring(10);

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void Each_optimum_agrees_with_itself_however_short_the_list(int maxOptima)
    {
        GapCell cell = Run(maxOptima, Matching);

        Assert.Equal((Math.Min(2, maxOptima), maxOptima > 1), (cell.OptimumCount, cell.HasAllOptima));
        Assert.All(cell.Heuristics[0].Runs, run => Assert.Equal(1, run.Agreement!.Value, 1e-12));
    }

    [Fact]
    public void A_miss_is_compared_with_the_matching_that_it_comes_from()
    {
        static Partition Miss(long shift) =>
            new(Ring, [.. Matching(shift).Membership.ToArray().Select(pair => pair == 2 ? 1 : pair)]);

        GapCell cell = Run(maxOptima: 100, Miss);

        Assert.All(cell.Heuristics[0].Runs, run =>
            Assert.Equal(Agreement.Ami(Miss(run.Seed), Matching(run.Seed)), run.Agreement!.Value, 1e-12)
        );
    }

    private static Partition Matching(long shift) =>
        new(Ring, [.. Enumerable.Range(0, 10).Select(node => (int)(node + shift) % 10 / 2)]);

    private static GapCell Run(int maxOptima, Func<long, Partition> bySeed)
    {
        var options = new GapStudyOptions
        {
            Alphas = [0],
            Runs = 2,
            Heuristics = [new BySeed(bySeed)],
            NearestOptimum = true,
            MaxOptima = maxOptima,
        };
        return GapStudy.Run([new StudyGraph("ring", Ring)], new ExactSolver(new HighsSolver()), options).Cells[0];
    }

    private sealed class BySeed(Func<long, Partition> make) : IHeuristic
    {
        public string Name => "by-seed";

        public Partition Run(Graph graph, Alpha alpha, long seed, CancellationToken cancellation) => make(seed);
    }
}
