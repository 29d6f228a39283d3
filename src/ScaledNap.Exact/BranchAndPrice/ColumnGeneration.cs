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
    private readonly TabuPricer tabu = new(master.Network, context.Threads);
    private double leastMargin = leastMargin;

    /// <summary>The leaf that the latest run proved, with its bound; null if it ended on a fractional LP.</summary>
    public (LeafStep Leaf, double Bound)? Proof { get; private set; }

    /// <summary>Yields the work of each step. The target may depend on the LP's value.</summary>
    public IEnumerable<long> Run(Func<double, double> target)
    {
        Proof = null;
        while (true)
        {
            if (!master.IsSolved)
            {
                var clock = System.Diagnostics.Stopwatch.StartNew();
                long lp = master.Solve(context.Solver, incumbent, context.Stop);
                Tune.LpWork += lp;
                Tune.Say($"lp {lp / 1e6:F0} ms-work ({clock.ElapsedMilliseconds}) cols {master.Columns.Count} value {master.Relaxation!.Value:F9} inc {incumbent.Value:F9} support {master.Relaxation.Support.Count}");
                Rounding.Round(master, incumbent, context.Stop);
                yield return lp;
                continue;
            }

            Relaxation relaxation = master.Relaxation!;
            double margin = target(relaxation.Value) - relaxation.Value;
            LeafStep leaf = WithMargin(relaxation.Prices, Math.Max(margin, leastMargin));
            var claim = new Claim(master.Branch, leaf);
            var prices = new Prices(claim.Duals, claim.Sets);
            int columns = master.Columns.Count;
            (List<Column> found, long work) = tabu.Search(prices, context.Tactics.HasFlag(Tactics.NoHeuristic) ? [] : Starts(relaxation), (int)Tune.Get("Pat", 20), 0, context.Stop);
            int added = master.Add(found);
            Tune.TabuWork += work;
            Tune.Say($"  tabu {work / 1e6:F0} added {added} margin {margin:G3}");
            if (added == 0 && margin < leastMargin && RyanFoster.Pair(master) is not null)
            {
                context.EndRound(columns, relaxation.Value, 0);
                yield return work;
                yield break;
            }

            if (added == 0)
            {
                var pricer = new ExactPricer(claim, context.Threads, context.Tactics);
                long patience = long.MaxValue;
                while (pricer.HasOpenCases && pricer.Work < patience && incumbent.Value <= claim.Bound + IncumbentSlack(claim))
                {
                    yield return pricer.Advance(context.Stop);
                    patience = pricer.Found.Count > 0 ? Math.Min(patience, pricer.Work + pricer.Work / 4) : patience;
                }

                Tune.ExactWork += pricer.Work;
                Tune.Say($"  exact {pricer.Work / 1e6:F0} found {pricer.Found.Count} proved {claim.IsProved} bound {claim.Bound} cases {Tune.Cases} sdps {Tune.Sdps}/{Tune.SdpClosed} it {Tune.SdpIterations}");
                if (claim.IsProved)
                {
                    Proof = (leaf, claim.Bound);
                    context.EndRound(columns, relaxation.Value, 0);
                    yield break;
                }

                added = master.Add(pricer.Found) + master.Add(tabu.Search(prices, [.. pricer.Found.Select(column => column.Nodes)], 20, 0, context.Stop).Found);

                // A known column was too close to its price for the kernel to tell.
                leastMargin = added == 0 && master.IsSolved ? 4 * Math.Max(margin, leastMargin) : leastMargin;
            }

            context.EndRound(columns, relaxation.Value, added);
            yield return work;
        }
    }

    /// <summary>At the root an incumbent above the claim's bound refutes it; deeper in the tree it need not.</summary>
    private double IncumbentSlack(Claim claim) => master.Branch.Depth == 0 ? 1e-9 * Math.Abs(claim.Bound) + 1e-12 : double.PositiveInfinity;

    private List<int[]> Starts(Relaxation relaxation)
    {
        double[] gains = master.Gains(relaxation.Prices);
        IEnumerable<int[]> tightest = Enumerable.Range(0, gains.Length).OrderByDescending(index => gains[index]).Take(master.Network.NodeCount).Select(index => master.Columns[index].Nodes);
        return [.. tightest, .. Enumerable.Range(0, master.Network.NodeCount).Select(node => new[] { node })];
    }

    /// <summary>Half goes to the nodes in equal parts, and half by volume.</summary>
    private LeafStep WithMargin(LeafStep prices, double margin)
    {
        double[] strengths = master.Network.Strengths;
        double volume = strengths.Sum();
        return prices with { Duals = [.. prices.Duals.Select((dual, node) => dual + margin / 2 * (1.0 / strengths.Length + strengths[node] / volume))] };
    }
}
