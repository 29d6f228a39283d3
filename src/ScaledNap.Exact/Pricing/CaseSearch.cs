using System.Runtime.CompilerServices;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing;

/// <summary>One thread's part of exact pricing: it chooses the steps, and the kernel takes them.</summary>
internal sealed class CaseSearch
{
    private readonly CaseTerms terms;
    private readonly FreeGraph graph;
    private readonly ReachSearch reach;
    private readonly FlowBound flow;
    private readonly ColumnMaker maker;
    private readonly List<Column> parts = [];
    private readonly double[] merit;

    public CaseSearch(Network network)
    {
        terms = new CaseTerms(network);
        graph = new FreeGraph(terms);
        reach = new ReachSearch(terms, graph);
        flow = new FlowBound(terms, graph);
        maker = new ColumnMaker(network);
        merit = new double[network.NodeCount];
    }

    /// <summary>Goes on with the strand until it has done about this much work, or has no open case.</summary>
    public void Advance(Strand strand, long budget, CancellationToken stop)
    {
        flow.Work = 0;
        while (strand.Open.Count > 0 && flow.Work < budget)
        {
            OpenCase next = strand.Open[^1];
            strand.Open.RemoveAt(strand.Open.Count - 1);
            Expand(next, strand, stop);
        }

        strand.Work = flow.Work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(OpenCase open, Strand strand, CancellationToken stop)
    {
        (Case current, double slope) = open;
        Tune.Cases++;
        while (!current.IsProved)
        {
            Tune.Loads++;
            terms.Load(current);
            graph.Load();
            flow.Work += 1000 + 2 * terms.Additions + 8 * terms.EdgeCount;
            if (current.Inside.Length > 0 && reach.Narrow() is Case nearby)
            {
                current = nearby;
                continue;
            }

            Case narrowed = flow.Narrow(slope, strand.Load, stop);
            slope = flow.Slope;
            if (narrowed.IsProved || Reports(flow.Smaller, strand, force: terms.Size == 0) || Reports(flow.Larger, strand, force: false))
            {
                return;
            }

            if (narrowed.Free.Length < Tune.D * terms.Size || (terms.Network.Alpha < 1 && narrowed.High < Tune.E * current.High))
            {
                current = narrowed;
                continue;
            }

            (Case first, Case second) = Divide(narrowed);
            strand.Open.Add(new OpenCase(second, slope));
            strand.Open.Add(new OpenCase(first, slope));
            return;
        }
    }

    /// <summary>Whether the set defeats the claim. A case with a single set that the kernel did not close always does.</summary>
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
            if (force || maker.Gain(part, claim.Duals, claim.Sets) > 0)
            {
                strand.Found.Add(part);
            }
        }

        return force || strand.Found.Count > before;
    }

    private (Case First, Case Second) Divide(Case narrowed)
    {
        bool wide = narrowed.High > narrowed.Low * 1.001;
        if (wide && flow.Ceiling > 0 && flow.MixtureTrue < Tune.F * flow.MixtureRelaxed)
        {
            double middle = Math.Sqrt(narrowed.Low) * Math.Sqrt(narrowed.High);
            return terms.Network.Whole ? narrowed.SplitVolume(Math.Floor(middle), Math.Floor(middle) + 1) : narrowed.SplitVolume(middle, middle);
        }

        return narrowed.BranchOn(BranchPosition(narrowed));
    }

    /// <summary>Of the nodes that the mixture takes in part, the one with the most weight to other free nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BranchPosition(Case narrowed)
    {
        ReadOnlySpan<int> free = terms.Case.Free;
        merit.AsSpan(0, terms.Size).Clear();
        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            (int tail, int head) = (terms.Tail[edge], terms.Head[edge]);
            merit[tail] += terms.Weight[edge] * (flow.Smaller.Takes[head] != flow.Larger.Takes[head] ? 1 : Tune.G);
            merit[head] += terms.Weight[edge] * (flow.Smaller.Takes[tail] != flow.Larger.Takes[tail] ? 1 : Tune.G);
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

    /// <summary>A set that only seems profitable has not paid some priced set in full; deciding that one's nodes makes it pay.</summary>
    private void FavourUnpaidSets(CutSet set)
    {
        if (!set.SeemsProfitable(terms))
        {
            return;
        }

        Case current = terms.Case;
        foreach (PricedSet priced in current.Claim.Sets)
        {
            int inside = 0, taken = 0;
            foreach (int node in priced.Nodes)
            {
                inside += current.Inside.Contains(node) ? 1 : 0;
                taken += current.Free.BinarySearch(node) is >= 0 and int position && set.Takes[position] ? 1 : 0;
            }

            foreach (int node in priced.Nodes)
            {
                if (inside + taken >= 2 && current.Free.BinarySearch(node) is >= 0 and int position && set.Takes[position])
                {
                    merit[position] = Math.Max(merit[position], terms.AllVolume * (2 + priced.Price));
                }
            }
        }
    }
}
