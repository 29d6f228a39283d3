using ScaledNap.Proofs;

namespace ScaledNap.Exact.Pricing;

/// <summary>Duals and priced sets, with the sets that each node is in and how many times.</summary>
internal sealed class Prices
{
    public Prices(double[] duals, PricedSet[] sets)
    {
        (Duals, Sets) = (duals, sets);
        SetsOf = new (int, int)[duals.Length][];
        Array.Fill(SetsOf, []);
        for (int set = 0; set < sets.Length; set++)
        {
            foreach (int node in sets[set].Nodes)
            {
                SetsOf[node] = SetsOf[node] is [.., var last] && last.Set == set ? [.. SetsOf[node][..^1], (set, last.Times + 1)] : [.. SetsOf[node], (set, 1)];
            }
        }
    }

    public double[] Duals { get; }

    public PricedSet[] Sets { get; }

    public (int Set, int Times)[][] SetsOf { get; }
}
