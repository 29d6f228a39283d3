namespace ScaledNap.Tests;

public sealed class PartitionTests
{
    [Fact]
    public void Any_integers_name_communities_which_are_numbered_as_they_appear()
    {
        var partition = new Partition(TestGraphs.Ring(7), [6, -1, 7, 6, int.MinValue, 0, 7]);

        Assert.Equal([0, 1, 2, 0, 3, 4, 2], partition.Membership.ToArray());
        Assert.Equal(5, partition.Count);
    }

    [Fact]
    public void Nodes_stay_together_exactly_if_a_path_within_their_community_joins_them() =>
        RandomCases.ForAll(200, 12, sample =>
        {
            Graph graph = sample.Graph;
            var random = new Random(sample.Seed);
            int[] names = [.. graph.Labels.Select(_ => random.Next(1 + sample.Seed % 3))];
            int[] least = [.. Enumerable.Range(0, graph.NodeCount)];
            foreach (
                Edge edge in graph
                    .Labels.SelectMany(_ => graph.Edges)
                    .Where(edge => names[edge.Source] == names[edge.Target])
            )
            {
                least[edge.Source] = least[edge.Target] = Math.Min(least[edge.Source], least[edge.Target]);
            }

            Partition split = new Partition(graph, names).SplitDisconnected();

            Assert.Equal(new Partition(graph, least).Membership.ToArray(), split.Membership.ToArray());
        });
}
