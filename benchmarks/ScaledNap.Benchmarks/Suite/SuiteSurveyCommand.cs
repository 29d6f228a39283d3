using System.CommandLine;
using ScaledNap.Exact;
using ScaledNap.Heuristics;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks.Suite;

/// <summary>
/// Tries candidates for the standard suite, so that hard ones that solve quickly can be listed in it.
/// </summary>
internal sealed class SuiteSurveyCommand : Command
{
    private readonly Option<string[]> families = new("--family")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => SuiteFamilies.Names,
    };
    private readonly Option<int> first = new("--first-seed") { DefaultValueFactory = _ => 1 };
    private readonly Option<int> count = new("--seeds") { DefaultValueFactory = _ => 30 };
    private readonly Option<int> fewestNodes = new("--min-nodes");
    private readonly Option<double> limit = new("--time-limit")
    {
        Description = "Seconds for each cell. A graph with a slower cell is passed over.",
        DefaultValueFactory = _ => 2,
    };

    public SuiteSurveyCommand()
        : base("suite-survey", "For each family and seed: the size, the time to solve, and the heuristics' misses.")
    {
        foreach (
            Option option in (Option[])
                [families.AcceptOnlyFromAmong(SuiteFamilies.Names), first, count, fewestNodes, limit]
        )
        {
            Options.Add(option);
        }

        SetAction(Survey);
    }

    private static string? Describe(Graph graph, ExactOptions options)
    {
        var solver = new ExactSolver(new HighsSolver());
        var optima = new List<ExactResult>();
        foreach (Alpha alpha in (Alpha[])[1, 0.5, 0])
        {
            optima.Add(solver.Solve(graph, alpha, options));
            if (optima[^1].Status != SolveStatus.Optimal)
            {
                return null;
            }
        }

        int Misses(MilanoOptions milano) =>
            optima.Count(optimum =>
                !ExactResult.IsOptimal(Milano.Run(graph, optimum.Alpha, milano).Score, optimum.Score)
            );
        double seconds = optima.Sum(optimum => optimum.Elapsed.TotalSeconds);
        return $"{seconds:F2}\t{Misses(new())}\t{Misses(new() { Refine = true })}";
    }

    private void Survey(ParseResult parsed)
    {
        var options = new ExactOptions { TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(limit)), Threads = 1 };
        Console.WriteLine("family\tseed\tnodes\tedges\tseconds\tmilano misses\trefined misses");
        foreach (int seed in Enumerable.Range(parsed.GetValue(first), parsed.GetValue(count)))
        {
            foreach (string family in parsed.GetRequiredValue(families))
            {
                if (
                    SuiteFamilies.Generate(family, seed) is Graph graph
                    && graph.NodeCount >= parsed.GetValue(fewestNodes)
                )
                {
                    // A heuristic's luck depends on the order of the nodes.
                    string outcome = Describe(SuiteArchive.AsStored(graph), options) ?? "slow";
                    Console.WriteLine($"{family}\t{seed}\t{graph.NodeCount}\t{graph.EdgeCount}\t{outcome}");
                }
            }
        }
    }
}
