using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Branch-and-price on one component, in small steps. While the proof that was asked for takes long, part of the work
/// goes to easier proofs of ever smaller gaps, so that a stop at any time has a bound. Work is counted, not timed, so
/// runs repeat.
/// </summary>
internal sealed class ComponentSearch(Network network, SearchContext context)
{
    private const long WorkBeforeBounds = 300_000_000;

    private Master? root;
    private IReadOnlyList<Column>? seeded;

    public Network Network { get; } = network;

    public Incumbent Incumbent { get; } = new(network);

    /// <summary>The best proof so far. Empty stands for the closed form.</summary>
    public IReadOnlyList<ProofStep> Tree { get; private set; } = [];

    public double Bound { get; private set; } = network.ClosedFormBound();

    /// <summary>The sets that came closest to their price, which make good first columns at a nearby α.</summary>
    public int[][] TightSets(int count) => [.. root?.Tightest(count).Select(column => column.Nodes) ?? []];

    /// <summary>
    /// Yields the work of each step, and ends when the bound is within the tolerance or the gap of the incumbent.
    /// </summary>
    public IEnumerable<long> Steps(double tolerance, double relativeGap, IEnumerable<int[]> firstSets)
    {
        double Target() => Incumbent.Value + Math.Max(tolerance, relativeGap * Incumbent.Value);
        if (Bound <= Target())
        {
            yield break;
        }

        var boundSearch = new BoundSearch(this, context);
        foreach (long work in context.Tactics.HasFlag(Tactics.CopositiveFirst) ? boundSearch.Copositive() : [])
        {
            yield return work;
        }

        root = new Master(Network);
        foreach (int[] nodes in firstSets)
        {
            root.AddSet(nodes);
        }

        using IEnumerator<long> proof = new TreeSearch(this, context, tolerance / 4).Run(root, Target).GetEnumerator();
        using IEnumerator<long> bounds = boundSearch.Run(root, tolerance / 4).GetEnumerator();
        long proofWork = 0,
            boundWork = 0;
        while (Bound > Target())
        {
            if (seeded != Incumbent.Communities)
            {
                seeded = Incumbent.Communities;
                root.Pool.Add(SeedColumns.Around(seeded, Network, root.Maker, context.Stop));
            }

            if (
                boundWork < boundSearch.Share(proofWork) * (proofWork + boundWork)
                && proofWork > WorkBeforeBounds
                && bounds.MoveNext()
            )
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

    /// <summary>Takes a tree whose claims are all proved, if its bound is the best so far.</summary>
    public void Accept(List<ProofStep> tree, double bound)
    {
        if (bound < Bound)
        {
            (Tree, Bound) = (tree, bound);
        }
    }
}
