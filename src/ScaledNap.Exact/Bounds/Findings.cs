using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds;

/// <summary>
/// What one search knows of its component. Searches run side by side, each with its own findings, and learn each
/// other's between turns. So any of these may have improved after a call of <see cref="WorkMeter.Spend"/>.
/// </summary>
internal sealed class Findings(Network network, Proof closedForm, Target target, IFindingsListener? listener = null)
{
    private LeafStep? prices;
    private long priceEdition;

    public Network Network { get; } = network;

    public Incumbent Incumbent { get; } = new(network);

    /// <summary>The best bound so far.</summary>
    public Proof Proof { get; private set; } = closedForm;

    /// <summary>
    /// The latest prices of a master that has no branches. They are no bound until a pass has proved them.
    /// </summary>
    public LeafStep? Prices
    {
        get => prices;
        set
        {
            prices = value;
            priceEdition++;
            UncutPrices = value is { Cuts: [] } ? value : UncutPrices;
        }
    }

    /// <summary>The latest such prices without cuts, which the matrices cannot use.</summary>
    public LeafStep? UncutPrices { get; private set; }

    /// <summary>How well this search has done by itself; null before its first attempt has ended.</summary>
    public double? OwnBound { get; private set; }

    /// <summary>The share of its gap that this search kept when it last did better.</summary>
    public double OwnGapKept { get; private set; }

    /// <summary>Whether the search is waiting for something to do.</summary>
    public bool IsIdle { get; set; }

    /// <summary>Whether the proof now finds the bounds and partitions that the searches beside it would.</summary>
    public bool IsSelfSufficient { get; set; }

    /// <summary>What the search is doing, for the line of progress.</summary>
    public string Phase { get; set; } = "starting";

    /// <summary>The bound at which the component is done.</summary>
    public double Goal => Target.Above(Incumbent.Value);

    public Target Target { get; set; } = target;

    public bool IsSettled => Proof.Bound <= Goal;

    /// <summary>The share of the bound that the partition lacks.</summary>
    public double Gap => (Proof.Bound - Incumbent.Value) / Math.Abs(Proof.Bound);

    public bool Offer(int[] membership)
    {
        bool isBetter = Incumbent.Offer(membership);
        if (isBetter)
        {
            listener?.Improved(this);
        }

        return isBetter;
    }

    /// <summary>Takes other columns for the nodes of some communities, if they are better.</summary>
    public bool Offer(IReadOnlyList<Column> old, IReadOnlyList<Column> better)
    {
        bool isBetter = Incumbent.Replace(old, better);
        if (isBetter)
        {
            listener?.Improved(this);
        }

        return isBetter;
    }

    /// <summary>Takes a tree whose claims the kernel has all proved, if its bound is the best so far.</summary>
    public void Offer(Proof proof)
    {
        Note(proof.Bound);
        if (proof.Bound < Proof.Bound)
        {
            Proof = proof;
            listener?.Improved(this);
        }
    }

    /// <summary>
    /// Takes a claim if it is proved, and is about all sets: not those of a branch, or up to a volume.
    /// </summary>
    public void Offer(Claim claim)
    {
        if (!claim.IsProved || claim.Network != Network || double.IsFinite(claim.GreatestVolume))
        {
            return;
        }

        LeafStep leaf = claim.ToLeaf();
        bool hasApartPairs = claim.Sets.Count > leaf.Cuts.Count;
        if (!hasApartPairs)
        {
            Offer(new Proof([leaf], claim.Bound));
        }
    }

    /// <summary>Records a bound that this search has reached, or would if it were worth proving.</summary>
    public void Note(double bound)
    {
        double before = OwnBound ?? double.PositiveInfinity;
        if (bound < before)
        {
            OwnBound = bound;
            OwnGapKept = (bound - Incumbent.Value) / (before - Incumbent.Value);
        }
    }

    public void EndRound(int columns, double masterValue, int added) =>
        listener?.EndedRound(this, columns, masterValue, added);

    public void Count(int branches, int cuts) => listener?.Cut(branches, cuts);

    /// <summary>Takes what is better in another search's findings.</summary>
    public void Learn(Findings other)
    {
        Incumbent.Follow(other.Incumbent);
        if (other.priceEdition > priceEdition)
        {
            prices = other.prices;
            UncutPrices = other.UncutPrices;
            priceEdition = other.priceEdition;
        }

        if (other.Proof.Bound < Proof.Bound)
        {
            Proof = other.Proof;
        }
    }
}
