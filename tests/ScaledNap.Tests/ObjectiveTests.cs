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
                Objective.Score(partition.SplitDisconnected(), sample.Alpha)
                    >= Objective.Score(partition, sample.Alpha) - 1e-12
            );
        });

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    public void Alpha_outside_the_unit_interval_is_refused(double value) =>
        Assert.Throws<InputException>(() => new Alpha(value));
}
