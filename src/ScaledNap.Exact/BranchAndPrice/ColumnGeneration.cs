using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Branching;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.BranchAndPrice.Pricers;
using ScaledNap.Exact.BranchAndPrice.Rounding;
using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Solves the LP of one node of the tree: solve the master, price, add the columns that gain, and repeat.
/// </summary>
internal sealed class ColumnGeneration
{
    /// <summary>A master that takes longer than this has long walks run beside it, which saves rounds.</summary>
    private const long QuickMasterWork = 5_000_000;

    /// <summary>
    /// An LP above the goal has levelled off once a round raises it by less than this share of the excess.
    /// </summary>
    private const double LevelRise = 0.1;

    private readonly InteriorPointMaster master;
    private readonly SearchContext context;
    private readonly Findings findings;
    private readonly TreeTrace? trace;
    private readonly ShortWalks shortWalks;
    private readonly LongWalks longWalks;
    private readonly ExactPricer exact;
    private IReadOnlyList<Column>? seededFrom;
    private Prices? pricesToWalk;
    private double lastValue = double.NegativeInfinity;
    private double leastSlack;
    private long masterWork;

    public ColumnGeneration(InteriorPointMaster master, SearchContext context, TreeTrace? trace)
    {
        this.master = master;
        this.context = context;
        this.trace = trace;
        findings = context.Findings;
        leastSlack = findings.Target.LeastSlack;
        shortWalks = new ShortWalks(master, master.Tools);
        longWalks = new LongWalks(master, master.Tools);
        exact = new ExactPricer(master, longWalks, master.Tools) { IsRefuted = IsBelowIncumbent };
    }

    /// <summary>A proved claim that closes the node, or null if its LP is fractional and above the goal.</summary>
    public Claim? Run()
    {
        while (true)
        {
            Relaxation relaxation = SolveMaster();
            Claim claim = ClaimWithSlack(relaxation);
            (int columns, int added) = (master.Columns.Count, master.Pool.Added);

            AddColumns(shortWalks, claim);
            bool needsCutOrBranch = HasLevelledAboveGoal(relaxation) && RyanFoster.Pair(master) is not null;
            if (master.IsUpToDate && !needsCutOrBranch)
            {
                AddColumns(exact, claim);
            }

            findings.EndRound(columns, relaxation.Value, master.Pool.Added - added);
            trace?.EndRound(master, columns);
            if (ClosesNode(claim))
            {
                return claim;
            }

            PrepareNextRound(relaxation, claim, needsCutOrBranch);
            if (needsCutOrBranch)
            {
                return null;
            }
        }
    }

    private Relaxation SolveMaster()
    {
        SeedFromIncumbent();

        // Shifted duals leave more sets for exact pricing to find, so they pay only while that is cheap.
        if (masterWork > QuickMasterWork && !exact.HasFailedDearly)
        {
            context.Meter.Spend(master.TryShiftDuals(leastSlack / 4));
        }

        while (!master.IsUpToDate)
        {
            findings.Phase = "solving the master";
            SolveBesideLongWalks();
            MasterRounding.Round(master, findings);
            SeedFromIncumbent();
        }

        return master.Relaxation!;
    }

    /// <summary>A set that is close to gaining at the last prices is likely to gain at the next.</summary>
    private void SolveBesideLongWalks()
    {
        // The LP cannot pause, so most of its work is reported first. Others then take their share before it starts.
        long reported = CentralLp.WorkFor(master.Network.NodeCount, 2L * master.Columns.Count);
        context.Meter.Spend(reported);
        (List<Column> Columns, long Work) walked = ([], 0);
        List<Action> jobs = [() => masterWork = master.Solve()];
        if (pricesToWalk is not null)
        {
            Func<(List<Column>, long)> walk = longWalks.Prepare(pricesToWalk, masterWork);
            jobs.Add(() => walked = walk());
        }

        context.Meter.Crew.Run([.. jobs]);
        master.Pool.Park(walked.Columns);
        pricesToWalk = null;
        exact.CheapWork = masterWork;
        context.Meter.Spend(Math.Max(0, masterWork - reported) + walked.Work);
    }

    private void SeedFromIncumbent()
    {
        bool takesSeeds = master.Branch.Depth == 0 && !context.Tactics.HasFlag(Tactics.SingleNodesFirst);
        if (takesSeeds && seededFrom != findings.Incumbent.Communities)
        {
            IReadOnlyList<Column> fresh = [.. findings.Incumbent.Communities.Except(seededFrom ?? [])];
            seededFrom = findings.Incumbent.Communities;
            List<Column> seeds = SeedColumns.Around(fresh, master.Network, master.Tools.Maker, context.Meter.Stop);
            master.Add(seeds);
            context.Meter.Spend(seeds.Sum(seed => 50L * seed.Nodes.Length));
        }
    }

    /// <summary>
    /// Whatever the goal leaves above the LP's value goes to the duals, since slack shortens the proof.
    /// </summary>
    private Claim ClaimWithSlack(Relaxation relaxation)
    {
        double slack = Math.Max(findings.Goal - relaxation.Value, leastSlack);
        return new Claim(master.Branch, relaxation.ToLeaf().WithSlack(slack, master.Network));
    }

    private void AddColumns(IPricer pricer, Claim claim)
    {
        findings.Phase = "pricing";
        master.Add(pricer.Price(claim));
        master.Pool.Recall(claim.Prices);
        findings.Offer(claim);
        if (master.Branch.Depth == 0 && (master.IsUpToDate || findings.Prices is null))
        {
            findings.Prices = master.Relaxation!.ToLeaf();
        }
    }

    /// <summary>
    /// Columns cannot lower an LP, so one that is above the goal and hardly rises needs no more rounds.
    /// </summary>
    private bool HasLevelledAboveGoal(Relaxation relaxation)
    {
        // A claim needs some slack, so an LP just below the goal counts as above it.
        double excess = relaxation.Value - findings.Goal;
        bool hasLevelled = master.IsUpToDate || relaxation.Value - lastValue < LevelRise * excess;
        return hasLevelled && excess > -leastSlack;
    }

    /// <summary>Deeper in the tree the best partition may lie in another branch.</summary>
    private bool IsBelowIncumbent(double bound) =>
        master.Branch.Depth == 0 && findings.Incumbent.Value > bound + 1e-9 * Math.Abs(bound) + 1e-12;

    /// <summary>
    /// If no dual rose during the pass, no column is missing, and more rounds would change nothing. If some rose, more
    /// rounds may lower the bound, so the claim counts only if it is within the goal already.
    /// </summary>
    private bool ClosesNode(Claim claim) => claim.IsProved && (claim.Rises == 0 || claim.Bound <= findings.Goal);

    private void PrepareNextRound(Relaxation relaxation, Claim claim, bool hasLevelled)
    {
        lastValue = relaxation.Value;
        if (hasLevelled && master.Branch.Depth == 0)
        {
            findings.Prices = relaxation.ToLeaf();
        }

        if (!master.IsUpToDate && masterWork > QuickMasterWork)
        {
            pricesToWalk = claim.Prices;
        }
        else if (master.IsUpToDate && claim.Rises > 0)
        {
            // Nothing is new, and yet the duals rose: a known column was too close to its price for the kernel to tell.
            leastSlack = 4 * Math.Max(leastSlack, findings.Goal - lastValue);
        }
    }
}
