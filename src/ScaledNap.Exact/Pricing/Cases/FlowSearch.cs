using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing.Rules;
using ScaledNap.Exact.Pricing.Rules.Flow;
using ScaledNap.Exact.Pricing.Rules.Reach;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Cases;

/// <summary>
/// Pricing by reach and flows: cheap steps, and strong ones where the graph is sparse or most nodes are decided.
/// </summary>
internal sealed class FlowSearch(CaseTerms terms, FreeGraph graph)
{
    /// <summary>
    /// The rules are applied again when the free nodes or the greatest volume have fallen below this share.
    /// </summary>
    private const double Headway = 0.9;

    private readonly ReachSearch reach = new(terms, graph);
    private readonly FlowBound flow = new(terms, graph);
    private readonly ColumnMaker maker = new(terms.Network);
    private readonly List<Column> parts = [];
    private readonly double[] merit = new double[terms.Network.NodeCount];

    /// <summary>
    /// Whether the latest case's relaxation owes its value to priced sets that it does not pay in full.
    /// </summary>
    public bool HasUnpaidSets => flow.Smaller.SeemsProfitable(terms) || flow.Larger.SeemsProfitable(terms);

    /// <summary>
    /// Applies the rules while they make headway. Null if the case is proved, or waits for the duals of a gaining set
    /// to rise.
    /// </summary>
    public OpenCase? Narrow(OpenCase open, Strand strand, CancellationToken stop)
    {
        (Case current, double slope, _) = open;
        while (!current.IsProved)
        {
            terms.Load(current);
            graph.Load();
            strand.FlowWork += 1000 + 2 * terms.Additions + 8 * terms.EdgeCount;
            if (current.Inside.Length > 0 && reach.Narrow() is Case nearby)
            {
                current = nearby;
                continue;
            }

            flow.Work = 0;
            Case narrowed = flow.Narrow(slope, strand.Load, stop);
            slope = flow.Slope;
            strand.FlowWork += flow.Work;
            if (narrowed.IsProved)
            {
                return null;
            }

            if (Reports(flow.Smaller, strand, force: terms.Size == 0) || Reports(flow.Larger, strand, force: false))
            {
                strand.Continue(open with { Slope = slope }, narrowed);
                return null;
            }

            if (
                narrowed.Free.Length > 0
                && narrowed.Free.Length >= Headway * terms.Size
                && (terms.Network.Alpha == 1 || narrowed.High >= Headway * current.High)
            )
            {
                return open with { Case = narrowed, Slope = slope };
            }

            current = narrowed;
        }

        return null;
    }

    /// <summary>
    /// Halves the case that <see cref="Narrow"/> has just returned: by volume if only the spread of g keeps its bound
    /// up.
    /// </summary>
    public (Case First, Case Second) Divide(Case narrowed) =>
        narrowed.High > narrowed.Low * 1.001 && flow.Ceiling > 0 && flow.Mixture < 0
            ? narrowed.SplitNear(Math.Sqrt(narrowed.Low) * Math.Sqrt(narrowed.High))
            : narrowed.BranchOn(BranchPosition(narrowed));

    /// <summary>
    /// Whether the set defeats the claim. A case with a single set that the kernel did not close always does.
    /// </summary>
    private bool Reports(CutSet set, Strand strand, bool force)
    {
        if (!force && !set.SeemsProfitable(terms))
        {
            return false;
        }

        Claim claim = terms.Case.Claim;
        int before = strand.Found.Count;
        parts.Clear();
        maker.AddParts(set.Members(terms), parts);
        foreach (Column part in parts)
        {
            if (force || part.Gain(claim.Prices) > 0)
            {
                strand.Found.Add(part);
            }
        }

        return force || strand.Found.Count > before;
    }

    /// <summary>
    /// Of the nodes that the mixture takes in part, the one with the most weight to other free nodes, the undecided
    /// ones counting double.
    /// </summary>
    private int BranchPosition(Case narrowed)
    {
        ReadOnlySpan<int> free = terms.Case.Free;
        merit.AsSpan(0, terms.Size).Clear();
        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            (int tail, int head) = (terms.Tail[edge], terms.Head[edge]);
            merit[tail] += terms.Weight[edge] * (flow.Smaller.Takes[head] != flow.Larger.Takes[head] ? 1 : 0.5);
            merit[head] += terms.Weight[edge] * (flow.Smaller.Takes[tail] != flow.Larger.Takes[tail] ? 1 : 0.5);
        }

        for (int node = 0; node < terms.Size; node++)
        {
            merit[node] += flow.Smaller.Takes[node] != flow.Larger.Takes[node] ? terms.AllVolume : 0;
        }

        FavourUnpaidSets(flow.Smaller);
        FavourUnpaidSets(flow.Larger);
        (int best, double bestMerit) = (0, double.NegativeInfinity);
        for (int node = 0, position = 0; position < narrowed.Free.Length; node++)
        {
            if (free[node] == narrowed.Free[position])
            {
                (best, bestMerit) = merit[node] > bestMerit ? (position, merit[node]) : (best, bestMerit);
                position++;
            }
        }

        return best;
    }

    /// <summary>
    /// A set that only seems profitable has not paid some priced set in full; deciding that one's nodes makes it pay.
    /// </summary>
    private void FavourUnpaidSets(CutSet set)
    {
        if (!set.SeemsProfitable(terms))
        {
            return;
        }

        Case current = terms.Case;
        foreach (PricedSet priced in current.Claim.Sets)
        {
            int inside = 0,
                taken = 0;
            foreach (int node in priced.Nodes)
            {
                inside += current.Inside.Contains(node) ? 1 : 0;
                taken += current.Free.BinarySearch(node) is >= 0 and int position && set.Takes[position] ? 1 : 0;
            }

            foreach (int node in priced.Nodes)
            {
                if (
                    inside + taken >= 2
                    && current.Free.BinarySearch(node) is >= 0 and int position
                    && set.Takes[position]
                )
                {
                    merit[position] = Math.Max(merit[position], terms.AllVolume * (2 + priced.Price));
                }
            }
        }
    }
}
