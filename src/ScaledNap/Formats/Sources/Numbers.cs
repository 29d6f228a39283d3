using System.Buffers;
using System.Globalization;

namespace ScaledNap.Formats.Sources;

/// <summary>Tells numbers from text, the same in every locale.</summary>
internal static class Numbers
{
    private static readonly SearchValues<char> GroupMarks = SearchValues.Create(",. '’\u00a0\u202f");

    /// <summary>Digits only, and at most 18 of them.</summary>
    public static bool TryWhole(ReadOnlySpan<char> text, out long value)
    {
        value = 0;
        foreach (char digit in text)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return false;
            }

            value = (10 * value) + (digit - '0');
        }

        return text.Length is > 0 and <= 18;
    }

    public static bool IsWhole(string text) => TryWhole(text, out _);

    /// <summary>
    /// Up to 15 digits around a point. They and their power of ten are exact doubles, so one division rounds correctly.
    /// </summary>
    public static bool TryShortDecimal(ReadOnlySpan<char> text, out double value)
    {
        (long digits, long scale, bool afterPoint) = (0, 1, false);
        value = 0;
        foreach (char letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                (digits, scale) = ((10 * digits) + (letter - '0'), afterPoint ? 10 * scale : 1);
            }
            else if (letter == '.' && !afterPoint)
            {
                afterPoint = true;
            }
            else
            {
                return false;
            }
        }

        value = (double)digits / scale;
        return afterPoint && text.Length is > 1 and <= 16;
    }

    /// <summary>With a decimal point and no grouping.</summary>
    public static bool TryPlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>With either decimal mark.</summary>
    public static bool IsNumber(string text) => TryEither(text, out _);

    public static bool TryEither(string text, out double value) =>
        (TryMarked(text, '.', out value) || TryMarked(text, ',', out value)) && double.IsFinite(value);

    /// <summary>TRUE, FALSE, yes or no in any letter case, or R's T and F; null for anything else.</summary>
    public static bool? Truth(ReadOnlySpan<char> text)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        if (text is not [>= 'A', ..])
        {
            return null;
        }

        if (text is "T" || text.Equals("true", AnyCase) || text.Equals("yes", AnyCase))
        {
            return true;
        }

        return text is "F" || text.Equals("false", AnyCase) || text.Equals("no", AnyCase) ? false : null;
    }

    /// <summary>A number, or what programs write in place of one. Such a cell is never a column's name.</summary>
    public static bool IsValue(string text) =>
        IsNumber(text)
        || text.TrimStart('+', '-').ToLowerInvariant()
            is "nan"
                or "inf"
                or "infinity"
                or "∞"
                or "na"
                or "n/a"
                or "null"
                or "none"
                or ['#', .., '!' or 'a' or '?'];

    /// <summary>
    /// With this decimal mark, and perhaps groups of three digits set off by the other mark, a space or an apostrophe.
    /// </summary>
    public static bool TryMarked(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = 0;
        if (mark == '.' && TryPlain(text, out value))
        {
            return true;
        }

        int end = text.IndexOf(mark) is >= 0 and int found ? found : text.Length;
        ReadOnlySpan<char> whole = text[..end].TrimStart("+-");
        int first = whole.IndexOfAny(GroupMarks);
        if (first < 0)
        {
            return mark == ',' && TryPlain(text.ToString().Replace(',', '.'), out value);
        }

        bool grouped = first is >= 1 and <= 3 && whole[0] != '0' && (whole.Length - first) % 4 == 0;
        for (int position = 0; grouped && position < whole.Length; position++)
        {
            grouped =
                position >= first && (position - first) % 4 == 0
                    ? whole[position] == whole[first]
                    : char.IsAsciiDigit(whole[position]);
        }

        return grouped
            && TryPlain(
                text[..end].ToString().Replace($"{whole[first]}", "", StringComparison.Ordinal)
                    + text[end..].ToString().Replace(mark, '.'),
                out value
            );
    }
}
