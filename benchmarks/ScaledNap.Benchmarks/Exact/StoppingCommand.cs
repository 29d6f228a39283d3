using System.CommandLine;
using System.Diagnostics;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Exact;
using ScaledNap.Generators;
using ScaledNap.Solvers.Highs;

namespace ScaledNap.Benchmarks.Exact;

/// <summary>How long a solve goes on after its time limit, on the largest graph that it takes.</summary>
internal sealed class StoppingCommand : Command
{
    public StoppingCommand()
        : base("stopping", "The seconds from a time limit to the result, on an LFR graph with a mean degree of 5.")
    {
        var nodes = new Option<int>("--nodes") { DefaultValueFactory = _ => 1_990_000 };
        var limits = new Option<double[]>("--time-limit")
        {
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [1, 10, 20, 40, 80],
        };
        Options.Add(nodes);
        Options.Add(limits);
        SetAction(parsed => Run(parsed.GetValue(nodes), parsed.GetRequiredValue(limits)));
    }

    private static void Run(int nodes, double[] limits)
    {
        var shape = new LfrOptions
        {
            Nodes = nodes,
            Mixing = 0.3,
            MeanDegree = 5,
        };
        Graph graph = GraphGenerator.Lfr(shape).Graph;
        var solver = new ExactSolver(new HighsSolver());
        MarkdownTable.WriteHeader("Nodes", "Edges", "Limit (s)", "Overrun (s)", "Score", "Bound");
        foreach (double limit in limits)
        {
            var options = new ExactOptions { TimeLimit = TimeSpan.FromSeconds(limit), Threads = 2 };
            long started = Stopwatch.GetTimestamp();
            ExactResult result = solver.Solve(graph, 0, options);
            double overrun = Stopwatch.GetElapsedTime(started).TotalSeconds - limit;
            MarkdownTable.WriteRow(
                $"{graph.NodeCount:N0}",
                $"{graph.EdgeCount:N0}",
                $"{limit}",
                $"{overrun:F1}",
                $"{result.Score:F0}",
                $"{result.UpperBound:F0}"
            );
            AwaitIdleProcess();
        }
    }

    /// <summary>A run that was left may still be in its last step, which would slow the next.</summary>
    private static void AwaitIdleProcess()
    {
        TimeSpan before;
        do
        {
            before = Environment.CpuUsage.TotalTime;
            Thread.Sleep(500);
        } while (Environment.CpuUsage.TotalTime - before > TimeSpan.FromMilliseconds(100));
        GC.Collect();
    }
}
