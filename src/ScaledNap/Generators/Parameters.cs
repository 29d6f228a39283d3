namespace ScaledNap.Generators;

internal static class Parameters
{
    /// <summary>State what must hold, and not what must fail, so that NaN is refused too.</summary>
    public static void Require(bool holds, FormattableString otherwise)
    {
        if (!holds)
        {
            throw new InputException(FormattableString.Invariant(otherwise));
        }
    }

    public static void Require(bool holds, FormattableString otherwise, string remedy) =>
        Require(holds, $"{FormattableString.Invariant(otherwise)}; {remedy}");

    public static void RequireBetween(string name, double value, double least, double most) =>
        Require(value >= least && value <= most, $"{name} must be between {least} and {most}, not {value}");

    public static void RequireAtLeast(string name, double value, double least) =>
        Require(value >= least, $"{name} must be at least {least}, not {value}");
}
