namespace ScaledNap.Exact.Tests.Milp;

/// <summary>An oracle that, unlike the exhaustive method, can keep to a cap on communities.</summary>
internal static class AllPartitions
{
    public static double BestScore(Graph graph, Alpha alpha, int cap = int.MaxValue, double resolution = 1) =>
        Memberships(graph.NodeCount, cap)
            .Max(membership => Objective.Score(new Partition(graph, membership), alpha, resolution));

    public static IEnumerable<Partition> Of(Graph graph) =>
        Memberships(graph.NodeCount, int.MaxValue).Select(membership => new Partition(graph, membership));

    private static IEnumerable<int[]> Memberships(int nodes, int cap) =>
        nodes == 1
            ?
            [
                [0],
            ]
            : Memberships(nodes - 1, cap)
                .SelectMany(rest =>
                    Enumerable.Range(0, Math.Min(cap, rest.Max() + 2)).Select(last => (int[])[.. rest, last])
                );
}
