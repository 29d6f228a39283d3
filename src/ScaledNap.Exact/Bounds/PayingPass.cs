using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds;

/// <summary>
/// Passes of exact pricing with limited effort. Where the search runs long, a pass raises the duals of the nodes that
/// are left until their cases close. So the slack goes where the difficulty is, and the pass ends with a bound.
/// </summary>
internal sealed class PayingPass(SearchContext context)
{
    /// <summary>
    /// Each payment is this share of the gap so far. Smaller ones overshoot less, but each costs a round.
    /// </summary>
    private static readonly double Instalment = Knob.Get("INS", 0.1);

    /// <summary>
    /// A pass starts with this share of what the last one paid, which spares it the rounds that would fail.
    /// </summary>
    private static readonly double Advance = Knob.Get("ADV", 0.5);

    private readonly Findings findings = context.Findings;
    private readonly double[] payments = new double[context.Network.NodeCount];

    private double advance = Advance;

    /// <summary>What induction may spend on one root before the pass pays.</summary>
    public long RootBudget { get; private set; } = 30_000;

    /// <summary>A pass that would have to pay more than this share of the score is given up.</summary>
    public double MaxShare { get; init; } = double.PositiveInfinity;

    /// <summary>What the latest pass added to the bound in order to end.</summary>
    public double Paid => payments.Sum();

    /// <summary>Whether the latest pass paid much of its gap, so that more effort would be worth its time.</summary>
    public bool WasCostly { get; private set; }

    /// <summary>Gives the passes to come four times the effort.</summary>
    public void Deepen() => RootBudget = Math.Min(4 * RootBudget, long.MaxValue / 64);

    public void DeepenTo(long rootBudget) => RootBudget = Math.Max(RootBudget, rootBudget);

    /// <summary>Offers the bound that it proves from these prices, and returns the sets that gained.</summary>
    public IReadOnlyList<Column> Run(LeafStep prices)
    {
        var claim = new Claim(
            new Branch(context.Network, []),
            prices.WithSlack(findings.Target.LeastSlack, context.Network)
        );
        IReadOnlyList<Column> found = Run(claim);
        findings.Note(claim.IsProved ? claim.Bound : double.MaxValue);
        findings.Offer(claim);
        return found;
    }

    /// <summary>Raises the claim's duals until it is proved, or its bound is no better than the best.</summary>
    public IReadOnlyList<Column> Run(Claim claim)
    {
        double start = claim.Bound;
        PayInAdvance(claim);
        var search = new ExactSearch(claim, context.Tools);

        // No pass is shorter than its first round, so as much again is always worth trying.
        search.EndRound();
        long freeWork = 2 * search.Work;
        int rounds = 0;
        while (!claim.IsProved)
        {
            if (search.RootBudget >= RootBudget && search.Work >= freeWork)
            {
                Pay(claim, search.Needs());
                rounds++;
                if (claim.Bound >= findings.Proof.Bound || Paid > MaxShare * Math.Abs(findings.Incumbent.Value))
                {
                    break;
                }

                search.RepeatRound();
            }

            search.EndRound();
        }

        Knob.Log(
            1,
            $"  paying pass budget {RootBudget}: start {100 * (start / findings.Incumbent.Value - 1):F4}% end "
                + $"{100 * (claim.Bound / findings.Incumbent.Value - 1):F4}% paid "
                + $"{100 * Paid / findings.Incumbent.Value:F4}% rounds {rounds} found {search.Found.Count} work {search.Work:E1} proved {claim.IsProved}"
        );
        advance = rounds == 0 ? advance / 3 : Advance;
        WasCostly = Paid > Knob.Get("PS", 0.3) * (claim.Bound - findings.Incumbent.Value);
        return search.Found;
    }

    /// <summary>Not where the master wants the gaining sets, or a proof without slack may be near.</summary>
    private void PayInAdvance(Claim claim)
    {
        double share = Paid > 0.01 * Math.Abs(findings.Incumbent.Value) && double.IsInfinity(MaxShare) ? advance : 0;
        for (int node = 0; node < payments.Length; node++)
        {
            payments[node] *= share;
            claim.Raise(node, payments[node]);
        }
    }

    private void Pay(Claim claim, double[] needs)
    {
        double needed = needs.Sum();
        double gap = Math.Max(claim.Bound - findings.Incumbent.Value, Paid);
        double share = Math.Clamp(Instalment * gap / needed, Knob.Get("LSH", 0.02), 1);
        for (int node = 0; node < needs.Length; node++)
        {
            if (needs[node] > 0)
            {
                payments[node] += share * needs[node];
                claim.Raise(node, share * needs[node]);
            }
        }
    }
}
