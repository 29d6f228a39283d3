using System.CommandLine;
using System.Text.Json;
using ScaledNap.Benchmarks.Harness;

namespace ScaledNap.Benchmarks;

/// <summary>
/// Formulation by solver. Each run is a process of its own, so a solver that overruns its limit cannot slow the next.
/// </summary>
internal sealed class FormulationsCommand : HarnessCommand
{
    private const string SizedGraph = "florentine";

    private readonly Option<string> alpha = new("--alpha")
    {
        Description = "The alpha of every run.",
        DefaultValueFactory = _ => "0.5",
    };
    private readonly Option<string[]> solvers = List(
        "--solvers",
        "The solvers to run.",
        "highs",
        "scip",
        "cbc",
        "cp-sat"
    );
    private readonly Option<string[]> formulations = List(
        "--formulations",
        "The formulations to run.",
        "paper",
        "reduced",
        "tight"
    );
    private readonly Option<string[]> graphs = List(
        "--graphs",
        "Bundled graphs, smallest first. A cell stops at its first failure.",
        "two-triangles",
        "nine-nodes",
        SizedGraph,
        "karate"
    );

    public FormulationsCommand()
        : base(
            "formulations",
            "Size and LP bound of each MILP formulation, "
                + "and the largest graph that each solver proves within --time-limit."
        )
    {
        Array.ForEach<Option>([alpha, solvers, formulations, graphs], Options.Add);
    }

    protected override bool Run(ParseResult parsed)
    {
        Console.WriteLine(
            $"Size and LP bound are for {SizedGraph}. Alpha is {parsed.GetValue(alpha)}, "
                + $"and each run has {TimeLimit(parsed)} s."
        );
        Console.WriteLine();
        MarkdownTable.WriteHeader([
            "Formulation",
            "Variables",
            "Rows",
            "LP bound",
            .. parsed.GetRequiredValue(solvers),
        ]);
        foreach (string formulation in parsed.GetRequiredValue(formulations))
        {
            Measurement model = Call(parsed, "model", SizedGraph, "--formulation", formulation, "--relax");
            MarkdownTable.WriteRow([
                $"`{formulation}`",
                $"{model.Number("variables"):N0}",
                $"{model.Number("constraints"):N0}",
                $"{model.Number("relaxationBound"):F4}",
                .. parsed.GetRequiredValue(solvers).Select(solver => LargestProved(parsed, formulation, solver)),
            ]);
        }

        return true;
    }

    private static Option<string[]> List(string name, string description, params string[] defaults) =>
        new(name)
        {
            Description = description,
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => defaults,
        };

    private string LargestProved(ParseResult parsed, string formulation, string solver)
    {
        string largest = "none";
        foreach (string graph in parsed.GetRequiredValue(graphs))
        {
            Measurement run = Call(
                parsed,
                "solve",
                graph,
                "--method",
                "milp",
                "--formulation",
                formulation,
                "--solver",
                solver,
                "--time-limit",
                $"{TimeLimit(parsed)}"
            );
            if (run is not { Status: "optimal", Json: JsonElement json })
            {
                break;
            }

            largest =
                $"{json.GetProperty("communities").EnumerateArray().Sum(community => community.GetArrayLength())} "
                + $"nodes ({run.Seconds:F1} s)";
        }

        return largest;
    }

    private Measurement Call(ParseResult parsed, string command, string graph, params string[] options)
    {
        Measurement run = MeasureTool(
            parsed,
            [
                command,
                Path.Combine("instances", "graphs", $"{graph}.txt"),
                "--alpha",
                parsed.GetRequiredValue(alpha),
                .. options,
            ]
        );
        return run.Json is null
            ? throw new InputException(
                $"{command} {graph} {string.Join(' ', options)} failed with exit {run.ExitCode}: {run.Error}"
            )
            : run;
    }
}
