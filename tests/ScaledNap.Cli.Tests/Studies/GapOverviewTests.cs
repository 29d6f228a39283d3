using System.Text.Json;
using System.Xml.Linq;

namespace ScaledNap.Cli.Tests.Studies;

public sealed class GapOverviewTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_large_study_leads_with_its_total_and_a_pipe_still_gets_every_cell()
    {
        ToolRun run = Tool.Run("gap", "std-tree");

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Matches(@"^Overall: \d+ graphs, (\d+) cells \(\1 proved\)(.*\n){1,12}Worst cells", run.Output);
        Assert.Matches(@"\nstd-tree-1 +0\.5 .* optimal +bundled\n", run.Output);
        Assert.DoesNotContain("solved", run.Output);
    }

    [Fact]
    public void A_gain_over_the_baseline_is_announced_everywhere_and_exits_0()
    {
        string[] command = ["gap", "karate", "dolphins", "lesmis", "--alpha", "0,0.5,1", "--runs", "5"];
        string before = scratch.Write(
            "before.json",
            Tool.Run([.. command, "--restarts", "1", "--max-sweeps", "1", "--json"]).Output
        );
        string[] check =
        [
            .. command,
            "--baseline",
            before,
            "--summary",
            scratch.PathOf("page.md"),
            "--junit",
            scratch.PathOf("tests.xml"),
        ];

        ToolRun text = Tool.Run(check);
        JsonElement contest = Tool.Run([.. check, "--json"]).Json.GetProperty("comparisons")[0].GetProperty("contest");

        Assert.Equal(0, text.Exit);
        Assert.Matches(
            @"milano against baseline: better\n  mean gap -.*96% interval.*\n  cells: 9 won, 0 tied, 0 lost",
            text.Output
        );
        Assert.Equal("better", contest.GetProperty("verdict").GetString());
        Assert.Contains("**Better:** milano against baseline", File.ReadAllText(scratch.PathOf("page.md")));
        Assert.Equal(11, XElement.Load(scratch.PathOf("tests.xml")).Descendants("testcase").Count());
    }

    [Fact]
    public void JSON_gives_every_run_s_partition_when_asked()
    {
        string[] command = ["gap", "karate", "--alpha", "0", "--runs", "3", "--restarts", "1", "--json"];
        JsonElement Run(params string[] more) =>
            Tool.Run([.. command, .. more]).Cells()[0].GetProperty("heuristics")[0].GetProperty("runs")[2];

        JsonElement run = Run("--partitions");
        string partition = scratch.Write("run.json", $$"""{"communities": {{run.GetProperty("communities")}}}""");

        JsonElement scored = Tool.Run("score", "karate", partition, "--alpha", "0", "--json").Json;
        Assert.Equal(run.GetProperty("score").GetDouble(), scored.GetProperty("score").GetDouble(), 1e-12);
        Assert.False(Run().TryGetProperty("communities", out _));
    }

    [Fact]
    public void A_study_that_could_read_nothing_still_tells_CI()
    {
        string junit = scratch.Write("tests.xml", "from an earlier run");

        Assert.Equal(2, Tool.Run("gap", scratch.PathOf("absent.txt"), "--junit", junit).Exit);
        Assert.Contains("absent.txt", XElement.Load(junit).Descendants("error").Single().Value);
    }
}
