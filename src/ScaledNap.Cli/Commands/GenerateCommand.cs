using System.CommandLine;
using ScaledNap.Cli.Arguments;
using ScaledNap.Cli.Output;
using ScaledNap.Formats;
using ScaledNap.Generators;

namespace ScaledNap.Cli.Commands;

internal sealed class GenerateCommand : ToolCommand
{
    private readonly GeneratorArguments generator;
    private readonly Option<string> output = new("--output")
    {
        Description = "Write the graph to this file, as an edge list.",
        HelpName = "GRAPH",
        Required = true,
    };
    private readonly Option<string> truth = new("--truth")
    {
        Description = "Write the built-in communities to this file.",
        HelpName = "FILE",
    };

    public GenerateCommand()
        : base(
            "generate",
            "Write a graph with known communities.",
            "generate caveman --communities 24 --size 5 --output caves.txt",
            "generate planted --communities 4 --size 32 --p-in 0.4 --p-out 0.04 --seed 1 --output planted.txt",
            "generate lfr --mixing 0.5 --weight-mixing 0.3 --output lfr.txt --truth truth.tsv"
        )
    {
        Options.Add(output);
        Options.Add(truth);
        generator = new GeneratorArguments(this);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (string graphPath, string? truthPath) = (parsed.GetRequiredValue(output), parsed.GetValue(truth));
        OutputPaths.Check([], graphPath, truthPath);
        GeneratedGraph generated = generator.Generate(parsed, terminal.Interrupt);
        terminal.Interrupt.ThrowIfCancellationRequested();
        var files = new ResultFiles(terminal);
        files.Write(graphPath, path => GraphFile.Write(generated.Graph, path));
        files.WritePartition(truthPath, generated.Truth);

        Graph graph = generated.Graph;
        (string Field, string Name, double Value)[] facts =
        [
            ("nodes", "nodes", graph.NodeCount),
            ("edges", "edges", graph.EdgeCount),
            ("components", "components", Partition.Components(graph).Count),
            ("communityCount", "communities", generated.Truth.Count),
            ("meanDegree", "mean degree", 2.0 * graph.EdgeCount / graph.NodeCount),
            ("mixing", "mixing", generated.Mixing),
            ("weightMixing", "weight mixing", generated.WeightMixing),
        ];
        if (WantsJson(parsed))
        {
            terminal.WriteJson(json => Array.ForEach(facts, fact => json.WriteNumber(fact.Field, fact.Value)));
        }
        else
        {
            terminal.WriteFacts(facts.Select(fact => (fact.Name, FormattableString.Invariant($"{fact.Value:0.####}"))));
        }

        return files.Outcome(ExitCode.Done);
    }
}
