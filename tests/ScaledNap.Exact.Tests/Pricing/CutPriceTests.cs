using System.Text.Json.Nodes;
using ScaledNap.Exact.Tests.Certificates;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Pricing;

public sealed class CutPriceTests
{
    private static readonly Settings Eager = new()
    {
        Off = Mechanism.Induction,
        Eager = Mechanism.Semidefinite | Mechanism.CutCharges,
    };

    [Fact]
    public void Charges_close_more_cases_but_never_lose_a_set_that_gains()
    {
        int closedWith = 0;
        int closedWithout = 0;
        int narrowedAroundGain = 0;
        RandomCases.ForAll(400, 9, sample =>
        {
            if (NarrowedCase.Of(WithManyCuts(sample), sample.Seed, Settings.Usual) is not NarrowedCase with)
            {
                return;
            }

            var off = new Settings { Off = Mechanism.CutCharges };
            Assert.True(with.KeepsAllThatGain);
            narrowedAroundGain += with.IsNarrowedAroundGain ? 1 : 0;
            closedWith += with.Left.IsProved ? 1 : 0;
            closedWithout += NarrowedCase.Of(WithManyCuts(sample), sample.Seed, off)!.Left.IsProved ? 1 : 0;
        });

        Assert.InRange(closedWith, closedWithout + 10, 400);
        Assert.InRange(narrowedAroundGain, 5, 400);
    }

    [Fact]
    public void Every_charge_that_the_kernel_allows_is_at_most_what_a_set_still_owes()
    {
        var kinds = new HashSet<(bool, bool)>();
        RandomCases.ForAll(150, 7, sample =>
        {
            Case current = WithManyCuts(sample).Root.BranchOn(0).With;
            var terms = new CaseTerms(current.Claim.Network);
            terms.Load(current);
            int anchor = terms.Size;
            Dictionary<UnpaidSet, double> prices = UnpaidSet.PricesIn(current);
            kinds.UnionWith(prices.Keys.Select(set => (set.Apex == anchor, set.Right == anchor)));
            for (int taken = 0; taken < 1 << anchor; taken++)
            {
                int SignOf(int position) => position == anchor || (taken >> position & 1) == 1 ? 1 : -1;
                double LevelOf(UnpaidSet set) =>
                    (1 + set.Products(anchor).Sum(each => each.Factor * SignOf(each.One) * SignOf(each.Other))) / 4.0;
                int[] positions = [.. Enumerable.Range(0, anchor).Where(position => SignOf(position) > 0)];
                int[] nodes = [.. current.Inside, .. positions.Select(position => current.Free[position])];
                double linear = terms.InsidePrice + positions.Sum(position => terms.Price[position]);

                Assert.InRange(
                    linear + prices.Sum(each => each.Value * each.Key.Choices(anchor).Max(LevelOf)),
                    double.MinValue,
                    current.Claim.Prices.Of(nodes) + 1e-12
                );
            }
        });

        Assert.Equal(3, kinds.Count);
    }

    /// <summary>The odd set holds the first three of six free nodes, at the price 1. Sign 6 is the anchor.</summary>
    [Theory]
    [InlineData(0, 1, 2, 0.49, true)]
    [InlineData(2, 1, 0, 0.49, true)]
    [InlineData(0, 1, 2, 0.51, false)]
    [InlineData(0, 1, 2, -0.1, false)]
    [InlineData(0, 1, 2, double.NaN, false)]
    [InlineData(0, 1, 3, 0.1, false)]
    [InlineData(0, 1, 1, 0.1, false)]
    [InlineData(0, 1, 6, 0.1, false)]
    [InlineData(6, 0, 1, 0.1, false)]
    public void Charges_need_an_odd_set_with_their_places_and_share_its_price(
        int apex,
        int left,
        int right,
        double price,
        bool isAllowed
    )
    {
        Branch root = new Problem(TestGraphs.Parse(TestGraphs.Barbell), new Scoring(1)).Decompose().Roots[0];
        var claim = new Claim(root, new LeafStep(new double[6], [new PricedSet([0, 1, 2], 1)]));
        var terms = new CaseTerms(claim.Network);
        terms.Load(claim.Root);
        var rule = new SemidefiniteRule(terms)
        {
            Charges = [new(new(1, 0, 2), 0.5), new(new(apex, left, right), price)],
        };

        Exception? refusal = Record.Exception(() => rule.Apply([], new double[7]));

        Assert.Equal(isAllowed ? null : typeof(RejectedException), refusal?.GetType());
    }

    [Fact]
    public void Both_checkers_accept_charges_and_refuse_higher_ones_or_none()
    {
        Graph graph = TestGraphs.Parse("6 8;6 4;6 1;6 2;8 4;8 0;4 1;4 0;5 9;5 3;9 3;1 0;1 2;1 7;1 3;0 7");
        string[] proof = ProofText.Export(graph, Solver.Solve(graph, 0).Certificate!, Eager);
        string[] Changed(Action<JsonArray> change) => Array.ConvertAll(proof, line =>
            {
                if (!line.Contains("\"charges\"", StringComparison.Ordinal))
                {
                    return line;
                }

                JsonArray step = JsonNode.Parse(line)!.AsArray();
                change(step[^1]!["charges"]!.AsArray());
                return step.ToJsonString();
            });
        string[] higher = Changed(charges => charges[0]![3] = 10);
        string[] none = Changed(charges => charges.Clear());

        Assert.Contains("\"version\":2", proof[0], StringComparison.Ordinal);
        Assert.True(ProofText.Verify(graph, proof).ProvesOptimal);
        Assert.Contains("charges more", ProofText.Verify(graph, higher).Reason, StringComparison.Ordinal);
        Assert.Contains("does not show", ProofText.Verify(graph, none).Reason, StringComparison.Ordinal);
        Assert.Equal([true, false, false], SecondChecker.Accepts([(graph, proof), (graph, higher), (graph, none)]));
    }

    private static Claim WithManyCuts(RandomCase sample) => RandomClaims.Make(sample, bestGain: 1e-3, triples: 8);
}
