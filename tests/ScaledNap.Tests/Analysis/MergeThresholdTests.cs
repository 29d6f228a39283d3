using ScaledNap.Analysis;

namespace ScaledNap.Tests.Analysis;

public sealed class MergeThresholdTests
{
    private static readonly double[] Alphas = [.. Enumerable.Range(0, 21).Select(step => step / 20.0)];

    [Theory]
    [InlineData(20)]
    [InlineData(100)]
    public void The_papers_example_holds_at_both_ends(double edges)
    {
        var threshold = new MergeThreshold(4, 15, 3, 12, edges);

        Assert.Equal(139.0 / 20, threshold.At(0), 1e-13);
        Assert.Equal(15 * 12 / (2 * edges), threshold.At(1), 1e-13);
    }

    [Fact]
    public void A_merge_raises_the_score_exactly_when_the_weight_exceeds_the_threshold() =>
        ForAllPairs(
            (partition, pair) =>
            {
                var merged = new Partition(
                    partition.Graph,
                    [
                        .. partition
                            .Membership.ToArray()
                            .Select(community => community == pair.Second ? pair.First : community),
                    ]
                );
                IReadOnlyList<AlphaRange> ranges = pair.Threshold.RangesExceededBy(pair.Weight);
                foreach (double alpha in Alphas)
                {
                    var scoring = new Scoring(alpha, pair.Threshold.Resolution);
                    bool rises = scoring.Score(merged) - scoring.Score(partition) > 1e-13;
                    Assert.Equal(rises, pair.Threshold.IsExceededBy(pair.Weight, alpha));
                    Assert.Equal(rises, ranges.Any(range => range.From <= alpha && alpha <= range.To));
                }
            }
        );

    [Fact]
    public void The_threshold_falls_with_alpha_when_both_persistences_are_positive()
    {
        int checkedPairs = 0;
        ForAllPairs(
            (partition, pair) =>
            {
                IReadOnlyList<CommunityScore> scores = Objective.ByCommunity(partition, 0, pair.Threshold.Resolution);
                if (scores[pair.First].Persistence > 1e-9 && scores[pair.Second].Persistence > 1e-9)
                {
                    Assert.All(Alphas.Zip(Alphas.Skip(1)), step =>
                        Assert.True(pair.Threshold.At(step.Second) < pair.Threshold.At(step.First))
                    );
                    checkedPairs++;
                }
            }
        );
        Assert.True(checkedPairs >= 10, $"only {checkedPairs} pairs met the condition");
    }

    [Fact]
    public void A_threshold_that_rises_and_falls_gives_two_ranges()
    {
        // A small community with negative persistence beside a large one with positive.
        var threshold = new MergeThreshold(0, 10, 30, 70, 80);
        double weight = (Alphas.Max(alpha => threshold.At(alpha)) + Math.Max(threshold.At(0), threshold.At(1))) / 2;

        IReadOnlyList<AlphaRange> ranges = threshold.RangesExceededBy(weight);

        Assert.Equal(2, ranges.Count);
        Assert.All([ranges[0].To, ranges[1].From], end => Assert.Equal(weight, threshold.At(end), 1e-9));
    }

    [Fact]
    public void A_tiny_community_beside_a_huge_one_keeps_its_digits() =>
        Assert.Equal(0.5, new MergeThreshold(0, 1e-6, 5e11, 1e12, 1e12).At(0) / 1e-6, 1e-12);

    [Fact]
    public void An_empty_community_is_refused() =>
        Assert.Throws<InputException>(() => new MergeThreshold(0, 0, 3, 12, 20));

    [Fact]
    public void The_caveman_threshold_is_where_one_edge_meets_the_merge_threshold()
    {
        Assert.Equal(Math.Log2(103.0 / 52), CavemanThreshold.Exact(24, 5)!.Value, 1e-15);
        Assert.Equal(
            CavemanThreshold.Exact(24, 5)!.Value,
            new MergeThreshold(9, 20, 9, 20, 240).RangesExceededBy(1).Single().From,
            1e-11
        );
        Assert.Equal(1 - Math.Log2(19.0 / 18), CavemanThreshold.Asymptotic(5), 1e-15);
        Assert.Equal(CavemanThreshold.Asymptotic(5), CavemanThreshold.Exact(int.MaxValue, 5)!.Value, 1e-8);
    }

    [Fact]
    public void A_higher_resolution_keeps_more_caves_apart()
    {
        var threshold = new MergeThreshold(9, 20, 9, 20, 600) { Resolution = 2.5 };
        Assert.Equal(threshold.RangesExceededBy(1).Single().From, CavemanThreshold.Exact(60, 5, 2.5)!.Value, 1e-11);
        Assert.Null(CavemanThreshold.Exact(50, 5, 2.5));
    }

    [Fact]
    public void Few_caves_never_merge()
    {
        Assert.Null(CavemanThreshold.Exact(20, 5));
        Assert.Empty(new MergeThreshold(9, 20, 9, 20, 200).RangesExceededBy(1));
        Assert.Throws<InputException>(() => CavemanThreshold.Exact(24, 2));
    }

    private static void ForAllPairs(Action<Partition, CommunityPair> assertion) => RandomCases.ForAll(300, 12, random =>
        {
            var draw = new Random(random.Seed);
            var partition = new Partition(random.Graph, [.. random.Graph.Labels.Select(_ => draw.Next(3))]);
            Assert.All(CommunityPair.AllIn(partition, random.Resolution), pair => assertion(partition, pair));
        });
}
