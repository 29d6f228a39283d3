using System.Diagnostics;

namespace ScaledNap.Validation;

/// <summary>
/// The runs of one heuristic on one cell. Partitions are kept until there is an optimum to compare them with.
/// </summary>
internal sealed class HeuristicTrial
{
    private readonly List<(HeuristicRun Run, Partition? Partition)> runs = [];
    private readonly string name;

    public HeuristicTrial(
        IHeuristic heuristic,
        Graph graph,
        Alpha alpha,
        long firstSeed,
        int count,
        CancellationToken cancellation
    )
    {
        name = heuristic.Name;
        bool timedOut = false;
        for (int index = 0; index < count && !timedOut && !cancellation.IsCancellationRequested; index++)
        {
            long started = Stopwatch.GetTimestamp();
            (Partition? partition, string? failure) = (null, null);
            try
            {
                partition = Checked(heuristic.Run(graph, alpha, firstSeed + index, cancellation), graph);
            }
            catch (Exception error)
            {
                // The code under test may throw anything.
                timedOut = error is TimeoutException;
                failure = error is InputException or TimeoutException
                    ? error.Message
                    : $"{error.GetType().Name}: {error.Message}";
            }

            // A run that was cut short says nothing about the heuristic.
            if (!cancellation.IsCancellationRequested)
            {
                var run = new HeuristicRun(firstSeed + index, Stopwatch.GetElapsedTime(started)) { Failure = failure };
                runs.Add(
                    (
                        partition is null
                            ? run
                            : run with
                            {
                                Score = Objective.Score(partition, alpha),
                                Communities = partition.Count,
                            },
                        partition
                    )
                );
            }
        }
    }

    public IEnumerable<HeuristicRun> Runs => runs.Select(pair => pair.Run);

    public Partition? Best => runs.Count == 0 ? null : runs.MaxBy(pair => pair.Run.Score).Partition;

    public (string Name, IReadOnlyList<HeuristicRun> Runs, Partition? Best) ComparedWith(Partition optimum) =>
        (
            name,
            [
                .. runs.Select(pair =>
                    pair.Partition is null
                        ? pair.Run
                        : pair.Run with
                        {
                            Agreement = Agreement.Ami(pair.Partition, optimum),
                        }
                ),
            ],
            Best
        );

    private static Partition Checked(Partition? partition, Graph graph) =>
        partition?.Graph == graph
            ? partition
            : throw new InputException("invalid partition: it is not of the graph that was passed in");
}
