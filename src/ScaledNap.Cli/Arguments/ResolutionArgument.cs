using System.CommandLine;
using System.Globalization;

namespace ScaledNap.Cli.Arguments;

/// <summary><c>--resolution</c>, which stands wherever α is given.</summary>
internal sealed class ResolutionArgument
{
    private readonly Option<string> resolution = new("--resolution")
    {
        Description = "The weight of the null model, 0 to 1e6. A higher one favours smaller communities.",
        HelpName = "G",
        DefaultValueFactory = _ => "1",
    };

    public ResolutionArgument(Command command) => command.Options.Add(resolution);

    public double Read(ParseResult parsed)
    {
        string text = parsed.GetRequiredValue(resolution);
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? Scoring.CheckResolution(value)
            : throw new InputException($"the resolution must be one number of 0 or more, such as 1.5, not '{text}'");
    }
}
