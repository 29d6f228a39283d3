using System.Globalization;
using System.Text;

namespace ScaledNap.Formats.Sources;

/// <summary>Keys under which different spellings of a label meet.</summary>
internal static class Spelling
{
    private const double LargestExactWhole = 1L << 53;

    /// <summary>
    /// Equal for texts that no reader can tell apart: accents stored separately, and no-break spaces.
    /// </summary>
    public static string Visible(string label) =>
        Ascii.IsValid(label) ? label : Accents.Join(label).Replace('\u00a0', ' ');

    /// <summary>"12" for 12, 12.0 and 1.2e+01; null for anything but a whole number.</summary>
    public static string? WholeNumber(string label) =>
        Numbers.TryPlain(label, out double value) && double.IsInteger(value) && Math.Abs(value) < LargestExactWhole
            ? ((long)value).ToString(CultureInfo.InvariantCulture)
            : null;

    /// <summary>
    /// Equal for labels that are probably slips for each other: in case, width, spacing, end punctuation or number
    /// format.
    /// </summary>
    public static string Loose(string label) =>
        WholeNumber(label) ?? Fold(label, keepsPunctuation: true).TrimEnd('.', ',', ';');

    /// <summary>Letters and digits only, in lower case: "Node_ID " and "nodeid" name the same column.</summary>
    public static string Bare(string name) => Fold(name, keepsPunctuation: false);

    private static string Fold(string text, bool keepsPunctuation)
    {
        const int OnStack = 128;
        Span<char> folded = text.Length <= OnStack ? stackalloc char[OnStack] : new char[text.Length];
        int length = 0;
        foreach (char letter in Visible(text))
        {
            if (
                char.IsLetterOrDigit(letter)
                || (keepsPunctuation && !char.IsWhiteSpace(letter) && letter is not ('\u200b' or '\ufeff'))
            )
            {
                // The full-width forms are ASCII, shifted by FEE0.
                folded[length++] = char.ToLowerInvariant(
                    letter is >= '\uff01' and <= '\uff5e' ? (char)(letter - 0xfee0) : letter
                );
            }
        }

        return new string(folded[..length]);
    }
}
