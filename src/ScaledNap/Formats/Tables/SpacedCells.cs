namespace ScaledNap.Formats.Tables;

/// <summary>
/// Splits a line at runs of spaces and tabs. Quotes keep a label together, and so do the brackets of a Python tuple.
/// </summary>
internal static class SpacedCells
{
    /// <summary>False when a quote is not closed.</summary>
    public static bool Split(ReadOnlySpan<char> line, Cells cells)
    {
        for (line = line.TrimStart(); !line.IsEmpty && !StartsComment(line, cells.Count); )
        {
            int end =
                line[0] == '"' ? QuotedLength(line)
                : line[0] == '(' ? TupleLength(line)
                : WordLength(line, 0);
            if (end < 0)
            {
                return false;
            }

            cells.Add(line[0] == '"' ? Unescape(line[1..(end - 1)]) : line[..end].TrimEnd());
            line = line[end..].TrimStart();
        }

        return true;
    }

    // In the first two columns #word may be a hashtag.
    private static bool StartsComment(ReadOnlySpan<char> rest, int column) =>
        rest[0] is '#' or '%'
        && column > 0
        && (rest is [_, ' ' or '\t', ..] || (column > 1 && rest is not [_, >= 'A' and <= 'Z', .., '!' or 'A']));

    private static int WordLength(ReadOnlySpan<char> text, int end)
    {
        while (end < text.Length && text[end] is not (' ' or '\t'))
        {
            end++;
        }

        return end;
    }

    // networkx writes the nodes of a grid as (0, 1).
    private static int TupleLength(ReadOnlySpan<char> text)
    {
        const int Longest = 200;
        for (int position = 0, depth = 0; position < Math.Min(text.Length, Longest); position++)
        {
            depth += text[position] switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
            if (depth == 0)
            {
                return WordLength(text, text[..position].Contains(',') ? position : 0);
            }
        }

        return WordLength(text, 0);
    }

    // Spreadsheets double a quote inside quotes; R and igraph put a backslash before it, and networkx does nothing.
    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        for (int position = 1; position < text.Length; position++)
        {
            ReadOnlySpan<char> rest = text[position..];
            if (rest is ['\\', '\\', ..] || (rest is ['\\' or '"', '"', ..] && rest[2..].Contains('"')))
            {
                position++;
            }
            else if (rest is ['"'] or ['"', ' ' or '\t', ..])
            {
                return position + 1;
            }
        }

        return -1;
    }

    private static ReadOnlySpan<char> Unescape(ReadOnlySpan<char> text) =>
        text.Contains('"')
            ? text.ToString()
                .Replace(
                    text.Contains("\\\"", StringComparison.Ordinal) ? "\\\"" : "\"\"",
                    "\"",
                    StringComparison.Ordinal
                )
            : text;
}
