using System.CommandLine;
using ScaledNap.Analysis;
using ScaledNap.Cli.Arguments;
using ScaledNap.Cli.Output;
using ScaledNap.Formats;
using ScaledNap.Validation.Reports;

namespace ScaledNap.Cli.Commands;

internal sealed class ScoreCommand : ToolCommand
{
    private readonly GraphArguments graph;
    private readonly AlphaArgument alpha;
    private readonly PartitionInput partitions;
    private readonly Argument<string> partition = new("PARTITION")
    {
        Description = "A partition file: one 'label community' line per node.",
    };
    private readonly Option<string> truth = new("--truth")
    {
        Description = "Known communities to compare with; they may overlap or leave nodes out.",
        HelpName = "FILE",
    };
    private readonly Option<bool> merges = new("--merges")
    {
        Description =
            "For adjacent communities, show the weight between them, the merge threshold, "
            + "and the alphas at which they merge.",
    };
    private readonly Option<string> picture = new("--report")
    {
        Description = "Draw the partition.",
        HelpName = "FILE.svg",
    };

    public ScoreCommand()
        : base(
            "score",
            "Score a partition, community by community.",
            "score karate found.tsv --alpha 0.5",
            "score karate found.tsv --alpha 1 --merges --truth clubs.tsv"
        )
    {
        graph = new GraphArguments(this);
        Arguments.Add(partition);
        alpha = new AlphaArgument(this);
        Options.Add(truth);
        Options.Add(merges);
        Options.Add(picture);
        partitions = new PartitionInput(this, hasTruth: true);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        Scoring scoring = alpha.Read(parsed);
        string? picturePath = parsed.GetValue(picture);
        if (picturePath is not null && !picturePath.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{picturePath}: score draws a picture, whose name must end in .svg");
        }

        OutputPaths.Check([graph.Name(parsed), parsed.GetValue(partition), parsed.GetValue(truth)], picturePath);
        Partition found = partitions.Read(
            parsed,
            parsed.GetRequiredValue(partition),
            graph.Read(parsed, terminal),
            terminal
        );
        var report = new ScoreReport(
            found,
            scoring,
            parsed.GetValue(truth) is { } path ? Compare(parsed, found, path, terminal) : [],
            parsed.GetValue(merges) ? CommunityPair.AllIn(found, scoring.Resolution) : null
        );
        if (WantsJson(parsed))
        {
            terminal.WriteJson(report.WriteJson);
        }
        else
        {
            report.WriteText(terminal);
        }

        var files = new ResultFiles(terminal);
        files.Write(picturePath, file =>
            AtomicFile.WriteText(file, Picture.Render(new PartitionFacts(graph.Title(parsed), found, scoring)))
        );
        return files.Outcome(ExitCode.Done);
    }

    private (string, double?)[] Compare(ParseResult parsed, Partition found, string path, Terminal terminal)
    {
        IReadOnlyList<IReadOnlyList<int>> cover = partitions.ReadTruth(parsed, path, found.Graph, terminal);
        Partition? known = AsPartition(cover, found.Graph);
        if (known is null)
        {
            terminal.Note($"{path} overlaps or leaves nodes out, so only F1 is defined");
        }

        double? Measure(Func<Partition, Partition, double> measure) => known is null ? null : measure(found, known);
        return
        [
            ("ami", Measure(Agreement.Ami)),
            ("nmi", Measure(Agreement.Nmi)),
            ("ari", Measure(Agreement.Ari)),
            ("f1", Agreement.F1(found, cover)),
        ];
    }

    private static Partition? AsPartition(IReadOnlyList<IReadOnlyList<int>> cover, Graph graph)
    {
        (int Node, int Community)[] places =
        [
            .. cover.SelectMany((nodes, community) => nodes.Distinct().Select(node => (node, community))).Order(),
        ];
        return places.Select(place => place.Node).SequenceEqual(Enumerable.Range(0, graph.NodeCount))
            ? new Partition(graph, [.. places.Select(place => place.Community)])
            : null;
    }
}
