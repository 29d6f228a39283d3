using ScaledNap.Proofs;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// The Ryan–Foster tree of one component, depth first. Only leaves need a proof, so a fractional master is never priced
/// exactly.
/// </summary>
internal sealed class TreeSearch(ComponentSearch component, SearchContext context, double leastMargin)
{
    private const int MaxOddSetRounds = 30,
        RoundsPerMip = 4,
        RoundsForPace = 4,
        RoundsAhead = 20;

    /// <summary>
    /// A larger certificate could not be read back, so the search would end there with the bound that it has.
    /// </summary>
    private const int MaxDuals = 3_000_000;

    private readonly Stack<Master> open = new();
    private readonly List<ProofStep> steps = [];
    private double bound = double.NegativeInfinity;

    /// <summary>
    /// Yields the work of each step, and gives the component the tree once every leaf is within the target.
    /// </summary>
    public IEnumerable<long> Run(Master root, Func<double> target)
    {
        open.Push(root);
        while (
            open.TryPop(out Master? master)
            && master.Branch.CanSplit
            && steps.Count < Math.Min(CertificateReader.MaxStepsPerTree, MaxDuals / root.Network.NodeCount)
        )
        {
            var generation = new ColumnGeneration(master, component.Incumbent, context, leastMargin);
            var values = new List<double>();
            for (int stepsBefore = steps.Count; steps.Count == stepsBefore; )
            {
                foreach (long work in generation.Run(_ => target()))
                {
                    yield return work;
                }

                if (generation.Proof is (LeafStep leaf, double leafBound))
                {
                    AddLeaf(master, leaf, leafBound);
                }
                else
                {
                    values.Add(master.Relaxation!.Value);
                    yield return CutOrBranch(master, values.Count - 1, mayCut: CutsMakeHeadway(values, target()));
                }
            }
        }
    }

    private void AddLeaf(Master master, LeafStep leaf, double leafBound)
    {
        steps.Add(leaf);
        bound = Math.Max(bound, leafBound);
        if (open.Count == 0)
        {
            component.Accept(steps, bound);
        }

        context.EndRound(master.Columns.Count, master.Relaxation!.Value, 0);
    }

    /// <summary>
    /// Whether the LP, with these values round by round, would soon reach the target at its recent pace.
    /// </summary>
    private static bool CutsMakeHeadway(List<double> values, double target) =>
        values.Count <= RoundsForPace
        || (
            values.Count <= MaxOddSetRounds
            && (values[^(RoundsForPace + 1)] - values[^1]) / RoundsForPace * RoundsAhead > values[^1] - target
        );

    /// <summary>A better partition may make both needless, so one is looked for first. Returns the work done.</summary>
    private long CutOrBranch(Master master, int round, bool mayCut)
    {
        double before = component.Incumbent.Value;
        (int first, int second) = RyanFoster.Pair(master)!.Value;
        List<int[]> oddSets =
            mayCut && !context.Tactics.HasFlag(Tactics.NoOddSets) ? OddSetSeparation.Find(master) : [];
        long work =
            oddSets.Count == 0 || round % RoundsPerMip == 0
                ? Rounding.SolveInteger(master, component.Incumbent, context)
                : 0;
        master.AddOddSets(oddSets);
        context.OddSets += oddSets.Count;
        if (oddSets.Count == 0 && component.Incumbent.Value == before)
        {
            (Master together, Master apart) = master.Split(first, second);
            open.Push(apart);
            open.Push(together);
            steps.Add(new BranchStep(first, second));
            context.Branches++;
        }

        return work;
    }
}
