using System.Text.Json;

namespace ScaledNap.Cli.Tests.Studies;

public sealed class HuntCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Failing => scratch.PathOf("failing.txt");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--alpha 1")]
    [InlineData("--alpha 0.5 --from dolphins")]
    [InlineData("--alpha 0 --from karate-weighted --seed 7")]
    public void The_file_repeats_the_failure_with_the_printed_alpha_and_seed(string options)
    {
        ToolRun run = Hunt($"{options} --restarts 1 --json");

        string Field(string name) => run.Json.GetProperty(name).ToString();
        double ScoreOf(params string[] command) =>
            Tool.Run([.. command, Failing, "--alpha", Field("alpha"), "--json"]).Json.GetProperty("score").GetDouble();
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Equal(run.Json.GetProperty("score").GetDouble(), ScoreOf("solve"), 1e-9);
        Assert.Equal(
            run.Json.GetProperty("heuristicScore").GetDouble(),
            ScoreOf("milano", "--restarts", "1", "--seed", Field("seed")),
            1e-12
        );
        Assert.Equal(Field("edges"), $"{File.ReadAllLines(Failing).Length}");
    }

    [Fact]
    public void Milano_fails_on_a_path_of_six_nodes()
    {
        ToolRun run = Hunt("--alpha 1 --restarts 1");

        Assert.Equal(["1 2", "2 3", "3 4", "4 5", "5 6"], File.ReadAllLines(Failing));
        Assert.Contains("move 2 nodes at once: {3} to {1, 2}; {4} to {5, 6}", run.Output);
    }

    [Fact]
    public void Without_a_failing_graph_it_says_how_far_it_looked_and_writes_nothing()
    {
        scratch.Write("failing.txt", "earlier");

        ToolRun run = Hunt("--alpha 1 --all-up-to 4 --random-graphs 0");
        ToolRun late = Hunt("--time-limit 0 --json");

        Assert.Equal((3, 3, "earlier"), (run.Exit, late.Exit, File.ReadAllText(Failing)));
        Assert.Matches("every connected unweighted graph of up to 4 nodes\ntried +9 graphs", run.Output);
        Assert.Equal(
            ("time-limit", JsonValueKind.Null),
            (late.Json.GetProperty("status").GetString(), late.Json.GetProperty("nodes").ValueKind)
        );
    }

    [Fact]
    public void An_interruption_exits_130()
    {
        ToolRun run = Tool.Run(["hunt", "--output", Failing], "", new CancellationToken(canceled: true));

        Assert.Equal(130, run.Exit);
        Assert.Matches("status +interrupted", run.Output);
    }

    [Fact]
    public void A_program_is_hunted_and_a_missing_one_exits_4()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The heuristic is a shell script.");
        string script = scratch.Write(
            "whole.sh",
            """awk '{ print $1 "\t0"; print $2 "\t0" }' "$1" | sort -u > "$2" """
        );

        ToolRun run = Tool.Run(
            "hunt",
            "--alpha",
            "1",
            "--runs",
            "1",
            "--output",
            Failing,
            "--heuristic",
            $"whole=sh '{script}' {{graph}} {{output}}"
        );
        ToolRun missing = Hunt("--heuristic broken=no-such-program");

        Assert.Equal((0, 4), (run.Exit, missing.Exit));
        Assert.Contains("split a community into {1, 2} and {3, 4}", run.Output);
        Assert.Contains("cannot start 'no-such-program'", missing.Error);
    }

    [Theory]
    [InlineData("--heuristic milano --heuristic milano-refined", "one --heuristic")]
    [InlineData("--all-up-to 10", "from 0 to 9")]
    [InlineData("--runs 0", "runs")]
    [InlineData("--time-limit -1", "--time-limit")]
    [InlineData("--from karate --max-nodes 5", "--max-nodes")]
    [InlineData("--from absent.txt", "absent.txt")]
    public void Bad_usage_gets_one_message(string options, string cause)
    {
        ToolRun run = Hunt(options);

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public void The_graph_to_shrink_is_never_overwritten()
    {
        scratch.WriteLines("failing.txt", StudyOutput.Barbell);

        Assert.Equal(2, Tool.Run("hunt", "--from", Failing, "--output", Failing).Exit);
    }

    private ToolRun Hunt(string options) => Tool.Run(["hunt", "--output", Failing, .. options.Split(' ')]);
}
