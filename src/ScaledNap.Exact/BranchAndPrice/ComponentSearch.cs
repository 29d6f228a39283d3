using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Branch-and-price on one component, in small steps. While the proof that was asked for takes long, part of the work goes to
/// easier proofs of ever smaller gaps, so that a stop at any time has a bound. Work is counted, not timed, so runs repeat.
/// </summary>
internal sealed class ComponentSearch(Network network, SearchContext context)
{
    private const long WorkBeforeBounds = 300_000_000, LongProofWork = 10_000_000_000;
    private const double FirstGap = 0.6;
    private const int MaxOddSetRounds = 30, MaxDualsInTree = 3_000_000;

    private Master? root;
    private IReadOnlyList<Column>? seeded;

    public Network Network { get; } = network;

    public Incumbent Incumbent { get; } = new(network);

    /// <summary>The best proof so far. Empty stands for the closed form.</summary>
    public IReadOnlyList<ProofStep> Tree { get; private set; } = [];

    public double Bound { get; private set; } = network.ClosedFormBound();

    /// <summary>The sets that came closest to their price, which make good first columns at a nearby α.</summary>
    public int[][] TightSets(int count) => [.. root?.Tightest(count).Select(column => column.Nodes) ?? []];

    /// <summary>Yields the work of each step, and ends when the bound is within the tolerance or the gap of the incumbent.</summary>
    public IEnumerable<long> Steps(double tolerance, double relativeGap, IEnumerable<int[]> firstSets)
    {
        double Target() => Incumbent.Value + Math.Max(tolerance, relativeGap * Incumbent.Value);
        if (Bound <= Target())
        {
            yield break;
        }

        root = new Master(Network);
        foreach (int[] nodes in firstSets)
        {
            root.AddSet(nodes);
        }

        using IEnumerator<long> proof = SearchTree(root, Target, tolerance / 4).GetEnumerator(), bounds = TightenBound(root, tolerance / 4).GetEnumerator();
        long proofWork = 0, boundWork = 0;
        while (Bound > Target())
        {
            if (seeded != Incumbent.Communities)
            {
                seeded = Incumbent.Communities;
                root.Add(SeedColumns.Around(seeded, Network, root.Maker, context.Stop));
            }

            if (boundWork < ShareOfBounds(proofWork) * (proofWork + boundWork) && proofWork > WorkBeforeBounds && bounds.MoveNext())
            {
                boundWork += bounds.Current;
                yield return bounds.Current;
            }
            else if (proof.MoveNext())
            {
                proofWork += proof.Current;
                yield return proof.Current;
            }
            else
            {
                yield break;
            }
        }
    }

    /// <summary>A wide gap is worth much of the work, the more so when the proof is not near, and a narrow one little.</summary>
    private double ShareOfBounds(long proofWork) =>
        Math.Clamp((proofWork < LongProofWork ? 1.5 : 8) * (Bound - Incumbent.Value) / Math.Abs(Bound), 0.08, proofWork < LongProofWork ? 0.4 : 0.7);

    private IEnumerable<long> SearchTree(Master top, Func<double> target, double leastMargin)
    {
        var open = new Stack<Master>([top]);
        var steps = new List<ProofStep>();
        double bound = double.NegativeInfinity;
        while (open.TryPop(out Master? master))
        {
            var generation = new ColumnGeneration(master, Incumbent, context, leastMargin);
            for (int round = 0; ; round++)
            {
                foreach (long work in generation.Run(_ => target()))
                {
                    yield return work;
                }

                if (generation.Proof is (LeafStep leaf, double leafBound))
                {
                    steps.Add(leaf);
                    bound = Math.Max(bound, leafBound);
                    if (open.Count == 0)
                    {
                        Accept(steps, bound);
                    }

                    EndRound(master);
                    break;
                }

                if (!master.IsSolved)
                {
                    continue;
                }

                double before = Incumbent.Value;
                (int first, int second) = RyanFoster.Pair(master)!.Value;
                List<int[]> oddSets = round < MaxOddSetRounds && !context.Tactics.HasFlag(Tactics.NoOddSets) ? OddSetSeparation.Find(master) : [];
                long integerWork = Rounding.SolveInteger(master, Incumbent, context);
                if (oddSets.Count > 0)
                {
                    master.AddOddSets(oddSets);
                    context.OddSets += oddSets.Count;
                }
                else if (Incumbent.Value == before)
                {
                    // Beyond this the certificate could not be read back, so the run ends with the bound that it has.
                    if (!master.Branch.CanSplit || steps.Count > Math.Min(CertificateReader.MaxStepsPerTree / 2, MaxDualsInTree / Network.NodeCount))
                    {
                        yield break;
                    }

                    (Master together, Master apart) = master.Split(first, second);
                    open.Push(apart);
                    open.Push(together);
                    steps.Add(new BranchStep(first, second));
                    context.Branches++;
                    yield return integerWork;
                    break;
                }

                yield return integerWork;
            }
        }
    }

    /// <summary>The gap falls quickly while its proofs stay cheap, and slowly once they grow.</summary>
    private IEnumerable<long> TightenBound(Master top, double leastMargin)
    {
        var generation = new ColumnGeneration(top, Incumbent, context, leastMargin);
        long previousWork = WorkBeforeBounds / 2;
        for (double gap = Math.Min(FirstGap, 0.3 * (Bound / Incumbent.Value - 1)); gap > 1e-3;)
        {
            double margin = Math.Max(gap * Incumbent.Value, 2 * leastMargin);
            long spent = 0;
            foreach (long work in generation.Run(value => value + margin))
            {
                spent += work;
                yield return work;
            }

            if (generation.Proof is (LeafStep leaf, double bound))
            {
                Accept([leaf], bound);
                EndRound(top);
            }

            gap *= spent < 2 * previousWork ? 0.35 : 0.6;
            previousWork = spent;
        }
    }

    private void EndRound(Master master) => context.EndRound(master.Columns.Count, master.Relaxation!.Value, 0);

    private void Accept(List<ProofStep> tree, double bound)
    {
        if (bound < Bound)
        {
            (Tree, Bound) = (tree, bound);
        }
    }
}
