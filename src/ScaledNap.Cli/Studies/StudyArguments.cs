using System.CommandLine;
using System.Globalization;
using ScaledNap.Exact;
using ScaledNap.Heuristics;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Studies;

/// <summary>The options that say what a gap study measures.</summary>
internal sealed class StudyArguments
{
    private static readonly TimeSpan UsualCommandLimit = TimeSpan.FromMinutes(10);

    // A short limit that is meant for the solver must leave an interpreter time to start.
    private static readonly TimeSpan ShortestInheritedLimit = TimeSpan.FromSeconds(5);

    private readonly Option<string> alphas = new("--alpha")
    {
        Description = "A list such as 0,0.5,1, or FROM:TO:STEP.",
        HelpName = "LIST",
        DefaultValueFactory = _ => AlphaList.Default,
    };
    private readonly Option<string[]> heuristics = new("--heuristic")
    {
        Description =
            "milano, milano-refined, or NAME=COMMAND using {graph}, {alpha}, {seed} and {output}. May be repeated. "
            + "[default: milano]",
        HelpName = "SPEC",
    };

    private readonly Option<int> runs = new("--runs")
    {
        Description = "Runs of each heuristic per cell.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<long> seed = new("--seed")
    {
        Description = "The first run's seed; each further run has the next.",
        HelpName = "N",
        DefaultValueFactory = _ => 0,
    };
    private readonly Option<int> restarts = new("--restarts")
    {
        Description = "Restarts within one run of Milano.",
        HelpName = "N",
        DefaultValueFactory = _ => new MilanoOptions().Restarts,
    };
    private readonly Option<int> maxSweeps = new("--max-sweeps")
    {
        Description = "Milano's most sweeps per level. [default: no limit]",
        HelpName = "N",
    };
    private readonly Option<string> commandLimit = new("--heuristic-time-limit")
    {
        Description = "When a run of a COMMAND is killed. [default: --time-limit but at least 5, or else 600]",
        HelpName = "SECONDS",
    };

    private readonly Option<string> baseline = new("--baseline")
    {
        Description = "Compare with an earlier 'gap --json', and exit 1 on a regression.",
        HelpName = "FILE",
    };
    private readonly Option<string> store = new("--store")
    {
        Description = "Keep each cell's optimum in this folder, and reuse what is there.",
        HelpName = "DIR",
    };
    private readonly Option<bool> trustStore = new("--trust-store")
    {
        Description = "Do not verify the certificates of entries that another account stored.",
    };
    private readonly Option<bool> recompute = new("--recompute")
    {
        Description = "Solve every cell afresh, ignoring stored and bundled optima.",
    };

    public StudyArguments(Command command)
    {
        foreach (
            Option option in (Option[])
                [
                    alphas,
                    heuristics,
                    runs,
                    seed,
                    restarts,
                    maxSweeps,
                    commandLimit,
                    baseline,
                    store,
                    trustStore,
                    recompute,
                ]
        )
        {
            command.Options.Add(option);
        }
    }

    public string? BaselinePath(ParseResult parsed) => parsed.GetValue(baseline);

    public GapStudyOptions Read(ParseResult parsed, ExactOptions exact)
    {
        var milano = new MilanoOptions { Restarts = parsed.GetValue(restarts), MaxSweeps = parsed.GetValue(maxSweeps) };
        TimeSpan limit = CommandLimit(parsed.GetValue(commandLimit), exact.TimeLimit);
        string[] specs = parsed.GetValue(heuristics) is [_, ..] given ? given : [MilanoHeuristic.PlainName];
        return new GapStudyOptions
        {
            Alphas = AlphaList.Parse(parsed.GetRequiredValue(alphas)),
            Heuristics = [.. specs.Select(spec => HeuristicSpec.Parse(spec, milano, limit))],
            Runs = parsed.GetValue(runs),
            Seed = parsed.GetValue(seed),
            Exact = exact,
            Store = parsed.GetValue(store),
            TrustStore = parsed.GetValue(trustStore),
            Recompute = parsed.GetValue(recompute),
            Baseline = BaselinePath(parsed) is string path ? Baseline.Load(path) : null,
        };
    }

    private static TimeSpan CommandLimit(string? text, TimeSpan? solverLimit) =>
        text is null
            ? (solverLimit < ShortestInheritedLimit ? ShortestInheritedLimit : solverLimit ?? UsualCommandLimit)
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds > 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue))
        : throw new InputException($"--heuristic-time-limit must be a number of seconds above 0, not '{text}'");
}
