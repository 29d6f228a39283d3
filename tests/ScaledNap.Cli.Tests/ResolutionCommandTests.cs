namespace ScaledNap.Cli.Tests;

public sealed class ResolutionCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_command_scores_the_same_optimum_at_the_resolution()
    {
        string best = folder.PathOf("best.tsv");
        string proof = folder.PathOf("proof.json");
        string[] cell = ["--alpha", "1", "--resolution", "2", "--json"];
        ToolRun[] runs =
        [
            Tool.Run(["solve", "two-triangles", "--output", best, "--certificate", proof, .. cell]),
            Tool.Run(["solve", "two-triangles", "--method", "milp", .. cell]),
            Tool.Run(["milano", "two-triangles", .. cell]),
            Tool.Run(["score", "two-triangles", best, .. cell]),
            Tool.Run("verify", "two-triangles", proof, "--json"),
        ];
        ToolRun study = Tool.Run(["gap", "two-triangles", .. cell]);

        Assert.All([.. runs.Select(run => run.Json), study.Json.GetProperty("cells")[0]], json =>
        {
            Assert.Equal(2, json.GetProperty("resolution").GetDouble());
            Assert.Equal(-1.0 / 7, json.GetProperty("score").GetDouble(), 1e-12);
        });
    }

    [Theory]
    [InlineData("solve two-triangles --alpha 1")]
    [InlineData("milano two-triangles --alpha 1")]
    [InlineData("model two-triangles --alpha 1")]
    [InlineData("path two-triangles")]
    [InlineData("gap two-triangles --alpha 1")]
    public void The_text_names_a_resolution_unless_it_is_1(string command)
    {
        Assert.Matches(@"resolution +2\.5\n", Tool.Run([.. command.Split(' '), "--resolution", "2.5"]).Output);
        Assert.DoesNotContain("resolution", Tool.Run(command.Split(' ')).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("path")]
    [InlineData("gap")]
    public void A_report_names_the_resolution_and_scores_at_it(string command)
    {
        string page = folder.PathOf("report.html");
        Tool.Run(command, "two-triangles", "--resolution", "2", "--report", page);
        Assert.Contains("at resolution 2", File.ReadAllText(page), StringComparison.Ordinal);
        Assert.Contains("0.142857", File.ReadAllText(page), StringComparison.Ordinal);
        Assert.DoesNotContain("0.357143", File.ReadAllText(page), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("1e7")]
    [InlineData("NaN")]
    [InlineData("0,5")]
    public void A_bad_resolution_is_named(string text)
    {
        ToolRun run = Tool.Run("solve", "two-triangles", "--alpha", "1", "--resolution", text);
        Assert.Equal(2, run.Exit);
        Assert.Contains("the resolution must be", run.Error, StringComparison.Ordinal);
    }
}
