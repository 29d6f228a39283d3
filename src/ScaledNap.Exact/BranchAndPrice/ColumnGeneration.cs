using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Adds columns to one master until the kernel has proved a bound within the target, or the LP is fractional and above it.
/// Whatever the target leaves above the LP's value is spread over the duals, since slack makes the proof shorter.
/// </summary>
internal sealed class ColumnGeneration(Master master, Incumbent incumbent, SearchContext context, double leastMargin)
{
    /// <summary>An exact pass that takes longer than this is worth a thorough heuristic search first.</summary>
    private const long QuickPassWork = 60_000_000;

    private readonly HeuristicPricing heuristic = new(master, context);
    private double leastMargin = leastMargin;
    private long longestPass;

    /// <summary>The leaf that the latest run proved, with its bound; null if it ended on a fractional LP.</summary>
    public (LeafStep Leaf, double Bound)? Proof { get; private set; }

    /// <summary>Yields the work of each step. The target may depend on the LP's value.</summary>
    public IEnumerable<long> Run(Func<double, double> target)
    {
        for (Proof = null; Proof is null;)
        {
            while (!master.IsSolved)
            {
                var clock = System.Diagnostics.Stopwatch.StartNew();
                long lp = master.Solve(context.Solver, incumbent, context.Stop);
                Tune.LpWork += lp;
                Tune.Say($"lp {lp / 1e6:F0} ms-work ({clock.ElapsedMilliseconds}) cols {master.Columns.Count} value {master.Relaxation!.Value:F9} inc {incumbent.Value:F9} support {master.Relaxation.Support.Count}");
                Rounding.Round(master, incumbent, context.Stop);
                yield return lp;
            }

            (Relaxation relaxation, int columns) = (master.Relaxation!, master.Columns.Count);
            double margin = target(relaxation.Value) - relaxation.Value;
            LeafStep leaf = WithMargin(relaxation.Prices, Math.Max(margin, leastMargin));
            var claim = new Claim(master.Branch, leaf);
            (List<Column> found, long work) = heuristic.Quick(claim);
            master.Add(found);
            master.Recall(leaf);
            Tune.TabuWork += work;
            Tune.Say($"  tabu {work / 1e6:F0} added {found.Count} margin {margin:G3}");
            bool mustBranch = master.IsSolved && margin < leastMargin && RyanFoster.Pair(master) is not null;
            if (longestPass > QuickPassWork && margin >= leastMargin && found.Count < Tune.Get("Few", 10))
            {
                work += SearchThoroughly(claim, longestPass);
            }

            if (master.IsSolved && !mustBranch)
            {
                foreach (long step in PriceExactly(claim))
                {
                    yield return step;
                }

                Proof = claim.IsProved ? (leaf, claim.Bound) : null;

                // Nothing new, and no proof: a known column was too close to its price for the kernel to tell.
                leastMargin = Proof is null && master.IsSolved && master.Relaxation == relaxation ? 4 * Math.Max(margin, leastMargin) : leastMargin;
            }

            context.EndRound(columns, relaxation.Value, master.Columns.Count - columns);
            if (mustBranch && master.IsSolved)
            {
                yield break;
            }

            yield return work;
        }
    }

    /// <summary>Each time that the pass has tripled in length the heuristic gets another try, since it finds a column far sooner.</summary>
    private IEnumerable<long> PriceExactly(Claim claim)
    {
        var pricer = new ExactPricer(claim, context.Threads, context.Tactics);
        long patience = long.MaxValue, heuristicAt = Math.Max(QuickPassWork, 3 * longestPass);
        while (pricer.HasOpenCases && pricer.Work < patience && !IsRefutedByIncumbent(claim))
        {
            yield return pricer.Advance(context.Stop);
            if (pricer.Found.Count > 0)
            {
                patience = Math.Min(patience, pricer.Work + pricer.Work / 8);
            }
            else if (pricer.HasOpenCases && pricer.Work > heuristicAt)
            {
                int known = master.Columns.Count;
                heuristicAt = 3 * pricer.Work;
                long work = SearchThoroughly(claim, pricer.Work, recentre: longestPass <= QuickPassWork && Tune.Get("Recentre", 0) > 0);
                patience = master.Columns.Count > known ? 0 : patience;
                yield return work;
            }
        }

        longestPass = Math.Max(longestPass, pricer.Work);
        Tune.ExactWork += pricer.Work;
        Tune.Say($"  exact {pricer.Work / 1e6:F0} found {pricer.Found.Count} proved {claim.IsProved} bound {claim.Bound} cases {Tune.Cases} sdps {Tune.Sdps}/{Tune.SdpClosed} it {Tune.SdpIterations} sizes {string.Join(',', pricer.Found.Take(8).Select(c => c.Nodes.Length))}");
        if (!claim.IsProved)
        {
            master.Add(pricer.Found);
            master.Add(heuristic.From(claim, [.. pricer.Found.Select(column => column.Nodes)]).Found);
        }
    }

    private long SearchThoroughly(Claim claim, long passWork, bool recentre = false)
    {
        (List<Column> gaining, List<Column> close, long work) = heuristic.Thorough(claim, (long)(passWork * Tune.Get("Deep", 0.25)));
        Tune.TabuWork += work;
        Tune.Say($"  deep {work / 1e6:F0} gaining {gaining.Count} close {close.Count}");
        if (gaining.Count > 0 || recentre || !master.IsSolved)
        {
            master.Add([.. gaining, .. close]);
        }

        return work;
    }

    /// <summary>Deeper in the tree the incumbent may lie in another branch.</summary>
    private bool IsRefutedByIncumbent(Claim claim) => master.Branch.Depth == 0 && incumbent.Value > claim.Bound + 1e-9 * Math.Abs(claim.Bound) + 1e-12;

    /// <summary>Half goes to the nodes in equal parts, and half by volume.</summary>
    private LeafStep WithMargin(LeafStep prices, double margin)
    {
        double[] strengths = master.Network.Strengths, duals = [.. prices.Duals];
        double volume = strengths.Sum();
        for (int node = 0; node < duals.Length; node++)
        {
            duals[node] += margin * ((1 - Tune.ByVolume) / duals.Length + Tune.ByVolume * strengths[node] / volume);
        }

        return prices with { Duals = duals };
    }
}
