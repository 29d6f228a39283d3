using System.CommandLine;
using ScaledNap.Cli.Arguments;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Studies;

/// <summary>The options that say where a hunt looks, and for how long.</summary>
internal sealed class HuntArguments
{
    private const double NoLimit = 1e9;

    private static readonly HuntOptions Defaults = new();

    private readonly Option<string> alphas = new("--alpha")
    {
        Description = "A list such as 0,0.5,1, or FROM:TO:STEP. A miss at any of them counts.",
        HelpName = "LIST",
        DefaultValueFactory = _ => string.Join(',', Defaults.Alphas),
    };
    private readonly Option<int> runs = new("--runs")
    {
        Description = "Seeds to try on each graph and alpha.",
        HelpName = "N",
        DefaultValueFactory = _ => Defaults.Runs,
    };
    private readonly Option<long> seed = new("--seed")
    {
        Description = "The first of those seeds. It also chooses the random graphs.",
        HelpName = "N",
        DefaultValueFactory = _ => Defaults.Seed,
    };
    private readonly Option<int> allUpTo = new("--all-up-to")
    {
        Description = $"First try every connected graph of up to this many nodes, at most {ConnectedGraphs.MaxNodes}.",
        HelpName = "NODES",
        DefaultValueFactory = _ => Defaults.AllUpTo,
    };
    private readonly Option<int?> randomGraphs = new("--random-graphs")
    {
        Description =
            "Then try at most this many random graphs; with --unweighted, none has weights. [default: no limit]",
        HelpName = "N",
    };
    private readonly Option<int> maxNodes = new("--max-nodes")
    {
        Description = "The largest graph to search for.",
        HelpName = "N",
        DefaultValueFactory = _ => Defaults.MaxNodes,
    };
    private readonly Option<double> timeLimit = new("--time-limit")
    {
        Description = "Stop after this long, with the smallest failing graph so far.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => Defaults.TimeLimit!.Value.TotalSeconds,
    };
    private readonly Option<int> threads = LimitArguments.ThreadsOption();
    private readonly ResolutionArgument resolution;

    public HuntArguments(Command command)
    {
        command.Options.Add(alphas);
        resolution = new ResolutionArgument(command);
        foreach (Option option in (Option[])[runs, seed, allUpTo, randomGraphs, maxNodes, timeLimit, threads])
        {
            command.Options.Add(option);
        }
    }

    public HuntOptions Read(ParseResult parsed, bool hasGraph)
    {
        Option[] forSearching = [allUpTo, randomGraphs, maxNodes];
        if (
            hasGraph
            && forSearching.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is Option idle
        )
        {
            throw new InputException($"{idle.Name} belongs to a search from nothing, and has no meaning with --from");
        }

        return new HuntOptions
        {
            Alphas = AlphaList.Parse(parsed.GetRequiredValue(alphas)),
            Resolution = resolution.Read(parsed),
            Runs = parsed.GetValue(runs),
            Seed = parsed.GetValue(seed),
            AllUpTo = parsed.GetValue(allUpTo),
            RandomGraphs = parsed.GetValue(randomGraphs),
            MaxNodes = parsed.GetValue(maxNodes),
            Unweighted = parsed.GetValue<bool>("--unweighted"),
            Threads = LimitArguments.ReadThreads(parsed, threads),
            TimeLimit = parsed.GetValue(timeLimit) switch
            {
                >= NoLimit => null,
                >= 0 and double seconds => TimeSpan.FromSeconds(seconds),
                _ => throw new InputException("--time-limit must be a number of seconds, 0 or more"),
            },
        };
    }
}
