namespace ScaledNap.Tests.Heuristics;

/// <summary>
/// The paper's algorithms with nothing cached: super-nodes are lists, and a gain is the difference of two full scores.
/// </summary>
internal static class PlainMilano
{
    public static Partition Run(Graph graph, Scoring scoring, double tolerance, int maxSweeps, SeededRandom random)
    {
        var level = new Partition(graph, [.. Enumerable.Range(0, graph.NodeCount)]);
        int[][] adjacent = [.. level.Communities.Select(nodes => graph.Neighbours(nodes[0]).ToArray())];
        while (true)
        {
            int[] communityOf = [.. Enumerable.Range(0, level.Count)];
            int[] order = [.. communityOf];
            Partition Expanded() =>
                new(graph, [.. level.Membership.ToArray().Select(superNode => communityOf[superNode])]);
            for (int sweep = 0, moves = 1; moves > 0 && (maxSweeps == 0 || sweep < maxSweeps); sweep++)
            {
                moves = 0;
                random.Shuffle<int>(order);
                foreach (int node in order)
                {
                    (int old, int best, double bestGain, double before) = (
                        communityOf[node],
                        communityOf[node],
                        0,
                        scoring.Score(Expanded())
                    );
                    foreach (
                        int candidate in adjacent[node]
                            .Select(other => communityOf[other])
                            .Distinct()
                            .Where(other => other != old)
                            .ToArray()
                    )
                    {
                        communityOf[node] = candidate;
                        double gain = scoring.Score(Expanded()) - before;
                        (best, bestGain) = gain - bestGain > tolerance ? (candidate, gain) : (best, bestGain);
                    }

                    communityOf[node] = best;
                    moves += best == old ? 0 : 1;
                }
            }

            Partition next = Expanded();
            if (next.Count == level.Count)
            {
                return next.SplitDisconnected();
            }

            int[] parent = [.. level.Communities.Select(nodes => next.CommunityOf(nodes[0]))];
            adjacent =
            [
                .. Enumerable
                    .Range(0, level.Count)
                    .GroupBy(node => parent[node])
                    .Select(group =>
                        group
                            .SelectMany(node => adjacent[node])
                            .Select(other => parent[other])
                            .Distinct()
                            .Where(other => other != group.Key)
                            .ToArray()
                    ),
            ];
            level = next;
        }
    }
}
