namespace ScaledNap.Validation.Tests;

public sealed class BundledGraphsTests
{
    [Theory]
    [InlineData("adjnoun", 112, 425, 425)]
    [InlineData("davis", 32, 89, 89)]
    [InlineData("dolphins", 62, 159, 159)]
    [InlineData("florentine", 15, 20, 20)]
    [InlineData("football", 115, 613, 613)]
    [InlineData("karate", 34, 78, 78)]
    [InlineData("karate-weighted", 34, 78, 231)]
    [InlineData("lesmis", 77, 254, 254)]
    [InlineData("lesmis-weighted", 77, 254, 820)]
    [InlineData("netscience", 379, 914, 914)]
    [InlineData("nine-nodes", 9, 14, 14)]
    [InlineData("polbooks", 105, 441, 441)]
    [InlineData("ring-10", 10, 10, 10)]
    [InlineData("two-triangles", 6, 7, 7)]
    [InlineData("weighted-loop", 7, 8, 17)]
    public void Each_graph_has_its_known_size(string name, int nodes, int edges, double totalWeight)
    {
        Assert.True(BundledGraphs.TryGet(name, out Graph? graph));
        Assert.Equal((nodes, edges, totalWeight), (graph.NodeCount, graph.EdgeCount, graph.TotalWeight));
    }

    [Fact]
    public void Every_file_is_bundled_and_credited()
    {
        string credits = File.ReadAllText(Repository.PathOf("instances", "README.md"));
        Assert.Equal(
            Directory
                .GetFiles(Repository.PathOf("instances", "graphs"))
                .Select(Path.GetFileNameWithoutExtension)
                .Order(StringComparer.Ordinal),
            BundledGraphs.Names
        );
        Assert.All(BundledGraphs.Names, name => Assert.Contains($"`{name}`", credits, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Karate")]
    [InlineData("karate.txt")]
    public void Other_names_are_not_found(string name) => Assert.False(BundledGraphs.TryGet(name, out _));
}
