using System.Diagnostics;
using ScaledNap.Heuristics.Refinement;

namespace ScaledNap.Heuristics;

/// <summary>The paper's heuristic: Louvain's node moves and contractions, on Scaled-NAP.</summary>
public static class Milano
{
    /// <summary>Returns the best of several seeded runs; of equal ones, the first.</summary>
    /// <remarks>Cancellation throws nothing: the best partition so far is returned.</remarks>
    public static MilanoResult Run(
        Graph graph,
        Alpha alpha,
        MilanoOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new MilanoOptions();
        var scoring = new Scoring(alpha, options.Resolution);
        long started = Stopwatch.GetTimestamp();
        Partition best = BestOfRestarts(graph, scoring, options, cancellation);
        if (options.Refine)
        {
            best = RefinedSearch.Improve(
                graph,
                scoring,
                best,
                RefinedSearch.StandardEffort(graph),
                options.Seed,
                cancellation
            );
        }

        return new MilanoResult(best, scoring.Score(best), Stopwatch.GetElapsedTime(started));
    }

    private static Partition BestOfRestarts(
        Graph graph,
        Scoring scoring,
        MilanoOptions options,
        CancellationToken cancellation
    )
    {
        var gate = new Lock();
        (Partition? Partition, double Score, long Restart) best = (null, double.NegativeInfinity, 0);
        long lastTaken = -1;

        void TakeRestarts()
        {
            long restart;
            while (
                (restart = Interlocked.Increment(ref lastTaken)) < options.Restarts
                && (restart == 0 || !cancellation.IsCancellationRequested)
            )
            {
                Partition partition = new MilanoRun(
                    graph,
                    scoring,
                    options,
                    SeededRandom.Stream(options.Seed, restart),
                    cancellation
                ).FindCommunities();
                double score = options.Restarts == 1 ? 0 : scoring.Score(partition);
                lock (gate)
                {
                    if (score > best.Score || (score == best.Score && restart < best.Restart))
                    {
                        best = (partition, score, restart);
                    }
                }
            }
        }

        int workers = Math.Min(Math.Min(options.Threads, options.Restarts), Environment.ProcessorCount);
        if (workers == 1)
        {
            TakeRestarts();
        }
        else
        {
            Parallel.For(0, workers, _ => TakeRestarts());
        }

        return best.Partition!;
    }
}
