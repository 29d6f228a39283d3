using System.CommandLine;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Generators;
using ScaledNap.Heuristics;

namespace ScaledNap.Benchmarks.Heuristics;

/// <summary>
/// Repeats cells of the paper's two LFR tables: mean degree 25, maximum degree 250, sizes 50 to 1,000, and 10 restarts.
/// </summary>
internal sealed class LfrRecoveryCommand : Command
{
    private static readonly (double Mixing, double? WeightMixing, double Alpha, double PaperAmi)[] Cells =
    [
        (0.5, null, 0.95, 0.999),
        (0.6, null, 0.95, 0.976),
        (0.7, null, 0.9, 0.745),
        (0.6, 0.5, 0.95, 0.994),
        (0.8, 0.3, 1, 0.953),
        (0.7, 0.7, 1, 0.526),
    ];

    public LfrRecoveryCommand()
        : base("lfr-recovery", "Milano's AMI on LFR graphs of 10,000 nodes, beside the paper's.")
    {
        var instances = new Option<int>("--instances")
        {
            Description = "Graphs per cell; the paper has 20.",
            DefaultValueFactory = _ => 20,
        };
        var all = new Option<bool>("--all") { Description = "Add a harder cell and three weighted ones." };
        Options.Add(instances);
        Options.Add(all);
        SetAction(parsed => Run(Math.Max(1, parsed.GetValue(instances)), parsed.GetValue(all) ? Cells.Length : 2));
    }

    private static void Run(int instances, int cellCount)
    {
        MarkdownTable.WriteHeader("μ", "μ_w", "α", "Graphs", "Mean AMI", "Least", "Most", "Paper", "Difference");
        foreach ((double mixing, double? weightMixing, double alpha, double paperAmi) in Cells.Take(cellCount))
        {
            double[] amis =
            [
                .. Enumerable
                    .Range(0, instances)
                    .Select(seed =>
                    {
                        GeneratedGraph lfr = GraphGenerator.Lfr(
                            new LfrOptions
                            {
                                Mixing = mixing,
                                WeightMixing = weightMixing,
                                Seed = seed,
                            }
                        );
                        return Agreement.Ami(
                            Milano
                                .Run(lfr.Graph, alpha, new MilanoOptions { Threads = Environment.ProcessorCount })
                                .Partition,
                            lfr.Truth
                        );
                    }),
            ];
            MarkdownTable.WriteRow(
                $"{mixing}",
                $"{weightMixing}",
                $"{alpha}",
                $"{instances}",
                $"{amis.Average():F3}",
                $"{amis.Min():F3}",
                $"{amis.Max():F3}",
                $"{paperAmi:F3}",
                $"{amis.Average() - paperAmi:+0.000;-0.000}"
            );
        }
    }
}
