using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing;

/// <summary>
/// Proves a claim or finds sets that defeat it. The search runs in waves: each strand does a fixed amount of work, and
/// then busy strands share out cases. The threads only decide who does that work, so the outcome does not depend on
/// them.
/// </summary>
internal sealed class ExactPricer
{
    private const int MaxStrands = 16,
        TurnsPerWave = 4;
    private const long MinWorkPerWave = 1_000_000,
        MaxWorkPerWave = 30_000_000;

    private readonly Workers<CaseSearch> workers;
    private readonly List<Strand> strands = [];
    private readonly List<Column> found = [];
    private readonly SearchRecord[] added = new SearchRecord[MaxStrands];
    private SearchRecord record;

    public ExactPricer(Claim claim, Crew crew, Tactics tactics = default)
    {
        workers = new Workers<CaseSearch>(crew, () =>
            new CaseSearch(claim.Network, tactics.HasFlag(Tactics.AlwaysSemidefinite))
        );
        strands.Add(
            new Strand(new OpenCase(claim.Root, double.NaN, 0), new float[claim.Network.Links.Neighbours.Length], null)
        );
    }

    public bool HasOpenCases => strands.Count > 0;

    /// <summary>Empty once the claim is proved.</summary>
    public IReadOnlyList<Column> Found => found;

    public long Work => record.Work;

    /// <summary>
    /// Runs waves until they have done this much work, found a set, or ended the proof. Returns the work done.
    /// </summary>
    public long Advance(long portion, CancellationToken stop)
    {
        long work = Advance(stop);
        while (work < portion && HasOpenCases && found.Count == 0)
        {
            work += Advance(stop);
        }

        return work;
    }

    /// <summary>Runs one wave, and returns the work that it took.</summary>
    public long Advance(CancellationToken stop)
    {
        long budget = Math.Clamp(Work / (4 * MaxStrands * MaxStrands) * strands.Count, MinWorkPerWave, MaxWorkPerWave),
            before = Work;
        Array.Clear(added);
        workers.TakeTurns(strands.Count, (search, index) =>
        {
            added[index] += search.Advance(
                strands[index],
                Math.Min(budget / TurnsPerWave, budget - added[index].Work),
                record + added[index],
                stop
            );
            return !strands[index].IsDone && added[index].Work < budget;
        });
        for (int index = 0; index < strands.Count; index++)
        {
            record += added[index];
            found.AddRange(strands[index].Found);
            strands[index].Found.Clear();
        }

        strands.RemoveAll(strand => strand.IsDone);
        while (
            strands.Count < MaxStrands
            && strands.MaxBy(strand => strand.ShareableSize) is { ShareableSize: >= 0 } busiest
        )
        {
            strands.Add(busiest.Share());
        }

        return Work - before;
    }
}
