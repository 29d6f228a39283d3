using ScaledNap.Proofs.Kernel.Induction;

namespace ScaledNap.Exact.Pricing.Rules.Induction;

/// <summary>
/// One thread's search of the sets that hold a root. It chooses the steps, and the kernel takes them.
/// </summary>
internal sealed class RootSearch
{
    private const int WorkPerArc = 2;
    private const int WorkPerCandidate = 12;
    private const int WorkPerStep = 40;

    private readonly NodeTerms[] nodes;
    private readonly LocalCase current;
    private readonly NearSearch near;
    private readonly VolumeRent rent = new();
    private long scanned;

    public RootSearch(InductionTerms terms)
    {
        nodes = terms.Nodes;
        current = new LocalCase(terms);
        near = new NearSearch(current);
    }

    private long Work => WorkPerArc * current.Work + scanned + near.Work;

    public RootOutcome Search(int root, long budget, CancellationToken stop)
    {
        long start = Work;
        current.Open(root);
        while (current.IsOpen && !current.InsideMayGain && Work - start < budget && !stop.IsCancellationRequested)
        {
            NarrowOrBranch();
        }

        bool isCleared = !current.IsOpen;
        int[]? gaining = current.InsideMayGain ? current.Inside.ToArray() : null;
        current.Abandon();
        return new RootOutcome(isCleared, gaining, Work - start);
    }

    private void NarrowOrBranch()
    {
        scanned += WorkPerStep + WorkPerCandidate * current.Candidates.Length;
        int depth = current.Inside.Length;
        bool hasDropped = CrossRule.ApplyMembers(current);
        if (current.Inside.Length < depth)
        {
            return;
        }

        int best = RankCandidates();
        if (CrossRule.Apply(current, rent.Best(current.Room)) || hasDropped)
        {
            return;
        }

        if (rent.Count < NearSearch.LeastNodes || !near.Narrow())
        {
            current.Branch(best);
        }
    }

    /// <summary>
    /// Offers the nodes with a positive cross term for rent, and returns the one most likely to be taken.
    /// </summary>
    private int RankCandidates()
    {
        int best = -1;
        double bestMerit = double.NegativeInfinity;
        rent.Clear();
        foreach (int node in current.Candidates)
        {
            double cross = current.Cross(node);
            if (cross <= 0 || !current.IsFree(node))
            {
                continue;
            }

            rent.Add(cross, nodes[node].Strength);
            double merit = cross + nodes[node].Own + current.Attraction(node) / 2;
            if (merit > bestMerit)
            {
                best = node;
                bestMerit = merit;
            }
        }

        return best;
    }
}
