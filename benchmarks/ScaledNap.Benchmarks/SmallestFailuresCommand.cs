using System.CommandLine;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Exact;
using ScaledNap.Heuristics;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks;

/// <summary>Goes through all connected graphs by size for the first on which Milano misses with some seed.</summary>
internal sealed class SmallestFailuresCommand : Command
{
    public SmallestFailuresCommand()
        : base("smallest-failures", "The smallest graphs on which Milano misses. They are the same on any machine.")
    {
        var seeds = new Option<int>("--seeds") { DefaultValueFactory = _ => 1000 };
        Options.Add(seeds);
        SetAction(parsed => Measure(parsed.GetValue(seeds)));
    }

    private static void Measure(int seeds)
    {
        MarkdownTable.WriteHeader(
            "α",
            "Restarts",
            "Nodes",
            "Edges",
            "Optimum",
            "Milano",
            "Seeds that miss",
            "To improve it"
        );
        foreach (Alpha alpha in (Alpha[])[0, 0.5, 1])
        {
            foreach (int restarts in (int[])[1, 10])
            {
                var milano = new MilanoHeuristic(new MilanoOptions { Restarts = restarts });
                var options = new HuntOptions
                {
                    Alphas = [alpha],
                    Runs = seeds,
                    AllUpTo = 8,
                    RandomGraphs = 0,
                    TimeLimit = null,
                };
                Counterexample? miss = Hunt.Run(milano, new ExactSolver(new HighsSolver()), options).Counterexample;
                MarkdownTable.WriteRow([
                    $"{alpha}",
                    $"{restarts}",
                    .. miss is null ? ["more than 8"] : Describe(miss, milano, seeds),
                ]);
            }
        }
    }

    private static string[] Describe(Counterexample miss, MilanoHeuristic milano, int seeds)
    {
        Graph graph = miss.Graph;
        var trial = new HeuristicTrial(milano, graph, miss.Scoring, 0, seeds, CancellationToken.None);
        return
        [
            $"{graph.NodeCount}",
            string.Join(' ', graph.Edges.Select(edge => $"{graph.Labels[edge.Source]}–{graph.Labels[edge.Target]}")),
            $"{miss.Score:F4}",
            $"{Math.Round(miss.HeuristicScore, 4) + 0.0:F4}",
            $"{trial.Runs.Count(run => Improvement.IsMiss(run.Score!.Value, miss.Score))}",
            miss.Improvement.Description,
        ];
    }
}
