using System.Globalization;

namespace ScaledNap.Cli.Tests;

/// <summary>Holds docs/teaching.md to what the tool prints.</summary>
public sealed class TeachingLabTests
{
    private static readonly string Lab = DocPage.Read("docs/teaching.md");

    [Fact]
    public void Every_command_prints_the_lines_that_the_lab_quotes()
    {
        using var folder = new ScratchFolder();
        DocPage.RunCommands(Lab, folder);
        Assert.All(["assign_a:", "volume_1:", "switch_1_7:"], row =>
            Assert.Contains(row, File.ReadAllText(folder.PathOf("paper.lp")))
        );
    }

    [Theory]
    [InlineData(0, 1.5)]
    [InlineData(1, 11.0 / 30)]
    public void The_table_of_paths_in_the_ring_gives_the_duals(double alpha, double bound)
    {
        Graph ring = TestGraphs.Ring(10);

        double[] perNode =
        [
            .. from length in Enumerable.Range(1, 10)
            let path = new Partition(ring, [.. Enumerable.Range(0, 10).Select(node => node < length ? 0 : 1)])
            select Objective.ByCommunity(path, alpha)[0].Contribution / length,
        ];

        Assert.Contains(
            $"| f/k at α = {alpha} | "
                + $"{string.Join(" | ", perNode.Take(5).Select(value => value.ToString("F4", CultureInfo.InvariantCulture)))} |",
            Lab
        );
        Assert.Equal(bound, 10 * perNode.Max(), 1e-12);
    }
}
