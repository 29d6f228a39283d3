using ScaledNap.Formats;
using ScaledNap.Generators;

namespace ScaledNap.Cli.Tests;

public sealed class GenerateCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_files_read_back_as_the_librarys_graph_and_truth()
    {
        AssertWrites(GraphGenerator.Caveman(4, 5), "caveman --caves 4 --size 5");
        AssertWrites(GraphGenerator.RingOfCliques(4, 5), "ring-of-cliques --communities 4 --size 5");
        AssertWrites(
            GraphGenerator.Planted(3, 9, 0.2, 0.01, 7),
            "planted --communities 3 --size 9 --p-in 0.2 --p-out 0.01 --seed 7"
        );
        var options = new LfrOptions
        {
            Nodes = 300,
            Mixing = 0.2,
            MeanDegree = 8,
            MaxDegree = 20,
            DegreeExponent = 2.5,
            MinSize = 15,
            MaxSize = 40,
            SizeExponent = 1,
        };
        AssertWrites(
            GraphGenerator.Lfr(options with { WeightMixing = 0.4, WeightExponent = 1.2, Seed = 3 }),
            "lfr --nodes 300 --mixing 0.2 --mean-degree 8 --max-degree 20 --degree-exponent 2.5 --min-size 15 "
                + "--max-size 40 --size-exponent 1 --weight-mixing 0.4 --weight-exponent 1.2 --seed 3"
        );
    }

    [Theory]
    [InlineData("grid", "grid")]
    [InlineData("caveman --size 5", "caveman needs --communities")]
    [InlineData("caveman --communities 4 --size 5 --nodes 9", "--nodes does not apply to caveman")]
    [InlineData("lfr", "lfr needs --mixing")]
    [InlineData("lfr --mixing 0.3 --weight-exponent 2", "needs --weight-mixing")]
    [InlineData("lfr --mixing 0.3 --max-degree 5000", "too many")]
    public void Bad_parameters_get_a_message_and_leave_no_file(string arguments, string cause)
    {
        ToolRun run = Generate(arguments);
        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    private ToolRun Generate(string arguments) =>
        Tool.Run([
            "generate",
            .. arguments.Split(' '),
            "--output",
            folder.PathOf("graph.txt"),
            "--truth",
            folder.PathOf("truth.tsv"),
            "--json",
        ]);

    private void AssertWrites(GeneratedGraph expected, string arguments)
    {
        Assert.Equal(expected.Graph.EdgeCount, Generate(arguments).Json.GetProperty("edges").GetInt32());
        Graph graph = GraphFile.Read(folder.PathOf("graph.txt"));
        Assert.Equal(expected.Graph.ContentHash, graph.ContentHash);
        Assert.Equal(1, Agreement.Ari(expected.Truth, PartitionFile.Read(folder.PathOf("truth.tsv"), graph)));
    }
}
