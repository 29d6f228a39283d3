using System.CommandLine;
using ScaledNap.Cli.Arguments;
using ScaledNap.Cli.Output;

namespace ScaledNap.Cli.Commands;

internal sealed class InfoCommand : ToolCommand
{
    private readonly GraphArguments graph;

    public InfoCommand()
        : base(
            "info",
            "Show how a graph file is understood, and which exact methods take it.",
            "info network.gexf",
            "info edges.csv --weight count --duplicates max",
            "info table.txt --format matrix"
        ) => graph = new GraphArguments(this);

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var report = new InfoReport(graph.Inspect(parsed, terminal));
        if (WantsJson(parsed))
        {
            terminal.WriteJson(report.WriteJson);
        }
        else
        {
            report.WriteText(terminal);
        }

        return ExitCode.Done;
    }
}
