namespace ScaledNap.Tests;

public sealed class ObjectiveTests
{
    [Theory]
    [InlineData("", 0, 0.714286)]
    [InlineData("", 0.5, 0.505076)]
    [InlineData("", 1, 0.357143)]
    [InlineData(";a a", 1, 0.367188)]
    [InlineData(";a b", 0, 0.746032)]
    public void The_two_triangles_score_their_known_values(string extra, double alpha, double expected) =>
        Assert.Equal(
            expected,
            Objective.Score(new Partition(TestGraphs.Parse(TestGraphs.Barbell + extra), [0, 0, 0, 1, 1, 1]), alpha),
            1e-6
        );

    [Fact]
    public void Splitting_a_disconnected_community_never_lowers_the_score() => RandomCases.ForAll(300, 10, sample =>
        {
            var random = new Random(sample.Seed);
            var partition = new Partition(sample.Graph, [.. sample.Graph.Labels.Select(_ => random.Next(3))]);
            Assert.True(
                Objective.Score(partition.SplitDisconnected(), sample.Alpha, sample.Resolution)
                    >= Objective.Score(partition, sample.Alpha, sample.Resolution) - 1e-12
            );
        });

    [Fact]
    public void At_alpha_1_the_score_is_modularity_with_that_resolution() => RandomCases.ForAll(200, 10, sample =>
        {
            var random = new Random(sample.Seed);
            Graph graph = sample.Graph;
            var partition = new Partition(graph, [.. graph.Labels.Select(_ => random.Next(3))]);
            bool AreTogether(int one, int other) => partition.CommunityOf(one) == partition.CommunityOf(other);
            double inside = graph
                .Edges.Where(edge => AreTogether(edge.Source, edge.Target))
                .Sum(edge => 2 * edge.Weight);
            IEnumerable<double> expected =
                from one in Enumerable.Range(0, graph.NodeCount)
                from other in Enumerable.Range(0, graph.NodeCount)
                where AreTogether(one, other)
                select graph.Strength(one) * graph.Strength(other) / graph.TotalVolume;
            double modularity = (inside - sample.Resolution * expected.Sum()) / graph.TotalVolume;
            Assert.Equal(modularity, Objective.Score(partition, 1, sample.Resolution), 1e-13);
        });

    [Fact]
    public void At_alpha_0_and_resolution_0_the_score_is_the_plain_persistence() =>
        Assert.Equal(
            2 * 6.0 / 7,
            Objective.Score(new Partition(TestGraphs.Parse(TestGraphs.Barbell), [0, 0, 0, 1, 1, 1]), 0, 0),
            1e-15
        );

    [Theory]
    [InlineData(-0.1)]
    [InlineData(2 * Objective.MaxResolution)]
    [InlineData(double.NaN)]
    public void A_resolution_out_of_range_is_refused(double value) =>
        Assert.Throws<InputException>(() => Objective.Score(Partition.Components(TestGraphs.Ring(3)), 1, value));

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    public void Alpha_outside_the_unit_interval_is_refused(double value) =>
        Assert.Throws<InputException>(() => new Alpha(value));
}
