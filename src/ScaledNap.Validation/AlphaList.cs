using System.Globalization;

namespace ScaledNap.Validation;

/// <summary>Reads "0,0.5,1", "FROM:TO:STEP", or a mixture. A repeated α counts once.</summary>
internal static class AlphaList
{
    public const string Default = "0:1:0.1";

    private const int MaxSteps = 100_000;

    public static Alpha[] Parse(string text) =>
        [
            .. text.Split(',')
                .SelectMany(item =>
                    item.Split(':') switch
                    {
                        [string single]
                            when double.TryParse(
                                single,
                                NumberStyles.Float,
                                CultureInfo.InvariantCulture,
                                out double value
                            ) => [new Alpha(value)],
                        [string from, string to, string step] => Range(
                            Number(from, text),
                            Number(to, text),
                            Number(step, text),
                            item
                        ),
                        _ => throw Malformed(text),
                    }
                )
                .Distinct(),
        ];

    // Decimal steps are exact, so 0:1:0.1 holds the double nearest to 0.3, which is what stores and baselines are keyed
    // by.
    private static IEnumerable<Alpha> Range(decimal from, decimal to, decimal step, string item)
    {
        if (Nearest(from).Value > Nearest(to).Value || step <= 0)
        {
            throw new InputException($"the alpha range '{item}' needs FROM no larger than TO, and a STEP above 0");
        }

        decimal steps = decimal.Floor((to - from) / step);
        return steps <= MaxSteps
            ? Enumerable.Range(0, (int)steps + 1).Select(index => Nearest(from + index * step))
            : throw new InputException($"the alpha range '{item}' has more than {MaxSteps} steps");
    }

    private static Alpha Nearest(decimal value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static decimal Number(string word, string text) =>
        decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : throw Malformed(text);

    private static InputException Malformed(string text) =>
        new(
            $"alpha must be a list such as 0,0.5,1 or a range such as {Default}, with values between 0 and 1, "
                + $"not '{text}'"
        );
}
