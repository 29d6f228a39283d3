using System.CommandLine;
using ScaledNap.Exact;
using ScaledNap.Exact.Alternatives;

namespace ScaledNap.Cli.Arguments;

/// <summary><c>--within</c> and <c>--max-alternatives</c>.</summary>
internal sealed class AlternativeArguments
{
    private readonly Option<double?> within = new("--within")
    {
        Description = "List every partition whose score is this close to the optimum; 0 lists the ties.",
        HelpName = "DELTA",
    };
    private readonly Option<int> maxAlternatives = new("--max-alternatives")
    {
        Description = "The most partitions that --within lists.",
        HelpName = "K",
        DefaultValueFactory = _ => new AlternativeOptions().MaxAlternatives,
    };

    public AlternativeArguments(Command command)
    {
        command.Options.Add(within);
        command.Options.Add(maxAlternatives);
    }

    /// <summary>Null if no list is asked for.</summary>
    public AlternativeOptions? Read(ParseResult parsed, ExactOptions exact)
    {
        if (parsed.GetValue(within) is not double distance)
        {
            return parsed.GetResult(maxAlternatives) is { Implicit: false }
                ? throw new InputException("--max-alternatives limits the list of --within; add --within DELTA")
                : null;
        }

        if (exact.Method != ExactMethod.BranchAndPrice)
        {
            throw new InputException("--within needs branch-and-price, the default method; leave out --method");
        }

        if (exact.RelativeGap > 0)
        {
            throw new InputException("--within needs a proved optimum; leave out --gap");
        }

        return new AlternativeOptions { Within = distance, MaxAlternatives = parsed.GetValue(maxAlternatives) };
    }
}
