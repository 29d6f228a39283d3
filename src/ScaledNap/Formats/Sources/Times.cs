using System.Text.RegularExpressions;

namespace ScaledNap.Formats.Sources;

/// <summary>Recognises the cells that tell a time.</summary>
internal static partial class Times
{
    /// <summary>Seconds or milliseconds, from 1985 to 2038.</summary>
    public static bool IsUnixTime(string cell) =>
        Numbers.TryWhole(cell, out long time)
        && time is (> 500_000_000 and < int.MaxValue) or (> 500_000_000_000 and < 1000L * int.MaxValue);

    public static bool IsYear(string cell) => Numbers.TryWhole(cell, out long year) && year is >= 1900 and < 2100;

    /// <summary>A date or a time of day, perhaps with more after it.</summary>
    public static bool IsDate(string cell) =>
        cell is [>= '0' and <= '9', _, _, _, _, ..] && !Numbers.IsNumber(cell) && Date().IsMatch(cell);

    [GeneratedRegex(@"^(\d{4}[-/]\d\d[-/]\d\d|\d\d?/\d\d?/\d{2,4}|\d\d?\.\d\d?\.\d{4}|\d\d?:\d\d(:\d\d)?$)")]
    private static partial Regex Date();
}
