using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Adds columns to one master until the kernel has proved a bound within the target, or the LP is fractional and above
/// it. Whatever the target leaves above the LP's value is spread over the duals, since slack makes the proof shorter.
/// </summary>
internal sealed class ColumnGeneration(
    Master master,
    Incumbent incumbent,
    SearchContext context,
    double leastMargin,
    bool isBesideProof = false
)
{
    /// <summary>An exact pass that takes longer than this is worth a thorough heuristic search first.</summary>
    private const long QuickPassWork = 60_000_000;

    /// <summary>A master that takes longer than this has long walks run beside it, which saves rounds.</summary>
    private const long QuickMasterWork = 5_000_000;

    /// <summary>
    /// An LP above the target gets no more rounds once one raises it by less than this share of the excess: columns
    /// cannot lower it.
    /// </summary>
    private const double LevelRise = 0.1;

    private readonly HeuristicPricing heuristic = new(master, context);
    private double leastMargin = leastMargin,
        lastValue = double.NegativeInfinity;
    private long failedPass,
        masterWork;
    private Func<(Dictionary<Column, double> Gains, long Work)>? ahead;

    /// <summary>The leaf that the latest run proved, with its bound; null if it ended on a fractional LP.</summary>
    public (LeafStep Leaf, double Bound)? Proof { get; private set; }

    /// <summary>Yields the work of each step. The target may depend on the LP's value.</summary>
    public IEnumerable<long> Run(Func<double, double> target)
    {
        Proof = null;
        while (true)
        {
            while (!master.IsSolved)
            {
                yield return SolveMaster();
            }

            (Relaxation relaxation, int columns, int added) = (
                master.Relaxation!,
                master.Columns.Count,
                master.Pool.Added
            );
            double margin = target(relaxation.Value) - relaxation.Value;
            LeafStep leaf = WithMargin(relaxation.Prices, Math.Max(margin, leastMargin));
            var claim = new Claim(master.Branch, leaf);
            (List<Column> found, long work) = heuristic.Quick(claim);
            master.Pool.Add(found);
            master.Pool.Recall(leaf);
            bool hasLevelled = master.IsSolved || relaxation.Value - lastValue < -LevelRise * margin;
            bool mustBranch = hasLevelled && margin < leastMargin && RyanFoster.Pair(master) is not null;
            lastValue = relaxation.Value;
            if (!master.IsSolved && masterWork > QuickMasterWork)
            {
                ahead = heuristic.LongWalks(claim, masterWork);
            }
            else if (master.IsSolved && !mustBranch && failedPass > QuickPassWork)
            {
                work += SearchThoroughly(claim, failedPass / 4);
            }

            if (master.IsSolved && !mustBranch)
            {
                foreach (long step in PriceExactly(claim))
                {
                    yield return step;
                }

                Proof = claim.IsProved ? (leaf, claim.Bound) : null;

                // Nothing new, and no proof: a known column was too close to its price for the kernel to tell.
                leastMargin =
                    Proof is null && master.IsSolved && master.Relaxation == relaxation
                        ? 4 * Math.Max(margin, leastMargin)
                        : leastMargin;
            }

            if (Proof is not null)
            {
                yield break;
            }

            context.EndRound(columns, relaxation.Value, master.Pool.Added - added);
            if (mustBranch)
            {
                yield break;
            }

            yield return work;
        }
    }

    private long SolveMaster()
    {
        (Dictionary<Column, double> Gains, long Work) walked = ([], 0);
        Action solve = () => masterWork = master.Solve(context.Solver, incumbent, context.Stop);
        context.Crew.Run(ahead is null ? [solve] : [solve, () => walked = ahead()]);
        ahead = null;
        master.Pool.Park(walked.Gains.Keys);
        Rounding.Round(master, incumbent, context.Stop);
        return masterWork + walked.Work;
    }

    /// <summary>
    /// Each time that the pass has tripled in length the heuristic gets another try, since it finds a column far
    /// sooner.
    /// </summary>
    private IEnumerable<long> PriceExactly(Claim claim)
    {
        var pricer = new ExactPricer(claim, context.Crew, context.Tactics);
        long patience = long.MaxValue,
            heuristicAt = Math.Max(QuickPassWork, 3 * failedPass);
        while (pricer.HasOpenCases && pricer.Work < patience && !IsRefutedByIncumbent(claim))
        {
            foreach (long step in isBesideProof ? AdvanceOnTheSide(pricer) : [pricer.Advance(context.Stop)])
            {
                yield return step;
            }

            if (pricer.Found.Count > 0)
            {
                patience = Math.Min(patience, pricer.Work + pricer.Work / 8);
            }
            else if (pricer.HasOpenCases && pricer.Work > heuristicAt)
            {
                int known = master.Pool.Added;
                heuristicAt = 3 * pricer.Work;
                long work = SearchThoroughly(claim, pricer.Work / 10);
                patience = master.Pool.Added > known ? 0 : patience;
                yield return work;
            }
        }

        failedPass = claim.IsProved ? 0 : Math.Max(failedPass, pricer.Work);
        if (!claim.IsProved)
        {
            master.Pool.Add(pricer.Found);
            master.Pool.Add(heuristic.From(claim, [.. pricer.Found.Select(column => column.Nodes)]).Found);
        }
    }

    private IEnumerable<long> AdvanceOnTheSide(ExactPricer pricer)
    {
        long portion = Math.Clamp(pricer.Work / 4, QuickMasterWork, QuickPassWork);
        return SideWork.Run(context.Crew, portion, stop => pricer.Advance(portion, stop), context.Stop);
    }

    private long SearchThoroughly(Claim claim, long budget)
    {
        (List<Column> gaining, List<Column> close, long work) = heuristic.Thorough(claim, budget);
        if (gaining.Count > 0 || !master.IsSolved)
        {
            master.Pool.Add([.. gaining, .. close]);
        }

        return work;
    }

    /// <summary>Deeper in the tree the incumbent may lie in another branch.</summary>
    private bool IsRefutedByIncumbent(Claim claim) =>
        master.Branch.Depth == 0 && incumbent.Value > claim.Bound + 1e-9 * Math.Abs(claim.Bound) + 1e-12;

    /// <summary>Half goes to the nodes in equal parts, and half by volume.</summary>
    private LeafStep WithMargin(LeafStep prices, double margin)
    {
        double[] strengths = master.Network.Strengths,
            duals = [.. prices.Duals];
        double volume = strengths.Sum();
        for (int node = 0; node < duals.Length; node++)
        {
            duals[node] += margin / 2 * (1.0 / duals.Length + strengths[node] / volume);
        }

        return prices with
        {
            Duals = duals,
        };
    }
}
