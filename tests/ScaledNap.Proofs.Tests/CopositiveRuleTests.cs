using ScaledNap.Proofs.Kernel;
using static ScaledNap.Proofs.Tests.Claims;

namespace ScaledNap.Proofs.Tests;

public sealed class CopositiveRuleTests
{
    private static readonly Half[] NoCaps = [.. Enumerable.Repeat(Half.PositiveInfinity, 15)];
    private static readonly VolumeBand Whole = new(14, NoCaps, []);
    private static readonly CopositiveStep Sound = new([.. Enumerable.Repeat(0.2, 6)], new double[6], [Whole]);

    private static readonly Dictionary<string, (string Reason, ProofStep[] Tree)> Forgeries = new()
    {
        ["low duals"] = ("not shown", [Sound with { Duals = [.. Enumerable.Repeat(5.0 / 84 - 1e-9, 6)] }]),
        ["a negative margin"] = ("negative", [Sound with { Margins = [-1e-9, 0, 0, 0, 0, 0] }]),
        ["a negative dual"] = ("negative", [Sound with { Duals = [-0.1, 1, 1, 1, 1, 1] }]),
        ["a missing margin"] = ("one dual and one margin", [Sound with { Margins = new double[5] }]),
        ["no band"] = ("no bands", [Sound with { Bands = [] }]),
        ["bands that end early"] = ("end below", [Sound with { Bands = [Whole with { UpTo = 13.9 }] }]),
        ["bands out of order"] = ("ascending", [Sound with { Bands = [Whole with { UpTo = 20 }, Whole] }]),
        ["a missing cap"] = ("one cap", [Sound with { Bands = [Whole with { Caps = NoCaps[1..] }] }]),
        ["a cap that is no number"] = (
            "not shown",
            [Sound with { Bands = [Whole with { Caps = [Half.NaN, .. NoCaps[1..]] }] }]
        ),
        ["a false first band"] = (
            "not shown",
            [Sound with { Bands = [new(7, [(Half)(-9), .. NoCaps[1..]], []), Whole] }]
        ),
        ["a negative wedge"] = (
            "negative multiplier",
            [Sound with { Bands = [Whole with { Wedges = [new(0, 1, 2, -1)] }] }]
        ),
        ["an infinite wedge"] = (
            "not shown",
            [Sound with { Bands = [Whole with { Wedges = [new(0, 1, 2, float.PositiveInfinity)] }] }]
        ),
        ["a wedge beyond the nodes"] = (
            "does not exist",
            [Sound with { Bands = [Whole with { Wedges = [new(0, 1, 6, 1)] }] }]
        ),
        ["a wedge on two nodes"] = (
            "three different",
            [Sound with { Bands = [Whole with { Wedges = [new(0, 1, 1, 1)] }] }]
        ),
        ["a leaf below a branch"] = ("only step", [new BranchStep(0, 1), Sound, Sound]),
    };

    public static TheoryData<string> ForgeryNames => [.. Forgeries.Keys];

    [Fact]
    public void A_sound_leaf_needs_no_search_and_bounds_by_its_prices()
    {
        Assert.Equal(0, Check([Sound]), 1e-15);
        Assert.InRange(
            CopositiveRule.Bound(Barbell(), Sound with { Margins = [0.1, 0, 0, 0, 0, 0] }),
            1.3,
            1.3 + 1e-12
        );
    }

    [Fact]
    public void A_bad_wedge_is_refused_before_any_matrix_is_built() =>
        Assert.Throws<RejectedException>(() =>
            CopositiveRule.Bound(Barbell(), Sound with { Bands = [Whole with { Wedges = [new(0, 1, 6, 1)] }] })
        );

    [Theory]
    [MemberData(nameof(ForgeryNames))]
    public void A_forged_leaf_is_rejected(string name) =>
        Assert.Contains(
            Forgeries[name].Reason,
            Assert.Throws<RejectedException>(() => Check(Forgeries[name].Tree)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("\"wedges\":\"\"", "\"wedges\":\"AAAA\"", "'wedges' must hold items of 10 bytes")]
    [InlineData("\"wedges\":\"\"", "\"wedges\":\"?\"", "base64")]
    [InlineData("\"wedges\":\"\"", "\"wedges\":[]", "base64")]
    [InlineData("\"margins\"", "\"other\"", "'margins' is missing")]
    public void A_damaged_leaf_is_refused_by_name(string part, string damage, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                    Certificate.Parse(CertificateOf([Sound]).ToJson().Replace(part, damage, StringComparison.Ordinal))
                )
                .Message,
            StringComparison.Ordinal
        );

    private static Certificate CertificateOf(ProofStep[] tree) =>
        new(
            TestGraphs.Parse(TestGraphs.Barbell).ContentHash,
            new Scoring(1),
            0,
            10,
            [
                ["a", "b", "c", "d", "e", "f"],
            ],
            [tree]
        );

    private static double Check(ProofStep[] tree) =>
        CertificateChecker.Check(
            TestGraphs.Parse(TestGraphs.Barbell),
            Certificate.Parse(CertificateOf(tree).ToJson()),
            _ => Assert.Fail("a search was asked for")
        );
}
