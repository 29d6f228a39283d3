using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Branching;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.BranchAndPrice.Pricers;
using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Exact.Pricing.Walks;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Rules;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Column generation at one node of the tree. It ends with a claim that closes the node, or with an LP that is
/// fractional and above the goal.
/// </summary>
internal sealed class TreeStage : IStage
{
    /// <summary>A master that takes longer than this has long walks run beside it, which saves rounds.</summary>
    private const long QuickMasterWork = 5_000_000;

    /// <summary>
    /// An LP above the goal has levelled off once a round raises it by less than this share of the excess.
    /// </summary>
    private const double LevelRise = 0.1;

    /// <summary>
    /// A smaller excess over the goal is rounding. Branches remove it only once they have fixed nearly all.
    /// </summary>
    private const double LpPrecision = 1e-11;
    private const int MostStepsOnRounding = 200;

    private readonly InteriorPointMaster master;
    private readonly Findings findings;
    private readonly TreeTrace? trace;
    private readonly LongWalks longWalks;
    private readonly ExactPricer exact;
    private double lastValue = double.NegativeInfinity;
    private double leastSlack;
    private bool needsCutOrBranch;

    public TreeStage(InteriorPointMaster master, Findings findings, TreeTrace? trace)
    {
        this.master = master;
        this.findings = findings;
        this.trace = trace;
        leastSlack = findings.Target.LeastSlack;
        longWalks = new LongWalks(master, master.Tools);
        exact = new ExactPricer(longWalks, master.Tools) { IsRefuted = IsBelowIncumbent, Advanced = Doubt };
    }

    /// <summary>Asked after each round that has not closed the node. If it says so, the stage ends there.</summary>
    public Func<bool> GivesWay { get; init; } = () => false;

    /// <summary>The branches and leaves that the tree has so far.</summary>
    public int StepsBefore { get; init; }

    /// <summary>
    /// The highest leaf so far. If rounding has left it above the goal, branches to get below it gain nothing.
    /// </summary>
    public double BoundBefore { get; init; } = double.NegativeInfinity;

    /// <summary>
    /// If no dual rose during the pass, no column is missing, and more rounds would change nothing. If some rose, more
    /// rounds may lower the bound, so the claim counts only if it is within the goal already.
    /// </summary>
    public bool ClosesNode(Claim claim) => claim.IsProved && (claim.Rises == 0 || claim.Bound <= findings.Goal);

    /// <summary>
    /// Whatever the goal leaves above the LP's value goes to the duals, since slack shortens the proof.
    /// </summary>
    public double SlackAt(Relaxation relaxation)
    {
        // Limits let large duals cancel. With less slack than their rounding, a verifier might fail to repeat the
        // proof.
        double size = master.Branch.Limits == Limits.None ? 0 : relaxation.Prices.Duals.ToArray().Sum(Math.Abs);
        return Math.Max(findings.Goal - relaxation.Value, Math.Max(leastSlack, LpPrecision * size));
    }

    /// <summary>The dear pricer runs only if the cheap ones find nothing, and a leaf is in sight.</summary>
    public IEnumerable<IPricer> Pricers(Round round)
    {
        findings.Phase = "pricing";
        int nodes = master.Network.NodeCount;
        List<Column> tightest = round.Relaxation.Tightest(master.Columns, nodes);
        yield return new ShortWalks(Enumerable.Range(0, nodes), tightest, WalkRules.Usual, master.Tools);
        yield return master.Pool;

        needsCutOrBranch = HasLevelledAboveGoal(round.Relaxation) && RyanFoster.Pair(master) is not null;
        if (master.IsRoot && (master.IsUpToDate || needsCutOrBranch || findings.Prices is null))
        {
            findings.Prices = round.Relaxation.ToLeaf();
            findings.SettledPrices = master.IsUpToDate || needsCutOrBranch ? findings.Prices : findings.SettledPrices;
        }

        if (master.IsUpToDate && !needsCutOrBranch)
        {
            exact.CheapWork = master.Work;
            yield return exact;
        }
    }

    public bool GoesOn(Round round)
    {
        findings.Offer(round.Claim);
        Doubt(passWork: 0);
        findings.EndRound(round, master.Columns.Count);
        trace?.EndRound(master, round);
        if (ClosesNode(round.Claim))
        {
            return false;
        }

        PrepareNextRound(round);
        return !needsCutOrBranch && !GivesWay();
    }

    /// <summary>
    /// Columns cannot lower an LP, so one that is above the goal and hardly rises needs no more rounds.
    /// </summary>
    private bool HasLevelledAboveGoal(Relaxation relaxation)
    {
        // A claim needs some slack, so an LP just below the goal counts as above it.
        double excess = relaxation.Value - Math.Max(findings.Goal, BoundBefore);
        bool hasLevelled = master.IsUpToDate || relaxation.Value - lastValue < LevelRise * excess;
        bool isRounding = excess < LpPrecision * Math.Max(1, Math.Abs(findings.Goal));
        return hasLevelled && excess > -leastSlack && !(isRounding && StepsBefore > MostStepsOnRounding);
    }

    private void Doubt(long passWork) => findings.Outlook.AimAtProof(master.Tools.Meter.Spent, passWork);

    /// <summary>Deeper in the tree the best partition may lie in another branch.</summary>
    private bool IsBelowIncumbent(double bound) =>
        master.IsRoot && findings.Incumbent.Value > bound + 1e-9 * Math.Abs(bound) + 1e-12;

    private void PrepareNextRound(Round round)
    {
        lastValue = round.Relaxation.Value;
        Settings settings = master.Tools.Settings;
        bool Suits(Mechanism mechanism) => settings.Runs(mechanism, where: master.Work > QuickMasterWork);
        if (!master.IsUpToDate && Suits(Mechanism.WalksBesideLp))
        {
            // A set that is close to gaining at these prices is likely to gain at the next.
            master.WalksBeside = longWalks.Prepare(round, master.Work);
        }
        else if (master.IsUpToDate && round.Claim.Rises > 0)
        {
            // Nothing is new, and yet the duals rose: a known column was too close to its price for the kernel to tell.
            leastSlack = 4 * Math.Max(leastSlack, findings.Goal - lastValue);
        }

        // Shifted duals leave more sets for exact pricing to find, so they pay only while that is cheap.
        master.ShiftTolerance = Suits(Mechanism.DualShifts) && !exact.HasFailedDearly ? leastSlack / 4 : null;
    }
}
