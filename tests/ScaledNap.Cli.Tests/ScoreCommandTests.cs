using System.Text.Json;

namespace ScaledNap.Cli.Tests;

public sealed class ScoreCommandTests
{
    private const string Triangles = "a 0;b 0;c 0;d 1;e 1;f 1";

    [Fact]
    public void Each_community_has_its_term()
    {
        JsonElement json = Score(Triangles).Json;

        Assert.Equal(5.0 / 14, json.GetProperty("score").GetDouble(), 1e-15);
        Assert.Equal(2, json.GetProperty("terms").GetArrayLength());
        Assert.Equal(
            [7, 3, 5.0 / 14, 5.0 / 28],
            json.GetProperty("terms")[1].EnumerateObject().Select(field => field.Value.GetDouble()),
            (a, b) => Math.Abs(a - b) < 1e-15
        );
        Assert.False(json.TryGetProperty("merges", out _) || json.TryGetProperty("f1", out _));
    }

    [Fact]
    public void A_report_draws_the_given_partition_and_claims_no_proof()
    {
        using var scratch = new ScratchFolder();
        string picture = scratch.Write("picture.svg", "");

        Assert.Equal(0, Score("a 0;b 0;c 1;d 2;e 2;f 2", null, "--report", picture).Exit);

        string drawn = File.ReadAllText(picture);
        Assert.Contains("3 communities", drawn, StringComparison.Ordinal);
        Assert.DoesNotContain("optimal", drawn, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(2, Score(Triangles, null, "--report", scratch.Write("page.html", "")).Exit);
    }

    [Fact]
    public void Merges_lists_the_adjacent_pairs_and_where_they_pay()
    {
        JsonElement[] merges =
        [
            .. Score("a 0;b 0;c 1;d 2;e 2;f 2", null, "--merges").Json.GetProperty("merges").EnumerateArray(),
        ];

        Assert.Equal(
            [(0, 1, 2, true), (1, 2, 1, false)],
            merges.Select(pair =>
                (
                    pair.GetProperty("first").GetInt32(),
                    pair.GetProperty("second").GetInt32(),
                    pair.GetProperty("weight").GetInt32(),
                    pair.GetProperty("pays").GetBoolean()
                )
            )
        );
        Assert.Equal(4.0 * 3 / 14, merges[0].GetProperty("threshold").GetDouble(), 1e-14);
        Assert.Equal([1, 0], merges.Select(pair => pair.GetProperty("paysAt").GetArrayLength()));
    }

    [Fact]
    public void A_complete_truth_gives_all_four_measures()
    {
        JsonElement json = Score(Triangles, "f x;e x;d x;c y;b y;a y").Json;

        Assert.All(["ami", "nmi", "ari", "f1"], measure =>
            Assert.Equal(1, json.GetProperty(measure).GetDouble(), 1e-12)
        );
    }

    [Theory]
    [InlineData("a x;b x;c x", 0.75)]
    [InlineData("a x;b x;c x;c y;d y;e y;f y", 13.0 / 14)]
    public void A_partial_or_overlapping_truth_gives_only_F1(string truth, double f1)
    {
        ToolRun run = Score(Triangles, truth);

        Assert.All(["ami", "nmi", "ari"], measure =>
            Assert.Equal(JsonValueKind.Null, run.Json.GetProperty(measure).ValueKind)
        );
        Assert.Equal(f1, run.Json.GetProperty("f1").GetDouble(), 1e-12);
        Assert.Contains("only F1", run.Error);
    }

    private static ToolRun Score(string partition, string? truth = null, params string[] options)
    {
        using var folder = new ScratchFolder();
        string[] comparison = truth is null ? [] : ["--truth", folder.WriteLines("truth.txt", truth)];
        return Tool.Run([
            "score",
            "two-triangles",
            folder.WriteLines("found.txt", partition),
            "--alpha",
            "1",
            "--json",
            .. comparison,
            .. options,
        ]);
    }
}
