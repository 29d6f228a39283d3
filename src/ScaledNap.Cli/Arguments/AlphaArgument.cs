using System.CommandLine;
using System.Globalization;

namespace ScaledNap.Cli.Arguments;

/// <summary>The required single <c>--alpha</c>, and <c>--resolution</c> beside it.</summary>
internal sealed class AlphaArgument
{
    private readonly Option<string> alpha = new("--alpha")
    {
        Description = "From 0 (null-adjusted persistence) to 1 (modularity).",
        HelpName = "A",
        Required = true,
    };
    private readonly ResolutionArgument resolution;

    public AlphaArgument(Command command)
    {
        command.Options.Add(alpha);
        resolution = new ResolutionArgument(command);
    }

    public static Alpha Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? new Alpha(value)
            : throw new InputException($"alpha must be a number between 0 and 1, such as 0.5, not '{text}'");

    public Scoring Read(ParseResult parsed) => new(Parse(parsed.GetRequiredValue(alpha)), resolution.Read(parsed));
}
