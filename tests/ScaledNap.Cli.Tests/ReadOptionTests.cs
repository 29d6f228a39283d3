namespace ScaledNap.Cli.Tests;

public sealed class ReadOptionTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--columns a,b --negative abs", 3, 10)]
    [InlineData("--columns 2,3 --negative drop --no-loops", 3, 2)]
    [InlineData("--columns a,b --negative abs --min-weight 2.5", 3, 8)]
    [InlineData("--columns a,b --negative abs --two-mode", 4, 10)]
    public void The_options_reach_the_graph_reader(string options, int nodes, double total)
    {
        string table = scratch.WriteLines("g.csv", "day,a,b,weight;1,x,y,2;1,y,z,-3;2,y,y,5");
        ToolRun run = Tool.Run(["info", table, "--json", .. options.Split(' ')]);

        Assert.Equal(nodes, run.Json.GetProperty("nodes").GetInt32());
        Assert.Equal(total, run.Json.GetProperty("totalWeight").GetDouble());
    }

    [Fact]
    public void The_options_apply_to_a_bundled_graph() =>
        Assert.Equal(0, Tool.Run("info", "weighted-loop", "--no-loops", "--json").Json.GetProperty("loops").GetInt32());

    [Fact]
    public void The_partition_and_the_truth_have_columns_of_their_own()
    {
        string graph = scratch.WriteLines("g.txt", "a b;b c;c d");
        string table = scratch.WriteLines("p.csv", "who,halves,tail;a,1,1;b,1,1;c,2,1;d,2,2");
        ToolRun run = Tool.Run([
            "score",
            graph,
            table,
            "--alpha",
            "1",
            "--truth",
            table,
            "--json",
            "--partition-columns",
            "who,halves",
            "--truth-columns",
            "1,3",
        ]);

        Assert.Equal(1.0 / 6, run.Json.GetProperty("score").GetDouble(), 1e-12);
        Assert.Equal(0, run.Json.GetProperty("ari").GetDouble(), 1e-12);
    }
}
