using System.Text.Json.Nodes;
using ScaledNap.Heuristics;

namespace ScaledNap.Validation.Tests.Studies;

public sealed class BaselineTests
{
    private static readonly IHeuristic Broken = Study.Heuristic("milano", (graph, _, _) => Study.Alone(graph));

    [Theory]
    [InlineData(1, 23)]
    [InlineData(2, 4)]
    [InlineData(10, 0)]
    public void A_deterministic_loss_is_a_regression_with_any_number_of_runs(int runs, int extraRuns)
    {
        GapStudyOptions options = Study.AtHalf with { Runs = runs };
        GapStudyOptions broken = options with { Heuristics = [Broken] };

        BaselineComparison same = Compare(options, options);
        BaselineComparison worse = Compare(options, broken);
        BaselineComparison better = Compare(broken, options);

        Assert.True(same is { Regressed: false, Changes: [], ExtraRuns: 0 });
        Assert.True(worse is { Regressed: true, Changes: [{ GapChange: > 1 }] });
        Assert.True(better is { Regressed: false, Changes: [{ GapChange: < -1 }], ExtraRuns: 0 });
        Assert.Equal(extraRuns, worse.ExtraRuns);
    }

    [Fact]
    public void One_unlucky_seed_is_no_regression()
    {
        IHeuristic unlucky = Study.Heuristic("milano", (graph, alpha, seed) =>
            seed == 0 ? Study.Alone(graph) : Milano.Run(graph, alpha).Partition
        );

        Assert.True(
            Compare(Study.AtHalf, Study.AtHalf with { Heuristics = [unlucky] })
                is { Regressed: false, Changes.Count: 1, ExtraRuns: 1 }
        );
    }

    [Fact]
    public void Milano_with_one_sweep_and_no_restarts_is_caught()
    {
        Assert.True(BundledGraphs.TryGet("karate", out Graph? karate));
        GapStudyOptions options = new() { Alphas = [0, 0.5, 1], Runs = 10 };

        Assert.True(
            Compare(
                options,
                options with
                {
                    Heuristics = [new MilanoHeuristic(new() { Restarts = 1, MaxSweeps = 1 })],
                },
                karate
            ).Regressed
        );
    }

    [Fact]
    public void Cells_that_only_one_side_has_are_noted_and_left_out()
    {
        var baseline = Baseline.Parse(Study.Run(new() { Alphas = [0, 0.5] }).ToJson());

        GapStudyResult result = Study.Run(
            new()
            {
                Alphas = [0.5, 1],
                Heuristics = [new MilanoHeuristic(), Study.Singletons],
                Baseline = baseline,
            }
        );

        Assert.True(result.Comparisons is [{ Heuristic: "milano", Cells: 1 }]);
        Assert.Equal(["milano: 1 of 2", "singletons: 2 of 2"], result.Notes.Select(note => note.Split(" cells")[0]));
    }

    [Fact]
    public void A_baseline_that_shares_no_cell_is_an_error()
    {
        GapStudyOptions options = Study.AtHalf with { Baseline = Baseline.Parse(Study.Run(Study.AtHalf).ToJson()) };

        Assert.Contains("alpha", Assert.Throws<InputException>(() => Study.Run(options with { Alphas = [1] })).Message);
        Assert.Contains(
            "named milano",
            Assert.Throws<InputException>(() => Study.Run(options with { Heuristics = [Study.Singletons] })).Message
        );
        Assert.Contains("graphs", Assert.Throws<InputException>(() => Study.Run(options, TestGraphs.Ring(5))).Message);
    }

    [Theory]
    [InlineData("", "not JSON")]
    [InlineData("""{"score": 1}""", "format")]
    [InlineData("""{"format": 2}""", "format 2")]
    [InlineData("""{"format": 1, "seed": 0, "runs": 1, "cells": [3]}""", "heuristics")]
    [InlineData(
        """{"format": 1, "seed": 0, "runs": 1, "cells": [{"heuristics": [{"runs": [{"score": 1e999}]}]}]}""",
        "score"
    )]
    [InlineData(
        """{"format": 1, "seed": 0, "runs": 1, "cells": [{"heuristics": [{"runs": [{"score": 1e308}]}]}]}""",
        "no partition can"
    )]
    public void Other_JSON_is_refused(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Baseline.Parse(json)).Message);

    [Fact]
    public void The_format_1_baseline_still_opens_however_it_is_formatted()
    {
        string path = Repository.PathOf("tests", "ScaledNap.Validation.Tests", "Fixtures", "baseline-1.json");
        string compact = JsonNode
            .Parse(File.ReadAllText(path))!
            .ToJsonString()
            .Replace("\"format\":1,", "\"format\":1.0,");
        foreach (Baseline baseline in (Baseline[])[Baseline.Load(path), Baseline.Parse(compact)])
        {
            GapStudyOptions options = new()
            {
                Alphas = [0, 0.5, 1],
                Runs = 2,
                Baseline = baseline,
            };

            Assert.True(Study.Run(options).Comparisons is [{ Regressed: false, Cells: 3 }]);
            Assert.True(Study.Run(options with { Heuristics = [Broken] }).Comparisons is [{ Regressed: true }]);
        }
    }

    private static BaselineComparison Compare(GapStudyOptions before, GapStudyOptions after, Graph? graph = null) =>
        Study
            .Run(after with { Baseline = Baseline.Parse(Study.Run(before, graph).ToJson()) }, graph)
            .Comparisons.Single();
}
