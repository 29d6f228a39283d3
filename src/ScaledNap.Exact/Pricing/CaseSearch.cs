using ScaledNap.Exact.Pricing.Semidefinite;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing;

/// <summary>
/// One thread's part of exact pricing: it chooses the steps, and the kernel takes them. A semidefinite bound costs as much as
/// hundreds of flow bounds, so it is used on the cases that flows alone do not finish for that price.
/// </summary>
internal sealed class CaseSearch
{
    private readonly CaseTerms terms;
    private readonly FreeGraph graph;
    private readonly FlowSearch flows;
    private SemidefiniteBound? semidefinite;

    public CaseSearch(Network network)
    {
        terms = new CaseTerms(network);
        graph = new FreeGraph(terms);
        flows = new FlowSearch(terms, graph);
    }

    /// <summary>Goes on with the strand until it has done about this much work, or has no open case.</summary>
    public void Advance(Strand strand, long budget, CancellationToken stop)
    {
        strand.Work = 0;
        while (strand.Open.Count > 0 && strand.Work < budget)
        {
            OpenCase next = strand.Open[^1];
            strand.Open.RemoveAt(strand.Open.Count - 1);
            if (flows.Narrow(next, strand, stop) is not OpenCase open)
            {
                continue;
            }

            if (terms.Size > SemidefiniteBound.MaxSize || terms.EdgeCount == 0 || open.Case.Inside.Length == 0 || flows.HasUnpaidSets || Tune.Probe == 0)
            {
                flows.Divide(open, strand.Open);
            }
            else if (!FlowsFinish(open, strand, stop))
            {
                Relax(open, strand, stop);
            }
        }
    }

    private bool FlowsFinish(OpenCase open, Strand strand, CancellationToken stop)
    {
        double ceiling = flows.Ceiling / terms.Network.CutCost(open.Case.High);
        if (ceiling > strand.FlowLimit)
        {
            strand.FlowLimit *= 1.02;
            return false;
        }

        Tune.Probes++;
        if (flows.Exhaust(open, strand, (long)(Tune.Probe * strand.SemidefiniteWork), stop))
        {
            strand.FlowLimit = Math.Max(strand.FlowLimit, 1.3 * ceiling);
            return true;
        }

        Tune.FailedProbes++;
        strand.FlowLimit = Math.Min(0.9 * strand.FlowLimit, 1.2 * ceiling);
        return false;
    }

    private void Relax(OpenCase open, Strand strand, CancellationToken stop)
    {
        Case current = open.Case;
        terms.Load(current);
        graph.Load();
        semidefinite ??= new SemidefiniteBound(terms, graph);
        Case narrowed = semidefinite.Narrow(open.Embedding, stop);
        strand.Work += semidefinite.Work;
        Tune.SdpWork += semidefinite.Work;
        strand.SemidefiniteWork += (semidefinite.Work - strand.SemidefiniteWork) / 4;
        if (narrowed.IsProved)
        {
            return;
        }

        open = open with { Case = narrowed, Embedding = semidefinite.Save() };
        (double loss, double volume) = semidefinite.SecantLoss();
        if (narrowed.Free.Length < 0.9 * terms.Size)
        {
            strand.Open.Add(open);
        }
        else if (terms.Network.Alpha is > 0 and < 1 && current.High > 1.02 * current.Low && loss > Tune.SplitShare * Math.Abs(semidefinite.Ceiling))
        {
            Tune.Splits++;
            double ratio = Math.Pow(current.High / current.Low, 0.25);
            open.AddHalves(narrowed.SplitNear(Math.Clamp(volume, current.Low * ratio, current.High / ratio)), strand.Open);
        }
        else
        {
            open.AddHalves(narrowed.BranchOn(BranchPosition(narrowed, semidefinite)), strand.Open);
        }
    }

    /// <summary>The heaviest of the nodes that the relaxation leaves in doubt.</summary>
    private int BranchPosition(Case narrowed, SemidefiniteBound bound)
    {
        (int best, double bestMerit) = (0, double.NegativeInfinity);
        for (int node = 0, position = 0; position < narrowed.Free.Length; node++)
        {
            if (terms.Case.Free[node] == narrowed.Free[position])
            {
                double share = Math.Clamp(bound.Share(node), 1e-3, 1 - 1e-3), merit = Math.Pow(share, Tune.BrPow) * Math.Pow(1 - share, Tune.BrPow2) * (Tune.Br == 0 ? terms.Volume[node] : graph.Offsets[node + 1] - graph.Offsets[node]);
                (best, bestMerit) = merit > bestMerit ? (position, merit) : (best, bestMerit);
                position++;
            }
        }

        return best;
    }
}
