using System.Text.Json;

namespace ScaledNap.Cli.Tests;

public sealed class ModelCommandTests
{
    [Fact]
    public void The_families_add_up_and_the_relaxation_is_a_bound()
    {
        JsonElement model = Tool.Run(
            "model",
            "two-triangles",
            "--alpha",
            "0.5",
            "--formulation",
            "paper",
            "--relax",
            "--json"
        ).Json;

        int Total(string families) =>
            model.GetProperty(families).EnumerateArray().Sum(family => family.GetProperty("count").GetInt32());
        Assert.Equal((258, 258), (model.GetProperty("variables").GetInt32(), Total("variableFamilies")));
        Assert.Equal((414, 414), (model.GetProperty("constraints").GetInt32(), Total("constraintFamilies")));
        Assert.Equal(11.261392655, model.GetProperty("relaxationBound").GetDouble(), 1e-7);
    }

    [Theory]
    [InlineData("model.lp", "tight")]
    [InlineData("model.MPS", "tight")]
    [InlineData("model.lp", "reduced")]
    [InlineData("model.mps", "paper")]
    public void HiGHS_solves_the_written_file_to_the_optimum_whatever_the_labels(string file, string formulation)
    {
        using var folder = new ScratchFolder();
        string[] labels = ["Jean Valjean", "é_1: <= \\", new string('x', 300) + "1", new string('x', 300) + "2"];
        string graph = folder.Write(
            "graph.csv",
            $"source,target\n{labels[0]},{labels[1]}\n{labels[1]},{labels[2]}\n{labels[2]},{labels[3]}\n"
        );

        ToolRun run = Tool.Run(
            "model",
            graph,
            "--alpha",
            "0.3",
            "--formulation",
            formulation,
            "--output",
            folder.PathOf(file)
        );

        Assert.Equal(0, run.Exit);
        Assert.Contains("assign_Jean.20Valjean", File.ReadAllText(folder.PathOf(file)));
        Assert.Equal(Math.Pow(0.5, 0.3) / 3, HighsReader.Optimum(folder.PathOf(file)), 1e-9);
    }

    [Theory]
    [InlineData("--output", "model.txt", ".lp or .mps")]
    [InlineData("--formulation", "best", "tight, reduced, paper")]
    [InlineData("--with", "leaders,magic", "no technique 'magic'")]
    [InlineData("--max-communities", "0", "1 or more")]
    public void A_bad_option_is_explained(string option, string value, string message)
    {
        ToolRun run = Tool.Run("model", "two-triangles", "--alpha", "1", option, value);

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void The_graph_is_never_overwritten()
    {
        using var folder = new ScratchFolder();
        string graph = folder.WriteLines("graph.lp", "a b");

        Assert.Equal(2, Tool.Run("model", graph, "--alpha", "1", "--output", graph).Exit);
        Assert.Equal("a b\n", File.ReadAllText(graph));
    }

    [Fact]
    public void Solvers_lists_the_four_that_ship_as_available()
    {
        JsonElement[] solvers = [.. Tool.Run("solvers", "--json").Json.GetProperty("solvers").EnumerateArray()];

        Assert.Equal(
            ["highs", "scip", "cbc", "cp-sat", "gurobi"],
            solvers.Select(solver => solver.GetProperty("name").GetString())
        );
        Assert.All(solvers[..4], solver => Assert.True(solver.GetProperty("available").GetBoolean()));
        Assert.Equal(
            solvers[4].GetProperty("available").GetBoolean() ? 0 : 4,
            Tool.Run("solve", "two-triangles", "--alpha", "1", "--method", "milp", "--solver", "gurobi").Exit
        );
    }
}
