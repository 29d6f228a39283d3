using System.Text.Json;

namespace ScaledNap.Cli.Tests;

public sealed class VerifyCommandTests : IDisposable
{
    private const string Weighted = "a b 2;b c 3;a c 2;c d 1;d e 2;e f 4;d f 2";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_referee_sees_the_graph_the_communities_and_the_gap()
    {
        (string graph, string certificate) = Solve(Weighted);
        JsonElement json = Tool.Run("verify", graph, certificate, "--json").Json;
        Assert.Equal(6, json.GetProperty("nodes").GetInt32());
        Assert.Equal(7, json.GetProperty("edges").GetInt32());
        Assert.Equal(2, json.GetProperty("communityCount").GetInt32());
        Assert.InRange(json.GetProperty("relativeGap").GetDouble(), 1e-9, 1e-5);
        Assert.True(json.GetProperty("exact").GetBoolean());
        string text = Tool.Run("verify", graph, certificate).Output;
        Assert.Contains(TestGraphs.Parse(Weighted).ContentHash, text, StringComparison.Ordinal);
        Assert.Contains("% of the score", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("f x;e x;d x;a y;b y;c y", 0, "")]
    [InlineData("a 1;b 1;c 2;d 2;e 2;f 2", 1, "is not the certified partition")]
    public void A_published_partition_is_compared_with_the_certified_one(string lines, int exit, string error)
    {
        (string graph, string certificate) = Solve(Weighted);
        ToolRun run = Tool.Run(
            "verify",
            graph,
            certificate,
            "--partition",
            folder.WriteLines("p.txt", lines),
            "--json"
        );
        Assert.Equal(exit, run.Exit);
        Assert.Equal(exit == 0, run.Json.GetProperty("partitionMatches").GetBoolean());
        Assert.Contains(error, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--unweighted", Weighted, "add --unweighted")]
    [InlineData("--min-weight=2", Weighted, "read with --min-weight 2, and this one with no options")]
    [InlineData("--no-loops", Weighted + ";a a 5", "see --no-loops")]
    [InlineData("--log", "a b 20;b c 30;a c 20;c d 10;d e 20;e f 40;d f 20", "scaled by 10")]
    [InlineData("--log", "a b;b c;a c;c d;d e;e f;d f", "this one has none")]
    [InlineData("--log", "z b 2;b c 3;z c 2;c d 1;d e 2;e f 4;d f 2", "labels were changed")]
    [InlineData("--log", "a b;b c", "6 nodes and 7 edges, and this one 3 and 2")]
    public void Another_graph_is_rejected_with_the_likely_cause(string option, string other, string cause)
    {
        (_, string certificate) = Solve(Weighted, option);
        ToolRun run = Tool.Run("verify", folder.WriteLines("other.txt", other), certificate);
        Assert.Equal(1, run.Exit);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_exported_proof_verifies_and_either_file_is_recognised_in_the_place_of_the_graph()
    {
        (string graph, string certificate) = Solve(Weighted);
        string proof = folder.PathOf("graph.proof");
        Assert.Equal(0, Tool.Run("verify", graph, certificate, "--export-proof", proof).Exit);
        Assert.True(Tool.Run("verify", graph, proof, "--json").Json.GetProperty("optimal").GetBoolean());
        foreach (string first in (string[])[certificate, proof])
        {
            ToolRun swapped = Tool.Run("verify", first, graph);
            Assert.Equal(2, swapped.Exit);
            Assert.Contains("swapped", swapped.Error, StringComparison.Ordinal);
        }

        File.WriteAllBytes(proof, File.ReadAllBytes(proof)[..^20]);
        Assert.Equal(1, Tool.Run("verify", graph, proof).Exit);
    }

    [Fact]
    public void No_proof_is_written_unless_the_certificate_is_valid_and_none_replaces_an_input()
    {
        (string graph, string certificate) = Solve(Weighted);
        string proof = folder.PathOf("graph.proof");
        Assert.Equal(1, Tool.Run("verify", "karate", certificate, "--export-proof", proof).Exit);
        Assert.Equal(2, Tool.Run("verify", graph, certificate, "--export-proof", certificate).Exit);
        ToolRun late = Tool.Run("verify", graph, certificate, "--export-proof", proof, "--time-limit", "0", "--json");
        Assert.Equal(3, late.Exit);
        Assert.True(late.Json.GetProperty("undecided").GetBoolean());
        Assert.False(late.Json.GetProperty("valid").GetBoolean());
        Assert.False(File.Exists(proof));
    }

    private (string Graph, string Certificate) Solve(string lines, params string[] options)
    {
        string graph = folder.WriteLines("graph.txt", lines);
        string certificate = folder.PathOf("certificate.json");
        Assert.Equal(0, Tool.Run(["solve", graph, "--alpha", "1", "--certificate", certificate, .. options]).Exit);
        return (graph, certificate);
    }
}
