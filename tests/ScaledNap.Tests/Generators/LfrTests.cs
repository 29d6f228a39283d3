using ScaledNap.Generators;

namespace ScaledNap.Tests.Generators;

public sealed class LfrTests
{
    private static readonly LfrOptions Usual = new()
    {
        Nodes = 3000,
        Mixing = 0.3,
        MeanDegree = 15,
        MaxDegree = 60,
        MinSize = 20,
        MaxSize = 100,
    };

    [Theory]
    [InlineData(0, 2)]
    [InlineData(0.1, 3)]
    [InlineData(0.6, 1)]
    [InlineData(1, 2)]
    public void Degrees_sizes_and_mixing_come_out_as_asked(double mixing, double degreeExponent)
    {
        GeneratedGraph lfr = GraphGenerator.Lfr(Usual with { Mixing = mixing, DegreeExponent = degreeExponent });
        int[] degrees = Degrees(lfr.Graph);
        Assert.Equal(3000, degrees.Length);
        Assert.Equal(15, degrees.Average(), 0.3);
        Assert.InRange(degrees.Max(), 50, 60);
        Assert.Equal(lfr.Graph.EdgeCount, lfr.Graph.TotalWeight);
        Assert.All(lfr.Truth.Communities, nodes => Assert.InRange(nodes.Count, 20, 100));
        Assert.Equal(mixing, lfr.Mixing, 0.01);

        // Each octave of a power law holds 2^(1 − τ) times as many nodes as the one before.
        double octaveRatio =
            (double)degrees.Count(degree => degree is >= 25 and < 49)
            / degrees.Count(degree => degree is >= 13 and < 25);
        Assert.Equal(1 - degreeExponent, Math.Log2(octaveRatio), 0.3);
    }

    [Fact]
    public void Sizes_follow_their_power_law()
    {
        GeneratedGraph lfr = GraphGenerator.Lfr(
            new LfrOptions
            {
                Nodes = 30_000,
                Mixing = 0.5,
                MeanDegree = 3,
                MaxDegree = 6,
                MinSize = 10,
                MaxSize = 90,
            }
        );

        // With exponent 3/2 the mean is the geometric mean of the limits.
        Assert.Equal(30, lfr.Truth.Communities.Average(nodes => nodes.Count), 2.0);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.7)]
    public void Weights_give_the_strengths_and_their_mixing_on_the_same_edges(double weightMixing)
    {
        GeneratedGraph lfr = GraphGenerator.Lfr(Usual with { WeightMixing = weightMixing });
        Assert.Equal(GraphGenerator.Lfr(Usual).Graph.Edges, lfr.Graph.Edges.Select(edge => edge with { Weight = 1 }));
        Assert.Equal(weightMixing, lfr.WeightMixing, 0.01);
        Assert.InRange(
            Degrees(lfr.Graph)
                .Select((degree, node) => Math.Abs(lfr.Graph.Strength(node) / Math.Pow(degree, 1.5) - 1))
                .Average(),
            0,
            0.03
        );
    }

    [Fact]
    public void Another_seed_gives_another_graph() =>
        Assert.NotEqual(GraphGenerator.Lfr(Usual).Graph.Edges, GraphGenerator.Lfr(Usual with { Seed = 1 }).Graph.Edges);

    [Fact]
    public void Impossible_parameters_are_refused_with_their_cause()
    {
        static void Refused(string cause, LfrOptions options) =>
            Assert.Contains(cause, Assert.Throws<InputException>(() => GraphGenerator.Lfr(options)).Message);
        Refused("the mixing must be", Usual with { Mixing = double.NaN });
        Refused("the maximum degree must be", Usual with { MaxDegree = 10 });
        Refused("the minimum size must be", Usual with { MinSize = 200 });
        Refused("add up to 130", Usual with { Nodes = 130, MinSize = 90 });
        Refused("only one community", Usual with { Nodes = 100, MinSize = 90 });
        Refused("too many for 100 nodes", Usual with { MaxDegree = 500 });
        Refused("a mean of at least", Usual with { MeanDegree = 2 });
        Refused("never had room", Usual with { MeanDegree = 60, SizeExponent = 10 });
        Refused("the weight mixing must be", Usual with { WeightMixing = 1 });
        Refused("the limits are", Usual with { Nodes = int.MaxValue });
        Refused(
            "between the communities",
            new LfrOptions
            {
                Nodes = 20,
                Mixing = 1,
                MeanDegree = 15,
                MinSize = 10,
                MaxSize = 10,
            }
        );
    }

    [Fact]
    public void Any_small_request_ends_in_a_simple_graph_or_a_message()
    {
        int built = 0;
        RandomCases.ForAll(300, 2, sample =>
        {
            var random = new Random(sample.Seed);
            int? Maybe(int most) => random.Next(3) == 0 ? random.Next(most) : null;
            var options = new LfrOptions
            {
                Nodes = random.Next(80),
                Mixing = sample.Alpha.Value,
                MeanDegree = random.Next(9),
                MaxDegree = Maybe(30),
                MinSize = Maybe(15),
                MaxSize = Maybe(90),
            };
            try
            {
                GeneratedGraph lfr = GraphGenerator.Lfr(options);
                Assert.Equal(lfr.Graph.EdgeCount, lfr.Graph.TotalWeight);
                Assert.All(lfr.Truth.Communities, nodes =>
                    Assert.InRange(nodes.Count, options.SmallestSize, options.LargestSize)
                );
                built++;
            }
            catch (InputException)
            {
                // A refusal is a right answer too; any other exception is not.
            }
        });
        Assert.InRange(built, 100, 290);
    }

    private static int[] Degrees(Graph graph) =>
        [.. Enumerable.Range(0, graph.NodeCount).Select(node => graph.Neighbours(node).Length)];
}
