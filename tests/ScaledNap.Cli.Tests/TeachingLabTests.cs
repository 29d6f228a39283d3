using System.Globalization;
using System.Text.RegularExpressions;

namespace ScaledNap.Cli.Tests;

/// <summary>Holds docs/teaching.md to what the tool prints.</summary>
public sealed partial class TeachingLabTests
{
    private static readonly string Lab = File.ReadAllText(Repository.PathOf("docs", "teaching.md")).ReplaceLineEndings("\n");

    [Fact]
    public void Every_command_prints_the_lines_that_the_lab_quotes()
    {
        using var folder = new ScratchFolder();
        MatchCollection steps = Step().Matches(Lab);
        Assert.Equal(Lab.Split("$ scalednap ").Length - 1, steps.Count);
        Assert.NotEmpty(steps);
        foreach (Match step in steps)
        {
            string command = step.Groups["command"].Value;
            ToolRun run = Tool.Run([.. Words(command).Select(word => FileName().IsMatch(word) ? folder.PathOf(word) : word)]);

            Assert.True(run.Exit == 0, $"{command}: {run.Error}");
            string[][] printed = [.. (run.Output + run.Error).Split('\n').Select(Words)];
            foreach (string quoted in step.Groups["line"].Captures.Select(line => line.Value))
            {
                Assert.True(printed.Any(line => line.Length == Words(quoted).Length && line.Zip(Words(quoted), Agree).All(agrees => agrees)), $"{command} does not print '{quoted}':\n{run.Output}");
            }
        }

        Assert.All(["assign_a:", "volume_1:", "switch_1_7:"], row => Assert.Contains(row, File.ReadAllText(folder.PathOf("paper.lp"))));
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

        Assert.Contains($"| f/k at α = {alpha} | {string.Join(" | ", perNode.Take(5).Select(value => value.ToString("F4", CultureInfo.InvariantCulture)))} |", Lab);
        Assert.Equal(bound, 10 * perNode.Max(), 1e-12);
    }

    private static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    // A quoted number may have fewer decimals than the printed one.
    private static bool Agree(string printed, string quoted) => printed == quoted
        || (quoted.Split('.') is [_, string decimals]
            && double.TryParse(printed, CultureInfo.InvariantCulture, out double value)
            && value.ToString($"F{decimals.Length}", CultureInfo.InvariantCulture) == quoted);

    [GeneratedRegex(@"^\$ scalednap (?<command>.*)\n((?<line>[^$`\n].*)\n)*", RegexOptions.Multiline)]
    private static partial Regex Step();

    [GeneratedRegex(@"\.(txt|tsv|lp|json)$")]
    private static partial Regex FileName();
}
