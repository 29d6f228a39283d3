using System.Text.Json;
using ScaledNap.Cli.Output;
using ScaledNap.Exact;

namespace ScaledNap.Cli.Tests;

public sealed class SearchLogTests
{
    [Theory]
    [InlineData("highs")]
    [InlineData("scip")]
    [InlineData("cbc")]
    [InlineData("cp-sat")]
    public void The_log_of_a_MILP_ends_with_the_nodes_and_the_bound_of_the_result(string solver)
    {
        ToolRun run = Run($"solve two-triangles --alpha 0.5 --method milp --solver {solver} --log --json");
        JsonElement milp = run.Json.GetProperty("milp");
        string[] last = run.Error.TrimEnd().Split('\n')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(solver, milp.GetProperty("solver").GetString());
        Assert.Equal(0.505076272, milp.GetProperty("bound").GetDouble(), 1e-7);
        Assert.Equal([$"{milp.GetProperty("nodes").GetInt64()}", "0.505076272", "0.505076272", "0.000%"], last[1..]);
    }

    [Fact]
    public void A_solver_that_never_ran_has_no_figures()
    {
        JsonElement milp = Run("solve karate --alpha 1 --method milp --time-limit 0 --json").Json.GetProperty("milp");
        Assert.All(["nodes", "objective", "bound"], name =>
            Assert.Equal(JsonValueKind.Null, milp.GetProperty(name).ValueKind)
        );
    }

    [Fact]
    public void Under_a_cap_the_solver_bounds_fewer_partitions_than_the_upper_bound_does()
    {
        JsonElement result = Run("solve ring-10 --alpha 0 --method milp --max-communities 2 --json").Json;
        Assert.Equal(0.6, result.GetProperty("milp").GetProperty("bound").GetDouble(), 1e-7);
        Assert.True(result.GetProperty("upperBound").GetDouble() >= 1.5);
    }

    [Fact]
    public void A_bound_that_creeps_gets_few_lines_and_its_last_value()
    {
        using var text = new StringWriter { NewLine = "\n" };
        var log = new MilpLog(text);
        for (int step = 0; step <= 1000; step++)
        {
            if (log.Take(new MilpSearch("highs", 1, 1, 3 - step / 1000.0), TimeSpan.Zero))
            {
                log.Flush();
            }
        }

        log.Flush();
        string[] lines = text.ToString().TrimEnd().Split('\n');
        Assert.InRange(lines.Length, 5, 10);
        Assert.Contains("2.000000000", lines[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_trace_names_components_and_merged_leaves_and_keeps_labels_as_text()
    {
        string lines = "a b\nb c\na c\nc le\u001baf\nx y\ny z\nx z\n";
        ToolRun run = Tool.Run("solve - --alpha 1 --from-single-nodes --trace --json".Split(' '), lines, default);

        Assert.Equal("optimal", run.Json.GetProperty("status").GetString());
        Assert.Contains("component 2, round 1:", run.Error, StringComparison.Ordinal);
        Assert.Contains(@"c+le\u001baf:", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--trace --method milp", "--trace needs branch-and-price")]
    [InlineData("--from-single-nodes --method exhaustive", "--from-single-nodes needs branch-and-price")]
    [InlineData("--no-cuts --method milp", "--no-cuts needs branch-and-price")]
    [InlineData("--log --method exhaustive", "nothing to log")]
    [InlineData("--log --trace", "give one of them")]
    public void Options_that_do_not_fit_are_refused(string options, string message)
    {
        ToolRun run = Run($"solve two-triangles --alpha 1 {options}");
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static ToolRun Run(string command) => Tool.Run(command.Split(' '));
}
