using System.Globalization;
using System.Text;

namespace ScaledNap.Cli.Output;

/// <summary>Measures and wraps text in the columns of a terminal.</summary>
internal static class ScreenText
{
    private const int UsualWidth = 80;

    /// <summary>
    /// The window's width if results go straight to it; null if they go to a pipe, a file or a string.
    /// </summary>
    public static int? ScreenWidth(this Terminal terminal)
    {
        if (terminal.Output is StringWriter || Console.IsOutputRedirected)
        {
            return null;
        }

        return Console.WindowWidth > 0 ? Console.WindowWidth : UsualWidth;
    }

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(Width);

    /// <summary>Breaks at spaces, and inside a word only if that is longer than a line.</summary>
    public static string[] Wrap(string text, int width)
    {
        if (Width(text) <= width)
        {
            return [text];
        }

        List<string> lines = [];
        for (int start = 0; start < text.Length; )
        {
            int end = EndOfLine(text, start, width);
            lines.Add(text[start..end]);
            start = end < text.Length && text[end] == ' ' ? end + 1 : end;
        }

        return [.. lines];
    }

    private static int EndOfLine(string text, int start, int width)
    {
        int end = start;
        foreach (Rune letter in text.AsSpan(start).EnumerateRunes())
        {
            width -= Width(letter);
            if (width < 0 && end > start)
            {
                int space = text.LastIndexOf(' ', end, end - start);
                return space < 0 ? end : space;
            }

            end += letter.Utf16SequenceLength;
        }

        return end;
    }

    // Accents take no column of their own, and East Asian scripts and emoji take two.
    private static int Width(Rune letter)
    {
        if (Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format)
        {
            return 0;
        }

        return letter.Value switch
        {
            >= 0x1100 and <= 0x115f or >= 0x2e80 and <= 0xa4cf or >= 0xac00 and <= 0xd7a3 => 2,
            >= 0xf900 and <= 0xfaff or >= 0xff01 and <= 0xff60 or >= 0x1f300 and <= 0x3ffff => 2,
            _ => 1,
        };
    }
}
