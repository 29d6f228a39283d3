using System.CommandLine;

namespace ScaledNap.Cli.Arguments;

/// <summary><c>--time-limit</c> and <c>--threads</c>.</summary>
internal sealed class LimitArguments
{
    private readonly Option<double?> timeLimit = new("--time-limit")
    {
        Description = "Stop after this long, with the best partition and a valid bound.",
        HelpName = "SECONDS",
    };

    public LimitArguments(Command command)
    {
        command.Options.Add(timeLimit);
        command.Options.Add(Threads);
    }

    public Option<int> Threads { get; } = ThreadsOption();

    public static Option<int> ThreadsOption() =>
        new("--threads")
        {
            Description = "The most threads to use; the result does not depend on it. [default: all cores]",
            HelpName = "N",
        };

    public static int ReadThreads(ParseResult parsed, Option<int> option) =>
        parsed.GetResult(option) is null ? Environment.ProcessorCount : parsed.GetValue(option);

    public int ReadThreads(ParseResult parsed) => ReadThreads(parsed, Threads);

    public TimeSpan? ReadTimeLimit(ParseResult parsed) =>
        parsed.GetValue(timeLimit) switch
        {
            null or >= 1e9 => null,
            >= 0 and double seconds => TimeSpan.FromSeconds(seconds),
            _ => throw new InputException("--time-limit must be a number of seconds, 0 or more"),
        };
}
