using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Tests.Pricing;

public sealed class ListingTests
{
    /// <summary>The allowance is a hair above the slack of some set, which the rules must therefore not lose.</summary>
    [Theory]
    [InlineData(Tactics.None)]
    [InlineData(Tactics.NoInduction)]
    [InlineData(Tactics.BriefInduction)]
    [InlineData(Tactics.NoInduction | Tactics.AlwaysSemidefinite)]
    internal void A_pass_lists_every_connected_set_with_little_slack(Tactics tactics) =>
        RandomCases.ForAll(200, maxNodes: 10, sample =>
        {
            Claim proved = RandomClaims.Make(sample, bestGain: -1e-9);
            (int[] Set, double Slack)[] sets =
            [
                .. RandomClaims
                    .ConnectedSets(proved.Network)
                    .Select(set => (Set: set, Slack: -RandomClaims.Gain(proved, set)))
                    .OrderBy(each => each.Slack),
            ];
            double allowance = sets[sample.Seed % Math.Min(40, sets.Length)].Slack + 1e-11;
            LeafStep leaf = proved.ToLeaf();
            int[][] apart = [.. proved.Sets.Skip(leaf.Cuts.Count).Select(pair => pair.Nodes)];
            var listing = new Listing(allowance);
            var claim = new Claim(new Branch(proved.Network, apart), leaf) { Listing = listing };

            RandomClaims.Search(claim, tactics);

            Assert.True(claim.IsProved && claim.Rises == 0);
            HashSet<string> listed = [.. listing.Take().Select(Key)];
            Assert.All(sets.Where(each => each.Slack < allowance), each => Assert.Contains(Key(each.Set), listed));
            Assert.All(sets.Where(each => each.Slack > allowance + 1e-6), each =>
                Assert.DoesNotContain(Key(each.Set), listed)
            );
        });

    [Fact]
    public void A_claim_without_a_listing_cannot_be_closed_by_listing()
    {
        Network network = new Decomposition(TestGraphs.Parse("a b"), new Scoring(1)).Networks[0];
        Case single = new Claim(new Branch(network, []), new LeafStep([-1], [])).Root.BranchOn(0).With;

        Assert.Throws<RejectedException>(() => Listing.List(single));
        Assert.False(single.IsProved);
    }

    private static string Key(int[] set) => string.Join(' ', set.Order());
}
