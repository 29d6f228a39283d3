namespace ScaledNap.Validation.Tests.Studies;

public sealed class BundledOptimaTests
{
    private static Graph Karate =>
        BundledGraphs.TryGet("karate", out Graph? graph) ? graph : throw new InvalidOperationException();

    [Fact]
    public void The_default_alphas_are_found_whatever_the_order_of_the_edges()
    {
        Graph karate = Karate;
        var reversed = Graph.FromEdges(
            karate.Edges.Reverse().Select(edge => (karate.Labels[edge.Target], karate.Labels[edge.Source]))
        );

        GapStudyResult result = Study.Run(new() { Heuristics = [] }, reversed);

        Assert.Equal(
            Enumerable.Repeat((OptimumSource.Bundled, true), 11),
            result.Cells.Select(cell => (cell.Source, cell.IsProved))
        );
        Assert.Equal(0.4197896120973046, result.Cells[^1].Score, 1e-14);
    }

    [Fact]
    public void Nothing_is_found_for_a_nearby_alpha_or_graph()
    {
        Assert.Null(BundledOptima.Find(Karate, new Scoring(0.1 + 0.2)));
        Assert.Null(
            BundledOptima.Find(new Graph(Karate.Labels, Karate.Edges.Append(new Edge(0, 1, 1e-9))), new Scoring(1))
        );
        Assert.Null(BundledOptima.Find(Karate, new Scoring(1, resolution: 2)));
    }

    [Fact]
    public void Recomputing_solves_the_cell() =>
        Assert.Equal(OptimumSource.Solved, Study.Run(new() { Alphas = [1], Recompute = true }, Karate).Cells[0].Source);
}
