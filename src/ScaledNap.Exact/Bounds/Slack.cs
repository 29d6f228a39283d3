using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds;

/// <summary>Spreads slack over the duals. The more a claim has, the shorter its proof.</summary>
internal static class Slack
{
    /// <summary>Half goes to the nodes in equal parts, and half by volume.</summary>
    public static double[] Shares(Network network)
    {
        double volume = network.Strengths.Sum();
        return Array.ConvertAll(network.Strengths, strength => (1.0 / network.NodeCount + strength / volume) / 2);
    }

    public static LeafStep WithSlack(this LeafStep prices, double slack, Network network) =>
        prices with
        {
            Duals = [.. prices.Duals.Zip(Shares(network), (dual, share) => dual + slack * share)],
        };
}
