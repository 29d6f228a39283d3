using System.Text.Json.Nodes;
using ScaledNap.Formats;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel.Blocks;
using ScaledNap.Proofs.Kernel.Spread;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Certificates;

public sealed class ExportedProofTests
{
    private static readonly string Fixtures = Repository.PathOf(
        "tests",
        "ScaledNap.Exact.Tests",
        "Certificates",
        "Fixtures"
    );

    private static readonly string[] FrozenProofs = Directory.GetFiles(
        Fixtures,
        "*.proof",
        SearchOption.AllDirectories
    );

    [Fact]
    public void Whatever_rules_the_search_uses_its_exported_proof_is_accepted() => RandomCases.ForAll(80, 13, sample =>
        {
            Certificate certificate = Solve(sample).Certificate!;
            string[] proof = ProofText.Export(sample.Graph, certificate, ProofText.Searches[sample.Seed % 4]);
            Verdict verdict = ProofText.Verify(Shuffled(sample.Graph, sample.Seed, label => label), proof);
            Assert.True(verdict.ProvesOptimal, verdict.Reason);
        });

    [Fact]
    public void The_threads_do_not_change_a_proof()
    {
        Graph graph = Instance("dolphins");
        var certificate = Certificate.Load(Repository.PathOf("instances", "optima", "dolphins", "0.8.json"));
        Assert.Equal(
            ProofText.Export(graph, certificate, Settings.Usual),
            ProofText.Export(graph, certificate, Solving.ManyCores, threads: 2)
        );
    }

    [Fact]
    public void The_frozen_proofs_still_verify() =>
        Assert.All(FrozenProofs, path => Assert.Null(ProofText.Verify(GraphOf(path), path).Reason));

    [Fact]
    public void The_frozen_proofs_use_every_form_of_every_step_and_leaf()
    {
        JsonArray[] steps = FrozenSteps();
        Assert.Equal(
            "branch/1 claim/0 cross/1 cross/2 done/0 drop/1 empty/0 end/0 flow/6 flow/9 imbalance/1 induction/2 "
                + "leave/1 member/1 near/4 near/5 parity/6 reach/1 root/1 semidefinite/4 semidefinite/5 split/2 take/1",
            string.Join(
                ' ',
                steps
                    .Select(step => $"{step[0]}/{step.Skip(1).Count(item => item is not JsonObject)}")
                    .Distinct()
                    .Order(StringComparer.Ordinal)
            )
        );
        Assert.Contains(steps, step => $"{step[0]}" == "cross" && (double)step[1]! > 0);
        Assert.Contains(steps, step => $"{step[0]}" == "near" && (double)step[1]! > 0);

        IReadOnlyList<ProofStep>[] trees = [.. FrozenProofs.SelectMany(path => Certificate.Load(path).Trees)];
        LeafStep[] leaves = [.. trees.SelectMany(tree => tree).OfType<LeafStep>()];
        Assert.Contains(trees, tree => tree is []);
        Assert.Contains(trees, tree => tree is [BranchStep, ..]);
        Assert.Contains(trees, tree => tree is [CopositiveStep]);
        Assert.Contains(trees, tree => tree is [BlockStep]);
        Assert.Contains(trees, tree => tree is [SpreadStep { Limits: [> 0, _, _, ..] }]);
        Assert.Contains(leaves, leaf => leaf.Cuts.Any(cut => cut.Packing is null));
        Assert.Contains(leaves, leaf => leaf.Cuts.Any(cut => cut.Packing is not null));
    }

