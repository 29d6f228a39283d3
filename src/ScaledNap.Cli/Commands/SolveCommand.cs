using System.CommandLine;
using ScaledNap.Cli.Arguments;
using ScaledNap.Cli.Output;
using ScaledNap.Exact;

namespace ScaledNap.Cli.Commands;

internal sealed class SolveCommand : ToolCommand
{
    private readonly GraphArguments graph;
    private readonly AlphaArgument alpha;
    private readonly ExactArguments exact;
    private readonly LogArguments logs;
    private readonly PartitionInput partitions;
    private readonly Option<string?> start = new("--start")
    {
        Description = "Start from this partition, and say how far it is from the optimum.",
        HelpName = "PARTITION",
    };
    private readonly Option<string?> output = new("--output")
    {
        Description = "Write the partition: .tsv, .csv, .json or .graphml.",
        HelpName = "PARTITION",
    };
    private readonly Option<string?> certificate = new("--certificate")
    {
        Description = "Write a proof of the bound, for 'scalednap verify'.",
        HelpName = "FILE",
    };

    public SolveCommand()
        : base(
            "solve",
            "Find the best partition at one alpha, and prove it.",
            "solve karate --alpha 0.5",
            "solve network.csv --alpha 1 --output best.tsv --certificate proof.json",
            "solve network.gml --alpha 0.8 --start mine.tsv --time-limit 60",
            "solve florentine --alpha 0.5 --method milp --solver scip"
        )
    {
        graph = new GraphArguments(this);
        alpha = new AlphaArgument(this);
        Options.Add(start);
        partitions = new PartitionInput(this);
        Options.Add(output);
        Options.Add(certificate);
        exact = new ExactArguments(this);
        logs = new LogArguments(this);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        Scoring scoring = alpha.Read(parsed);
        ExactOptions options = logs.Apply(
            exact.Read(parsed) with
            {
                Resolution = scoring.Resolution,
            },
            parsed,
            terminal
        );
        string? partitionPath = parsed.GetValue(output);
        string? certificatePath = parsed.GetValue(certificate);
        if (options.Method != ExactMethod.BranchAndPrice && certificatePath is not null)
        {
            throw new InputException(
                $"{certificate.Name} needs branch-and-price, the default method; leave out --method"
            );
        }

        OutputPaths.Check([graph.Name(parsed)], partitionPath, certificatePath);

        // The partition may replace the start that it improves on, but the certificate may not.
        OutputPaths.Check([parsed.GetValue(start)], certificatePath);
        ExactSolver solver = exact.CreateSolver(parsed);
        Graph network = graph.Read(parsed, terminal);
        if (ExactSolver.Refusal(network, options) is string reason)
        {
            throw new InputException($"{graph.Name(parsed)}: {reason}");
        }

        OutputPaths.CheckPartition(network, partitionPath);
        Partition? given = parsed.GetValue(start) is string path
            ? partitions.Read(parsed, path, network, terminal)
            : null;
        ExactResult result;
        using (SolveProgressPrinter progress = logs.CreatePrinter(parsed, terminal))
        {
            result = solver.Solve(
                network,
                scoring.Alpha,
                options with
                {
                    Start = given,
                },
                progress.IsSilent ? null : progress,
                terminal.Interrupt
            );
        }

        SolveOutput.Write(terminal, result, given, options, WantsJson(parsed));
        var files = new ResultFiles(terminal);
        files.WritePartition(partitionPath, result.Partition);
        files.Write(certificatePath, file =>
            result.Certificate!.WithReadOptions(ReadOptionNotes.Of(parsed)).Save(file)
        );
        return files.Outcome(result.Status.ToExitCode());
    }
}
