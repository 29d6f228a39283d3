using ScaledNap.Exact.Pricing.Rules;
using ScaledNap.Exact.Pricing.Rules.Semidefinite;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Cases;

/// <summary>
/// One thread's part of exact pricing: it chooses the steps, and the kernel takes them. A semidefinite bound costs as
/// much as hundreds of flow bounds, so it is tried only on a case under which the flow search has run long.
/// </summary>
internal sealed class CaseSearch
{
    /// <summary>
    /// With at least these success rates the bound may divide a case its own way, at the loss of the flow search below.
    /// </summary>
    private const double RateToSplit = 0.1,
        RateToBranch = 0.4;

    private readonly CaseTerms terms;
    private readonly FreeGraph graph;
    private readonly FlowSearch flows;
    private readonly bool alwaysRelaxes;
    private SemidefiniteBound? semidefinite;

    public CaseSearch(Network network, bool alwaysRelaxes)
    {
        this.alwaysRelaxes = alwaysRelaxes;
        terms = new CaseTerms(network);
        graph = new FreeGraph(terms);
        flows = new FlowSearch(terms, graph);
    }

    /// <summary>
    /// Goes on with the strand until it has done about this much work, and returns what to add to the record.
    /// </summary>
    public SearchRecord Advance(Strand strand, long budget, SearchRecord record, CancellationToken stop)
    {
        SearchRecord added = default;
        while (strand.CanGoOn && added.Work < budget)
        {
            long before = strand.FlowWork;
            if (
                strand.Overdue is (Case candidate, long spent)
                && (alwaysRelaxes || (record + added).Favours(candidate, spent))
            )
            {
                added += Relax(strand, (record + added).SuccessRate, stop);
            }
            else if (flows.Narrow(strand.Next(), strand, stop) is OpenCase open)
            {
                bool mayRelax =
                    terms.Size <= SemidefiniteBound.MaxSize
                    && terms.EdgeCount > 0
                    && open.Case.Inside.Length > 0
                    && !flows.HasUnpaidSets;
                strand.Divide(open, flows.Divide(open.Case), mayRelax);
            }

            added += new SearchRecord(FlowWork: strand.FlowWork - before, Wasted: strand.Climb());
        }

        return added;
    }

    /// <summary>
    /// If the bound makes no headway, and has not been doing well, the flow search below the case simply goes on.
    /// </summary>
    private SearchRecord Relax(Strand strand, double successRate, CancellationToken stop)
    {
        OpenCase open = strand.TakeOverdue();
        Case current = open.Case;
        terms.Load(current);
        graph.Load();
        if (terms.EdgeCount == 0)
        {
            return default;
        }

        semidefinite ??= new SemidefiniteBound(terms, graph);
        Case narrowed = semidefinite.Narrow(strand.EmbeddingAbove(open.Depth), stop);
        var outcome = new SearchRecord(RelaxWork: semidefinite.Work, RelaxNodes: terms.Size);
        if (narrowed.IsProved)
        {
            strand.DropBelow(open.Depth);
            strand.CreditAbove();
            return outcome with { Closed = 1 };
        }

        strand.Remember(open.Depth, semidefinite.Save());
        (double loss, double volume) = semidefinite.SecantLoss();
        if (narrowed.Free.Length < 0.7 * terms.Size)
        {
            strand.DropBelow(open.Depth);
            strand.Continue(open, narrowed);
        }
        else if (
            terms.Network.Alpha is > 0 and < 1
            && current.High > 1.02 * current.Low
            && loss > 0.3 * Math.Abs(semidefinite.Ceiling)
            && successRate > RateToSplit
        )
        {
            double ratio = Math.Pow(current.High / current.Low, 0.25);
            strand.DropBelow(open.Depth);
            strand.Divide(
                open,
                narrowed.SplitNear(Math.Clamp(volume, current.Low * ratio, current.High / ratio)),
                mayRelax: false
            );
        }
        else if (successRate > RateToBranch)
        {
            strand.DropBelow(open.Depth);
            strand.Divide(open, narrowed.BranchOn(BranchPosition(narrowed, semidefinite)), mayRelax: false);
        }

        return outcome;
    }

    /// <summary>The heaviest of the nodes that the relaxation leaves in doubt.</summary>
    private int BranchPosition(Case narrowed, SemidefiniteBound bound)
    {
        (int best, double bestMerit) = (0, double.NegativeInfinity);
        for (int node = 0, position = 0; position < narrowed.Free.Length; node++)
        {
            if (terms.Case.Free[node] == narrowed.Free[position])
            {
                double share = Math.Clamp(bound.Share(node), 1e-3, 1 - 1e-3),
                    merit = share * (1 - share) * terms.Volume[node];
                (best, bestMerit) = merit > bestMerit ? (position, merit) : (best, bestMerit);
                position++;
            }
        }

        return best;
    }
}
