using System.Text.Json.Nodes;

namespace ScaledNap.Validation.Tests.Studies;

public sealed class StoreTrustTests : StoreTestBase
{
    [Fact]
    public void Another_account_accepts_an_entry_by_its_certificate()
    {
        AsOwner();

        Assert.Equal(OptimumSource.Store, AsGuest().Cells[0].Source);
        Assert.Single(Directory.GetFiles(Scratch.PathOf("guest")));
    }

    [Fact]
    public void An_entry_without_a_certificate_counts_only_for_the_account_that_wrote_it()
    {
        GapStudyOptions exhaustive = Options with { Exact = Study.Exhaustive };
        AsOwner(exhaustive);

        Assert.Equal(OptimumSource.Store, AsOwner(exhaustive).Cells[0].Source);
        Assert.Equal(OptimumSource.Store, AsGuest(exhaustive with { TrustStore = true }).Cells[0].Source);
        Assert.Equal(OptimumSource.Solved, AsGuest(exhaustive).Cells[0].Source);
        Assert.Empty(SetAside);
    }

    [Theory]
    [InlineData("kept", "does not prove its bound")]
    [InlineData("altered", "rejected")]
    [InlineData("removed", "no certificate")]
    public void A_worse_partition_with_a_consistent_score_and_checksum_is_not_taken_for_optimal(
        string certificate,
        string cause
    )
    {
        AsOwner();
        string path = Rewrite(entry =>
        {
            ClaimOneCommunity(entry);
            if (certificate == "altered")
            {
                ClaimOneCommunity(entry["certificate"]!);
            }
            else if (certificate == "removed")
            {
                entry["certificate"] = null;
            }
        });

        GapStudyResult result = AsOwner();

        Assert.Equal(Study.BarbellOptimum, result.Cells[0].Score, 1e-11);
        Assert.Contains(path, result.Notes.Single());
        Assert.Contains(cause, result.Notes.Single());
        Assert.Equal(Study.BarbellOptimum, AsOwner(Options with { TrustStore = true }).Cells[0].Score, 1e-11);
    }

    [Fact]
    public void A_bound_that_was_taken_on_trust_earns_no_receipt()
    {
        AsOwner();
        Rewrite(entry =>
        {
            entry["communities"] = JsonNode.Parse("""[["p"], ["q", "r", "s", "t", "u"]]""");
            (entry["score"], entry["upperBound"]) = (
                Objective.Score(new Partition(Study.Barbell, [0, 1, 1, 1, 1, 1]), 0.5),
                0.4
            );
            entry["searches"] = JsonNode.Parse(
                """[{"method": "branch-and-price", "timeLimit": 60, "gap": 0, "status": "time-limit"}]"""
            );
        });
        GapStudyOptions limited = Options with { Exact = new() { TimeLimit = TimeSpan.FromMinutes(1) } };

        // This partition is better but below 0.4, so a second entry is written that repeats the false bound.
        IHeuristic modest = Study.Heuristic("modest", (graph, _, _) => new Partition(graph, [0, 0, 1, 1, 1, 1]));
        Assert.Equal(0.4, AsOwner(limited with { TrustStore = true, Heuristics = [modest] }).Cells[0].UpperBound);

        Assert.Equal(Study.BarbellOptimum, AsOwner(limited).Cells[0].UpperBound, 1e-6);
        Assert.Equal(2, SetAside.Length);
    }

    [Fact]
    public void A_heuristic_that_beats_the_bound_refutes_the_cell()
    {
        AsOwner();
        Rewrite(ClaimOneCommunity);

        GapStudyResult result = AsOwner(Options with { TrustStore = true, Heuristics = [new MilanoHeuristic()] });

        Assert.True(
            result.Cells[0] is { IsRefuted: true, IsProved: false, Heuristics: [{ BeatsBound: true, BestGap: null }] }
        );
        Assert.DoesNotContain("optimal", result.ToJson());
    }

    private static void ClaimOneCommunity(JsonNode claim)
    {
        claim["communities"] = JsonNode.Parse("""[["p", "q", "r", "s", "t", "u"]]""");
        (claim["score"], claim["upperBound"]) = (0, 0);
    }
}
