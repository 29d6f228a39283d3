using System.Runtime.InteropServices;

namespace ScaledNap.Proofs.Kernel;

/// <summary>price(C) = Σ λⱼ over the nodes of C, plus what C pays to each priced set.</summary>
internal sealed class Prices
{
    private readonly List<PricedSet> sets = [];

    public Prices(double[] duals, IEnumerable<PricedSet> sets)
    {
        Duals = duals;
        Index = new SetIndex(duals.Length);
        foreach (PricedSet set in sets)
        {
            Add(set);
        }
    }

    public double[] Duals { get; }

    public IReadOnlyList<PricedSet> Sets => sets;

    public SetIndex Index { get; }

    /// <summary>For a master's own prices. A claim's must stay as they are.</summary>
    public void Add(PricedSet set)
    {
        Index.Add(sets.Count, set);
        sets.Add(set);
    }

    /// <summary>For a master's own prices. A claim's must stay as they are.</summary>
    public void SetPrice(int set, double price) => sets[set] = sets[set] with { Price = price };

    public double Of(ReadOnlySpan<int> community)
    {
        double price = OfSets(community);
        foreach (int node in community)
        {
            price += Duals[node];
        }

        return price;
    }

    /// <summary>What the community pays to the priced sets.</summary>
    public double OfSets(ReadOnlySpan<int> community)
    {
        double price = 0;
        foreach ((int set, int times) in Payments(community))
        {
            price += times * sets[set].Price;
        }

        return price;
    }

    /// <summary>What a node pays by itself, to the sets that name it more than once.</summary>
    public double OfSetsAlone(int node) => Index.HasRepeats ? OfSets([node]) : 0;

    /// <summary>The sets that the community pays for, and how many times it pays their price.</summary>
    public ReadOnlySpan<(int Set, int Times)> Payments(ReadOnlySpan<int> community)
    {
        if (sets.Count == 0)
        {
            return [];
        }

        Span<(int Set, int Count)> met = CollectionsMarshal.AsSpan(Index.MetTwice(community));
        foreach (ref (int Set, int Count) each in met)
        {
            each.Count = sets[each.Set].Times(each.Count);
        }

        return met;
    }
}
