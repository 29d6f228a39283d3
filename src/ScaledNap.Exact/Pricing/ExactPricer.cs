using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing;

/// <summary>
/// Proves a claim or finds sets that defeat it. The search runs in waves: each strand does a fixed amount of work, and then
/// busy strands share out cases. The threads only decide who does that work, so the outcome does not depend on them.
/// </summary>
internal sealed class ExactPricer
{
    private const int MaxStrands = 16;
    private const long MinWorkPerWave = 500_000, MaxWorkPerWave = 30_000_000;

    private readonly Workers<CaseSearch> workers;
    private readonly List<Strand> strands = [];
    private readonly List<Column> found = [];

    public ExactPricer(Claim claim, int threads, Tactics tactics = default)
    {
        workers = new Workers<CaseSearch>(threads, () => new CaseSearch(claim.Network));
        strands.Add(new Strand(new float[claim.Network.Links.Neighbours.Length]) { FlowLimit = tactics.HasFlag(Tactics.AlwaysSemidefinite) ? double.NegativeInfinity : double.PositiveInfinity });
        strands[0].Open.Add(new OpenCase(claim.Root, double.NaN, null));
    }

    public bool HasOpenCases => strands.Count > 0;

    /// <summary>Empty once the claim is proved.</summary>
    public IReadOnlyList<Column> Found => found;

    public long Work { get; private set; }

    /// <summary>Runs one wave, and returns the work that it took.</summary>
    public long Advance(CancellationToken stop)
    {
        long budget = Math.Clamp(Work / (8 * MaxStrands), MinWorkPerWave, MaxWorkPerWave), before = Work;
        workers.Run(strands.Count, (search, index) => search.Advance(strands[index], budget, stop));
        foreach (Strand strand in strands)
        {
            Work += strand.Work;
            found.AddRange(strand.Found);
            strand.Found.Clear();
        }

        strands.RemoveAll(strand => strand.Open.Count == 0);
        while (strands.Count is > 0 and < MaxStrands && strands.Where(strand => strand.Open.Count > 1).MaxBy(strand => strand.Open[0].Case.Free.Length) is Strand busiest)
        {
            strands.Add(busiest.Share());
        }

        return Work - before;
    }
}
