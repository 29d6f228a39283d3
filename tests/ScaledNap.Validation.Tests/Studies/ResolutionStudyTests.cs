using System.Text.Json.Nodes;
using ScaledNap.Exact;
using ScaledNap.Heuristics;

namespace ScaledNap.Validation.Tests.Studies;

public sealed class ResolutionStudyTests : StoreTestBase
{
    [Fact]
    public void A_store_keeps_resolutions_apart_and_others_can_verify_them()
    {
        double[] resolutions = [1, 0.5, 3];
        GapCell[] first = [.. resolutions.Select(resolution => AsOwner(At(resolution)).Cells.Single())];
        GapCell[] again = [.. resolutions.Select(resolution => AsGuest(At(resolution)).Cells.Single())];

        Assert.All(first, cell => Assert.Equal(OptimumSource.Solved, cell.Source));
        Assert.All(again, cell => Assert.Equal((OptimumSource.Store, true), (cell.Source, cell.IsProved)));
        Assert.Equal(first.Select(cell => cell.Score), again.Select(cell => cell.Score));
        Assert.Equal(3, first.DistinctBy(cell => cell.Score).Count());
    }

    [Fact]
    public void An_entry_that_names_no_resolution_is_for_1()
    {
        AsOwner(At(2));
        Rewrite(entry => entry.AsObject().Remove("resolution"));

        GapStudyResult result = AsOwner(At(2));

        Assert.Equal(OptimumSource.Solved, result.Cells[0].Source);
        Assert.Contains("another resolution", result.Notes.Single());
    }

    [Fact]
    public void A_baseline_serves_only_its_own_resolution()
    {
        GapStudyOptions options = Study.AtHalf with { Exact = new ExactOptions { Resolution = 9 } };
        string json = Study.Run(options).ToJson();
        var baseline = Baseline.Parse(json);

        Assert.False(Study.Run(options with { Baseline = baseline }).Comparisons.Single().Regressed);
        Assert.Contains(
            "has the resolution 9",
            Assert.Throws<InputException>(() => Study.Run(Study.AtHalf with { Baseline = baseline })).Message
        );
        Assert.Equal(2, (int)JsonNode.Parse(json)!["format"]!);
    }

    [Fact]
    public void Gaps_to_a_negative_optimum_are_shares_of_its_size()
    {
        IHeuristic together = Study.Heuristic("together", (graph, _, _) => Partition.Components(graph));
        GapStudyOptions options = At(2) with { Alphas = [1], Heuristics = [together, new MilanoHeuristic()] };

        GapCell cell = Study.Run(options).Cells.Single();

        // The triangles score 6/7 − 1, and one community 1 − 2.
        Assert.Equal(-1.0 / 7, cell.Score, 1e-12);
        Assert.Equal(6, cell.Heuristics[0].BestGap!.RelativeLow!.Value, 1e-9);
        Improvement improvement = cell.Heuristics[0].Improvement!;
        Assert.Equal(Objective.Score(improvement.Partition, 1, 2) + 1, improvement.Gain, 1e-12);
        Assert.Equal(1, cell.Heuristics[1].HitRate);
    }

    [Fact]
    public void A_hunt_judges_and_runs_its_heuristic_at_the_resolution()
    {
        var options = new HuntOptions
        {
            Alphas = [1],
            Resolution = 30,
            AllUpTo = 4,
            RandomGraphs = 0,
        };
        IHeuristic unaware = Study.Heuristic("unaware", (graph, alpha, _) => Milano.Run(graph, alpha).Partition);

        Counterexample miss = Hunt.Run(unaware, Study.Solver, options).Counterexample!;

        Assert.Equal((2, -15, -29), (miss.Graph.NodeCount, miss.Score, miss.HeuristicScore));
        Assert.Null(Hunt.Run(new MilanoHeuristic(), Study.Solver, options).Counterexample);
    }

    private GapStudyOptions At(double resolution) =>
        Options with
        {
            Exact = new ExactOptions { Resolution = resolution },
        };
}
