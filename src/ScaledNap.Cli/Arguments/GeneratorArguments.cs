using System.CommandLine;
using ScaledNap.Generators;

namespace ScaledNap.Cli.Arguments;

/// <summary>
/// The kind of graph to generate, and its parameters. An option of another kind is refused, never ignored.
/// </summary>
internal sealed class GeneratorArguments
{
    private static readonly LfrOptions Defaults = new() { Mixing = 0 };

    private readonly Argument<string> kind = new("KIND") { Description = "The family of graphs." };
    private readonly Option<int?> communities = new("--communities", "--caves", "--cliques")
    {
        Description = "All but lfr: how many communities.",
        HelpName = "N",
    };
    private readonly Option<int?> size = new("--size")
    {
        Description = "All but lfr: the nodes in each community.",
        HelpName = "N",
    };
    private readonly Option<double?> inside = new("--p-in")
    {
        Description = "planted: the probability of an edge within a community.",
        HelpName = "P",
    };
    private readonly Option<double?> outside = new("--p-out")
    {
        Description = "planted: the probability of an edge between communities.",
        HelpName = "P",
    };
    private readonly Option<double?> mixing = new("--mixing", "--mu")
    {
        Description = "lfr: the part of each node's edges that leave its community.",
        HelpName = "MU",
    };
    private readonly Option<int?> nodes = new("--nodes")
    {
        Description = $"lfr: how many nodes. [default: {Defaults.Nodes}]",
        HelpName = "N",
    };
    private readonly Option<double?> meanDegree = new("--mean-degree")
    {
        Description = $"lfr: the mean degree. [default: {Defaults.MeanDegree}]",
        HelpName = "K",
    };
    private readonly Option<int?> maxDegree = new("--max-degree")
    {
        Description = "lfr: the largest degree. [default: 10 times the mean, less on small graphs]",
        HelpName = "K",
    };
    private readonly Option<double?> degreeExponent = new("--degree-exponent")
    {
        Description = $"lfr: the power law of the degrees. [default: {Defaults.DegreeExponent}]",
        HelpName = "T1",
    };
    private readonly Option<int?> minSize = new("--min-size")
    {
        Description = $"lfr: the smallest community. [default: {Defaults.SmallestSize}, less on small graphs]",
        HelpName = "N",
    };
    private readonly Option<int?> maxSize = new("--max-size")
    {
        Description = $"lfr: the largest community. [default: {Defaults.LargestSize}, less on small graphs]",
        HelpName = "N",
    };
    private readonly Option<double?> sizeExponent = new("--size-exponent")
    {
        Description = $"lfr: the power law of the sizes. [default: {Defaults.SizeExponent}]",
        HelpName = "T2",
    };
    private readonly Option<double?> weightMixing = new("--weight-mixing", "--mu-w")
    {
        Description = "lfr: add weights, with this part of each node's strength outside its community.",
        HelpName = "MU",
    };
    private readonly Option<double?> weightExponent = new("--weight-exponent")
    {
        Description = $"lfr with weights: strength is degree to this power. [default: {Defaults.WeightExponent}]",
        HelpName = "BETA",
    };
    private readonly Option<long> seed = new("--seed")
    {
        Description = "The same seed gives the same graph. [default: 0]",
        HelpName = "N",
    };

    public GeneratorArguments(Command command)
    {
        command.Arguments.Add(kind.AcceptOnlyFromAmong("caveman", "ring-of-cliques", "planted", "lfr"));
        foreach (Option option in Parameters.Append(seed))
        {
            command.Options.Add(option);
        }
    }

    private Option[] Parameters =>
        [
            communities,
            size,
            inside,
            outside,
            mixing,
            nodes,
            meanDegree,
            maxDegree,
            degreeExponent,
            minSize,
            maxSize,
            sizeExponent,
            weightMixing,
            weightExponent,
        ];

    public GeneratedGraph Generate(ParseResult parsed, CancellationToken cancellation)
    {
        string name = parsed.GetRequiredValue(kind);
        Option[] accepted = name switch
        {
            "lfr" => [.. Parameters.Except([communities, size, inside, outside])],
            "planted" => [communities, size, inside, outside],
            _ => [communities, size],
        };
        if (Parameters.Except(accepted).FirstOrDefault(option => parsed.GetResult(option) is not null) is Option stray)
        {
            throw new InputException(
                $"{stray.Name} does not apply to {name}, "
                    + $"which takes {string.Join(", ", accepted.Select(option => option.Name))}"
            );
        }

        T Needed<T>(Option<T?> option)
            where T : struct => parsed.GetValue(option) ?? throw new InputException($"{name} needs {option.Name}");

        return name switch
        {
            "caveman" => GraphGenerator.Caveman(Needed(communities), Needed(size)),
            "ring-of-cliques" => GraphGenerator.RingOfCliques(Needed(communities), Needed(size)),
            "planted" => GraphGenerator.Planted(
                Needed(communities),
                Needed(size),
                Needed(inside),
                Needed(outside),
                parsed.GetValue(seed)
            ),
            _ => GraphGenerator.Lfr(ReadLfr(parsed, Needed(mixing)), cancellation),
        };
    }

    private LfrOptions ReadLfr(ParseResult parsed, double chosenMixing) =>
        new()
        {
            Mixing = chosenMixing,
            Nodes = parsed.GetValue(nodes) ?? Defaults.Nodes,
            MeanDegree = parsed.GetValue(meanDegree) ?? Defaults.MeanDegree,
            MaxDegree = parsed.GetValue(maxDegree),
            DegreeExponent = parsed.GetValue(degreeExponent) ?? Defaults.DegreeExponent,
            MinSize = parsed.GetValue(minSize),
            MaxSize = parsed.GetValue(maxSize),
            SizeExponent = parsed.GetValue(sizeExponent) ?? Defaults.SizeExponent,
            WeightMixing = parsed.GetValue(weightMixing),
            WeightExponent =
                parsed.GetValue(weightExponent) is not double exponent ? Defaults.WeightExponent
                : parsed.GetValue(weightMixing) is null
                    ? throw new InputException($"{weightExponent.Name} needs {weightMixing.Name}")
                : exponent,
            Seed = parsed.GetValue(seed),
        };
}