    [Fact]
    public void The_frozen_proofs_use_every_rule_and_null_model()
    {
        IEnumerable<string> namedItems = FrozenSteps()
            .SelectMany(step =>
                step.OfType<JsonObject>().SelectMany(item => item).Select(item => $"{step[0]}/{item.Key}")
            );
        Assert.Superset(
            new HashSet<string>(
                "cross/rent flow/centre flow/rent near/rent semidefinite/charges semidefinite/least semidefinite/most".Split()
            ),
            namedItems.ToHashSet()
        );

        Certificate[] certificates = [.. FrozenProofs.Select(Certificate.Load)];
        Assert.Equal(Enum.GetValues<NullModel>(), certificates.Select(each => each.NullModel).Distinct().Order());

        PartitionRules[] rules = [.. certificates.Select(each => each.Rules)];
        Assert.Contains(rules, rule => rule.Communities is not null);
        Assert.Contains(rules, rule => rule.MaxCommunities is not null);
        Assert.Contains(rules, rule => rule.MinSize > 1);
        Assert.Contains(rules, rule => rule.MaxSize is not null);
        Assert.Contains(rules, rule => rule.Together.Count > 0);
        Assert.Contains(rules, rule => rule.Apart.Count > 0);
        Assert.Contains(rules, rule => rule.Fixed.Count > 0);

        ProofStep[] steps = [.. certificates.SelectMany(each => each.Trees).SelectMany(tree => tree)];
        Assert.Contains(steps, step => step is CountStep);
        Assert.Contains(steps, step => step is LeafStep { Fee.Price: > 0 });
        Assert.Contains(steps, step => step is LeafStep { Fee.Price: < 0 });
    }

    [Theory]
    [InlineData("format-2-packing.json", "proof-1/packing.txt", 2)]
    [InlineData("format-2-blocks.json", "proof-1/blocks.txt", 2)]
    [InlineData("format-1-football.json", "../../../../instances/graphs/football.txt", 1)]
    public void A_frozen_certificate_still_verifies(string name, string graph, int version)
    {
        string path = Path.Combine(Fixtures, name);
        Assert.Equal(version, (int)JsonNode.Parse(File.ReadAllText(path))!["version"]!);
        Assert.Null(
            CertificateVerifier.Verify(GraphFile.Read(Path.Combine(Fixtures, graph)), Certificate.Load(path)).Reason
        );
    }

    [Fact]
    public void A_proof_that_is_cut_short_or_goes_on_is_rejected()
    {
        string path = Path.Combine(Fixtures, "proof-1", "rents.proof");
        string[] lines = ProofText.Read(path);
        for (int kept = 1; kept < lines.Length; kept++)
        {
            Assert.False(ProofText.Verify(GraphOf(path), lines[..kept]).IsValid);
            Assert.Equal(
                kept == lines.Length - 1,
                ProofText.Verify(GraphOf(path), [.. lines[..kept], lines[^1]]).IsValid
            );
        }

        Assert.Contains(
            "goes on",
            ProofText.Verify(GraphOf(path), [.. lines, lines[^1]]).Reason,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(0, """{"format":"scalednap-proof","version":3}""", "format 3 is unknown")]
    [InlineData(3, """["empty"]""", "line 4: a case is not empty")]
    [InlineData(3, """["branch",99]""", "does not exist")]
    [InlineData(3, """["split",3,5]""", "leaves a gap")]
    [InlineData(3, """["induction",2,3]""", "does not cover")]
    [InlineData(3, """["guess"]""", "unknown")]
    [InlineData(3, """["split",1e999,3]""", "finite number")]
    [InlineData(3, """["split",""", "not whole JSON")]
    public void A_wrong_line_is_named_with_the_reason(int line, string text, string reason)
    {
        string path = Path.Combine(Fixtures, "proof-1", "induction.proof");
        string[] lines = ProofText.Read(path);
        lines[line] = text;
        Assert.Contains(reason, ProofText.Verify(GraphOf(path), lines).Reason, StringComparison.Ordinal);
    }

    private static JsonArray[] FrozenSteps() =>
        [
            .. FrozenProofs
                .SelectMany(path => ProofText.Read(path).Skip(2))
                .Select(line => JsonNode.Parse(line)!.AsArray()),
        ];

    private static Graph GraphOf(string proof) =>
        GraphFile.Read(
            Path.ChangeExtension(proof, "txt"),
            new GraphReadOptions { NullModel = Certificate.Load(proof).NullModel }
        );
}
