using System.Diagnostics;
using ScaledNap.Exact.Bounds;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Runs;

/// <summary>Adds up the components' findings for the caller's progress, one report at a time.</summary>
internal sealed class ProgressReporter(IProgress<SolveProgress> progress, long started) : IFindingsListener
{
    private readonly Lock gate = new();
    private readonly Dictionary<Network, (double Score, double Bound)> best = [];
    private double score;
    private double bound;
    private int rounds;
    private int branches;
    private int cuts;

    /// <summary>Until there is a partition, the score is that of one community, which is 1 − G.</summary>
    public void StartWithoutPartition(double scoreOfOne, double totalBound) =>
        (score, bound) = (scoreOfOne, totalBound);

    /// <summary>Starts to report, once each component has a partition.</summary>
    public void Start(IEnumerable<Findings> components, double totalBound)
    {
        score = 0;
        foreach (Findings findings in components)
        {
            best[findings.Network] = (findings.Incumbent.Value, findings.Proof.Bound);
            score += findings.Incumbent.Value;
        }

        bound = totalBound;
        Report("starting");
    }

    public void Report(string phase, MasterRound? round = null)
    {
        lock (gate)
        {
            TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
            progress.Report(new SolveProgress(score, Math.Max(score, bound), elapsed) { Phase = phase, Round = round });
        }
    }

    public void Improved(Findings findings)
    {
        lock (gate)
        {
            if (best.TryGetValue(findings.Network, out (double Score, double Bound) before))
            {
                double newScore = Math.Max(before.Score, findings.Incumbent.Value);
                double newBound = Math.Min(before.Bound, findings.Proof.Bound);
                best[findings.Network] = (newScore, newBound);
                score += newScore - before.Score;
                bound += newBound - before.Bound;
                Report(findings.Phase);
            }
        }
    }

    /// <summary>A round is reported for the whole graph, with the other components at their best partitions.</summary>
    public void EndedRound(Findings findings, int columns, double masterValue, int added)
    {
        lock (gate)
        {
            double others = score - best[findings.Network].Score;
            Report(findings.Phase, new MasterRound(++rounds, columns, masterValue + others, added, branches, cuts));
        }
    }

    public void Cut(int branches, int cuts)
    {
        Interlocked.Add(ref this.branches, branches);
        Interlocked.Add(ref this.cuts, cuts);
    }
}
