namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// The claim of a leaf: no connected set is worth more than its price, which is its duals plus what it pays to the
/// priced sets. Once that is proved, no partition of the branch scores above <see cref="Bound"/> (Lemma 5).
/// </summary>
internal sealed class Claim
{
    public const double MaxPrice = 1e12;
    private const int MaxOddSetEntries = 100_000;

    public Claim(Branch branch, LeafStep leaf)
    {
        Network = branch.Network;
        Duals = [.. leaf.Duals];
        RejectedException.Unless(Duals.Length == Network.NodeCount, "a leaf does not have one dual for each node");
        RejectedException.Unless(
            Array.TrueForAll(Duals, dual => Math.Abs(dual) <= MaxPrice),
            "a dual is not finite, or is absurdly large"
        );
        RejectedException.Unless(
            leaf.OddSets.Sum(set => 1L + set.Nodes.Length) <= MaxOddSetEntries,
            "a leaf has too many odd sets"
        );
        double sum = Duals.Sum(),
            magnitude = Duals.Sum(Math.Abs);
        foreach (PricedSet set in leaf.OddSets)
        {
            RejectedException.Unless(
                set.Price >= 0 && set.Price <= MaxPrice,
                "the price of an odd set is negative or not finite"
            );
            RejectedException.Unless(
                Array.TrueForAll(set.Nodes, node => (uint)node < Duals.Length),
                "an odd set names a node that does not exist"
            );
            sum += set.Price * (set.Nodes.Length / 2);
            magnitude += set.Price * (set.Nodes.Length / 2);
        }

        Bound = Outward.Up(sum, magnitude, Duals.Length + leaf.OddSets.Count);

        // No community of the branch holds a pair that is apart, so such a pair may cost anything and adds nothing to
        // the bound.
        double prohibitive = 2 - Duals.Sum(dual => Math.Min(0, dual));
        Sets =
        [
            .. leaf.OddSets.Select(set => set with { Nodes = [.. set.Nodes] }),
            .. branch.ApartPairs.Select(pair => new PricedSet(pair, prohibitive)),
        ];
        Root = Case.RootOf(this);
    }

    public Network Network { get; }

    public double[] Duals { get; }

    public PricedSet[] Sets { get; }

    public double Bound { get; }

    /// <summary>The case that holds every set.</summary>
    public Case Root { get; }

    public bool IsProved => Root.IsProved;
}
