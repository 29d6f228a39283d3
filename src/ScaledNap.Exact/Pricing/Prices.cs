using ScaledNap.Proofs;

namespace ScaledNap.Exact.Pricing;

/// <summary>Duals and priced sets, with the sets that each node is in and how many times.</summary>
internal sealed class Prices
{
    public Prices(double[] duals, PricedSet[] sets)
    {
        (Duals, Sets) = (duals, sets);
        var lists = new List<(int Set, int Times)>?[duals.Length];
        for (int set = 0; set < sets.Length; set++)
        {
            foreach (int node in sets[set].Nodes)
            {
                List<(int Set, int Times)> list = lists[node] ??= [];
                if (list is [.., var last] && last.Set == set)
                {
                    list[^1] = (set, last.Times + 1);
                }
                else
                {
                    list.Add((set, 1));
                }
            }
        }

        SetsOf = new (int, int)[duals.Length][];
        for (int node = 0; node < duals.Length; node++)
        {
            SetsOf[node] = lists[node]?.ToArray() ?? [];
        }
    }

    public double[] Duals { get; }

    public PricedSet[] Sets { get; }

    public (int Set, int Times)[][] SetsOf { get; }
}
