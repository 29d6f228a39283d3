using System.Text.RegularExpressions;

namespace ScaledNap.Validation;

internal static partial class ControlCharacters
{
    /// <summary>
    /// Writes as \uXXXX whatever would break a line, reverse the text around it, or not be valid in XML.
    /// </summary>
    public static string SpeltOut(string text) => Unsafe().Replace(text, match => $"\\u{(int)match.Value[0]:x4}");

    [GeneratedRegex(
        @"[\p{Cc}\u2028-\u202e\u2066-\u2069\ufffe\uffff]"
            + @"|[\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff]"
    )]
    private static partial Regex Unsafe();
}
