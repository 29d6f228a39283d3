using ScaledNap.Generators;

namespace ScaledNap.Tests.Generators;

public sealed class GeneratorTests
{
    [Theory]
    [InlineData(2, 3)]
    [InlineData(24, 5)]
    public void A_cave_lacks_one_edge_inside_and_has_two_that_leave(int caves, int size) =>
        AssertRing(GraphGenerator.Caveman(caves, size), caves, size * (size - 1) / 2 - 1);

    [Theory]
    [InlineData(2, 2)]
    [InlineData(30, 5)]
    public void A_ring_has_whole_cliques_with_two_edges_that_leave(int cliques, int size) =>
        AssertRing(GraphGenerator.RingOfCliques(cliques, size), cliques, size * (size - 1) / 2);

    [Theory]
    [InlineData(0.3, 0.02)]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(0.5, 1e-300)]
    public void Planted_edges_appear_with_their_probabilities(double inside, double outside)
    {
        GeneratedGraph planted = GraphGenerator.Planted(5, 80, inside, outside, seed: 1);
        double found = Objective.ByCommunity(planted.Truth, 1).Sum(community => community.InternalWeight);
        AssertBinomial(5 * 80 * 79 / 2, inside, found);
        AssertBinomial(400 * 320 / 2, outside, planted.Graph.EdgeCount - found);
        Assert.Equal(planted.Graph.EdgeCount, planted.Graph.TotalWeight);
        Assert.All(planted.Truth.Communities, nodes => Assert.Equal(80, nodes.Count));
    }

    [Fact]
    public void The_seed_alone_decides_a_planted_graph()
    {
        static string Hash(long seed) => GraphGenerator.Planted(3, 10, 0.5, 0.1, seed).Graph.ContentHash;
        Assert.Equal(Hash(1), Hash(1));
        Assert.NotEqual(Hash(1), Hash(2));
    }

    [Fact]
    public void Impossible_parameters_are_refused()
    {
        Assert.Throws<InputException>(() => GraphGenerator.Caveman(1, 5));
        Assert.Throws<InputException>(() => GraphGenerator.Caveman(5, 2));
        Assert.Throws<InputException>(() => GraphGenerator.RingOfCliques(int.MaxValue, int.MaxValue));
        Assert.Throws<InputException>(() => GraphGenerator.Planted(2, 5, double.NaN, 0));
        Assert.Throws<InputException>(() => GraphGenerator.Planted(2, 5, 0, 0));
        Assert.Throws<InputException>(() => GraphGenerator.Planted(1000, 1000, 1, 1));
    }

    private static void AssertBinomial(int trials, double probability, double found) =>
        Assert.Equal(trials * probability, found, 4 * Math.Sqrt(trials * probability * (1 - probability)) + 1e-9);

    private static void AssertRing(GeneratedGraph ring, int communities, int edgesInside)
    {
        Assert.Equal(communities, ring.Truth.Count);
        Assert.Equal(communities * (edgesInside + 1), ring.Graph.EdgeCount);
        Assert.Equal(1, Partition.Components(ring.Graph).Count);
        Assert.All(Objective.ByCommunity(ring.Truth, 1), community =>
            Assert.Equal((edgesInside, 2.0 * edgesInside + 2), (community.InternalWeight, community.Volume))
        );
    }
}
