using System.CommandLine;
using System.Globalization;
using ScaledNap.Cli.Arguments;
using ScaledNap.Cli.Output;
using ScaledNap.Exact;
using ScaledNap.Exact.Paths;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Commands;

internal sealed class PathCommand : ToolCommand
{
    private readonly GraphArguments graph;
    private readonly LimitArguments limits;
    private readonly ResolutionArgument resolution;
    private readonly Option<string> from = new("--from")
    {
        Description = "The first alpha.",
        HelpName = "A",
        DefaultValueFactory = _ => "0",
    };
    private readonly Option<string> to = new("--to")
    {
        Description = "The last alpha.",
        HelpName = "A",
        DefaultValueFactory = _ => "1",
    };
    private readonly Option<double> tolerance = new("--tolerance")
    {
        Description = "The largest gap to leave, in units of score.",
        HelpName = "T",
        DefaultValueFactory = _ => new PathOptions().Tolerance,
    };
    private readonly Option<string?> report = new("--report")
    {
        Description = "Write a page with plots.",
        HelpName = "FILE.html",
    };

    public PathCommand()
        : base(
            "path",
            "Find the optimal partitions over a range of alpha.",
            "path karate",
            "path network.csv --from 0.8 --to 1 --report path.html"
        )
    {
        graph = new GraphArguments(this);
        Options.Add(from);
        Options.Add(to);
        resolution = new ResolutionArgument(this);
        Options.Add(tolerance);
        Options.Add(report);
        limits = new LimitArguments(this);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var options = new PathOptions
        {
            From = AlphaArgument.Parse(parsed.GetRequiredValue(from)),
            To = AlphaArgument.Parse(parsed.GetRequiredValue(to)),
            Resolution = resolution.Read(parsed),
            Tolerance = parsed.GetValue(tolerance),
            TimeLimit = limits.ReadTimeLimit(parsed),
            Threads = limits.ReadThreads(parsed),
        };
        OutputPaths.Check([graph.Name(parsed)], parsed.GetValue(report));
        Graph network = graph.Read(parsed, terminal);
        PathResult path;
        using (var status = new StatusLine(terminal))
        {
            var progress = new ImmediateProgress<PathProgress>(now => status.Show(Describe(now)));
            path = new ExactSolver(new HighsSolver()).SolvePath(network, options, progress, terminal.Interrupt);
        }

        if (WantsJson(parsed))
        {
            WriteJson(terminal, path);
        }
        else
        {
            WriteText(terminal, path);
        }

        string name = graph.Name(parsed) == "-" ? "standard input" : Path.GetFileName(graph.Name(parsed));
        var files = new ResultFiles(terminal);
        files.Write(parsed.GetValue(report), page => HtmlReport.Write(path, page, name));
        return files.Outcome(path.Status.ToExitCode());
    }

    private static string Describe(PathProgress now) =>
        now.Solve is SolveProgress solve
            ? FormattableString.Invariant(
                $"#{now.Solves + 1} alpha {now.Alpha:0.####}  {SolveProgressPrinter.Describe(solve)}"
            )
            : $"{now.Solves} solves  {now.Segments} segments  largest gap {TextOutput.Score(now.MaxGap)}";

    private static void WriteText(Terminal terminal, PathResult path)
    {
        static string Breakpoint(double alpha) => alpha.ToString("F7", CultureInfo.InvariantCulture);
        terminal.WriteTable(
            ["from", "to", "communities", "first score", "last score"],
            path.Segments.Select(segment =>
                new[]
                {
                    Breakpoint(segment.From),
                    Breakpoint(segment.To),
                    $"{segment.Partition.Count}",
                    TextOutput.Score(Objective.Score(segment.Partition, segment.From, path.Resolution)),
                    TextOutput.Score(Objective.Score(segment.Partition, segment.To, path.Resolution)),
                }
            )
        );
        terminal.Output.WriteLine();
        terminal.WriteFacts([
            ("status", path.Status.Name()),
            .. TextOutput.ResolutionFacts(path.Resolution),
            ("largest gap", TextOutput.Score(path.MaxGap)),
            ("solves", $"{path.Solves}"),
            ("seconds", TextOutput.Seconds(path.Elapsed)),
        ]);
        foreach (PathSegment segment in path.Segments)
        {
            terminal.Output.WriteLine();
            terminal.Output.WriteLine($"alpha from {Breakpoint(segment.From)} to {Breakpoint(segment.To)}");
            terminal.WriteCommunities(segment.Partition);
        }
    }

    private static void WriteJson(Terminal terminal, PathResult path) =>
        terminal.WriteJson(json =>
        {
            json.WriteString("status", path.Status.Name());
            json.WriteNumber("resolution", path.Resolution);
            json.WriteNumber("maxGap", path.MaxGap);
            json.WriteStartArray("segments");
            foreach (PathSegment segment in path.Segments)
            {
                json.WriteStartObject();
                json.WriteNumber("from", segment.From);
                json.WriteNumber("to", segment.To);
                json.WriteCommunities(segment.Partition);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteNumber("solves", path.Solves);
            json.WriteNumber("seconds", path.Elapsed.TotalSeconds);
        });
}
