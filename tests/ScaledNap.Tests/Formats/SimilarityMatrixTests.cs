using ScaledNap.Formats;

namespace ScaledNap.Tests.Formats;

/// <summary>Matrices as statistics programs write them, and the options for their weights.</summary>
public sealed class SimilarityMatrixTests
{
    private const string Square = "a b 2;a c;b c 3;c d 4";
    private const string Correlations = ",a,b,c\na,1,0.5,-0.25\nb,0.5,1,0.125\nc,-0.25,0.125,1";

    [Theory]
    [InlineData("\"a\" \"b\" \"c\" \"d\"\n\"a\" 0 2 1 0\n\"b\" 2 0 3 0\n\"c\" 1 3 0 4\n\"d\" 0 0 4 0")]
    [InlineData(",a,b,c,d\na,NA,2,1,0\nb,NA,NA,3,0\nc,NA,NA,NA,4\nd,NA,NA,NA,NA")]
    [InlineData(",a,b,c,d\na,nan,2,1,0\nb,2,nan,3,0\nc,1,3,nan,4\nd,0,0,4,nan")]
    [InlineData(",a,b,c,d\na,0\nb,2,0\nc,1,3,0\nd,0,0,4,0")]
    [InlineData("a b c d\na 0 2 1 0\nb 0 3 0\nc 0 4\nd 0")]
    [InlineData("a\nb 2\nc 1 3\nd 0 0 4")]
    [InlineData(",a,b,c,d\n1,0,2,1,0\n2,2,0,3,0\n3,1,3,0,4\n4,0,0,4,0")]
    [InlineData("id,a,b,c,d\n0,0,2,1,0\n1,2,0,3,0\n2,1,3,0,4\n3,0,0,4,0")]
    [InlineData("from,b,c,d\na,2,1,0\nb,0,3,0\nc,0,0,4")]
    [InlineData(",,0\na,b,2\na,c,1\nb,c,3\nc,d,4")]
    public void These_are_the_same_graph(string text) => Reading.Of(text).HasGraph(Square);

    [Fact]
    public void A_triangle_without_labels_counts_its_nodes_from_one() =>
        Reading.Of("0\n2 0\n1 3 0\n0 0 4 0").Is("1 2 2;1 3;2 3 3;3 4 4");

    [Theory]
    [InlineData("0.5000000000000001", 0.5)]
    [InlineData("0.50000006", 0.50000003)]
    [InlineData("0.501", 0.5005)]
    public void An_asymmetry_of_rounding_does_not_double_the_edges_against_the_loops(string mirror, double weight)
    {
        GraphReading reading = Reading.Of($",a,b,c\na,1,0.5,0.25\nb,{mirror},1,0.125\nc,0.25,0.125,1");

        Assert.Equal(3.375 + weight, reading.Graph.TotalWeight, 1e-12);
        Assert.Contains(reading.Notes, note => note.Contains("but for rounding"));
    }

    [Theory]
    [InlineData(",a,b,c\na,0,0.5,0.25\nb,0.52,0,0.125\nc,0.25,0.125,0", 1.77)]
    [InlineData(",a,b,c\na,0,9000000,2\nb,9000001,0,3\nc,2,3,0", 18000011)]
    public void A_real_asymmetry_adds_the_directions(string text, double total)
    {
        GraphReading reading = Reading.Of(text);

        Assert.Equal(total, reading.Graph.TotalWeight, 1e-12);
        Assert.Contains(reading.Notes, note => note.Contains("directions were dropped"));
    }

    [Fact]
    public void Negative_weights_and_a_full_diagonal_name_their_options()
    {
        string refusal = Reading.Refusal(Correlations);
        Assert.Contains("--negative", refusal);
        Assert.DoesNotContain("--unweighted", refusal);
        Reading
            .Of(Correlations, new() { Negative = NegativeWeights.Drop })
            .Is("a a;b b;c c;a b 0.5;b c 0.125", "--no-loops");
        Reading
            .Of(Correlations, new() { Negative = NegativeWeights.Abs, NoLoops = true })
            .Is("a b 0.5;a c 0.25;b c 0.125", "dropped 3 loops");
        Reading.Of(",a,b\na,Inf,2\nb,2,Inf", new() { NoLoops = true }).HasGraph("a b 2");
        Reading.Of("a b -1\nb c 2", new() { Unweighted = true, Negative = NegativeWeights.Drop }).HasGraph("a;b c");
    }

    [Fact]
    public void The_least_weight_applies_once_repeats_are_merged()
    {
        Reading.Of("a b\nb a\nb c\nc d 2", new() { MinWeight = 2 }).Is("a b 2;c d 2", "1 edge of weight below 2");
        Reading.Of(Correlations, new() { MinWeight = 0.2, NoLoops = true }).HasGraph("a b 0.5;c");
        Reading
            .Of(
                Correlations,
                new()
                {
                    MinWeight = 0.2,
                    NoLoops = true,
                    Unweighted = true,
                }
            )
            .HasGraph("a b;c");
        Assert.Contains("--min-weight", Reading.Refusal("a b", new() { MinWeight = 2 }));
        Assert.Throws<InputException>(() => new GraphReadOptions { MinWeight = double.NaN });
    }

    [Theory]
    [InlineData("plant,bee,fly,ant\nash,3,1,2\nelm,1,5,1\noak,2,2,7\nyew,1,1,1", 7, 27)]
    [InlineData("3 0 0 1\n0 0 2 0\n0 4 0 0\n1 0 0 5\n0 0 1 1", 9, 18)]
    [InlineData(",1,2,3\n1,1,0,2\n2,0,3,1\n3,4,0,0\n4,0,1,1", 7, 13)]
    public void A_table_of_two_kinds_is_read_with_the_option_alone(string text, int nodes, double total)
    {
        Assert.Contains("--two-mode", Reading.Refusal(text));
        Graph graph = Reading.Of(text, new() { TwoMode = true }).Graph;
        Assert.Equal((nodes, total), (graph.NodeCount, graph.TotalWeight));
    }

    [Fact]
    public void A_square_matrix_is_two_mode_on_request()
    {
        const string Table = "1 1 0 0\n1 0 1 0\n0 0 0 1\n1 0 0 1";

        Assert.Contains(Reading.Of(Table).Notes, note => note.Contains("--two-mode"));
        Graph graph = Reading.Of(Table, new() { TwoMode = true }).Graph;
        Assert.Equal((8, 7), (graph.NodeCount, graph.EdgeCount));
    }

    [Fact]
    public void A_misspelt_label_does_not_make_a_cross_table() =>
        Assert.Contains("misspelt", Reading.Refusal(",a,b,c,d\na,0,2,1,0\nb,0,0,3,0\nc,0,0,0,4\ne,1,0,0,0"));
}
