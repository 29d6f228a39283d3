using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing.Rules;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Cases;

/// <summary>
/// The search by reach, flows and the semidefinite bound. It runs in waves: each strand does a fixed amount of work,
/// and then busy strands share out cases. The threads only decide who does that work, not what comes of it.
/// </summary>
internal sealed class CaseWaves(IEnumerable<Case> cases, Workers<CaseSearch> workers, WorkMeter meter)
{
    private const int MaxStrands = 16;
    private const int TurnsPerWave = 4;
    private const long MinWorkPerWave = 1_000_000;
    private const long MaxWorkPerWave = 30_000_000;

    private readonly Queue<Case> waiting = new(cases);
    private readonly List<Strand> strands = [];
    private readonly SearchRecord[] added = new SearchRecord[MaxStrands];
    private SearchRecord record;

    public bool HasOpenCases => strands.Count + waiting.Count > 0;

    public long Work => record.Work;

    /// <summary>Runs one wave. A strand that meets a gaining set waits until the duals have risen.</summary>
    public void Advance(DualRaiser raiser)
    {
        AddStrands();
        long before = Work;
        long budget = Math.Clamp(Work / (4 * MaxStrands * MaxStrands) * strands.Count, MinWorkPerWave, MaxWorkPerWave);
        Array.Clear(added);
        workers.TakeTurns(strands.Count, (search, index) => TakeTurn(search, index, budget));
        for (int index = 0; index < strands.Count; index++)
        {
            record += added[index];
        }

        meter.Spend(Work - before);
        foreach (Strand strand in strands)
        {
            foreach (Column column in strand.Found)
            {
                raiser.Settle(column.Nodes);
            }

            strand.Found.Clear();
        }

        strands.RemoveAll(strand => strand.IsDone);
    }

    private bool TakeTurn(CaseSearch search, int index, long budget)
    {
        Strand strand = strands[index];
        long portion = Math.Min(budget / TurnsPerWave, budget - added[index].Work);
        added[index] += search.Advance(strand, portion, record + added[index], meter.Stop);
        return strand.CanGoOn && added[index].Work < budget;
    }

    private void AddStrands()
    {
        while (strands.Count < MaxStrands && waiting.Count > 0)
        {
            Case next = waiting.Dequeue();
            float[] noFlow = new float[next.Claim.Network.Links.Neighbours.Length];
            strands.Add(new Strand(new OpenCase(next, double.NaN, 0), noFlow, null));
        }

        while (strands.Count < MaxStrands)
        {
            Strand? busiest = strands.MaxBy(strand => strand.ShareableSize);
            if (busiest is null || busiest.ShareableSize < 0)
            {
                return;
            }

            strands.Add(busiest.Share());
        }
    }
}
