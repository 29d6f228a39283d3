using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Tables;

/// <summary>Finds a table's separator from its first lines.</summary>
internal static class DialectDetector
{
    /// <summary>In order of preference: a comma is more often part of a label or number than a tab is.</summary>
    public const string Separators = "\t;,|";

    public static TableDialect Detect(SourceText source, char? chosen = null)
    {
        // A sheet of one column holds pasted lines, which are divided like any others.
        if (source.IsSheet && source.Bytes.Contains((byte)'\t'))
        {
            return new TableDialect('\t');
        }

        var outline = new TableOutline(source);
        (List<string> lines, string[] marked) = (outline.Rows, [.. outline.Comments.Where(line => IsHashtag(line))]);
        chosen ??=
            outline.Comments is [['s', 'e', 'p', '=', char declared], ..] && Separators.Contains(declared)
                ? declared
                : null;
        char separator = chosen ?? Choose(lines.Count > 0 ? lines : marked);
        bool hashtags = lines
            .Concat(marked)
            .Any(line => Split(line, separator) is [_, var second, ..] && IsHashtag(second));
        return new TableDialect(separator)
        {
            AlsoSpaces =
                separator == '\t' && chosen is null && !lines.Any(line => line.Contains('\t') && HasSpacedCell(line)),
            IsLabel = hashtags ? cell => IsHashtag(cell) : null,
        };
    }

    private static bool IsHashtag(ReadOnlySpan<char> text) =>
        text is ['#', char first, ..] && char.IsLetterOrDigit(first);

    private static char Choose(IEnumerable<string> lines)
    {
        string[] divided =
        [
            .. lines.Select(line => line.TrimEnd()).Where(line => line.AsSpan().ContainsAny(Separators + " ")),
        ];
        (char best, int most) = (' ', 0);
        foreach (char candidate in Separators)
        {
            string[] having = [.. divided.Where(line => line.Contains(candidate))];

            // A title or two may lack the separator, but not most of the lines.
            bool common =
                2 * having.Length > divided.Length
                || (having.Length > 1 && divided.TakeLast(having.Length).All(line => line.Contains(candidate)));
            if (common && having.Length > most && !(candidate == ',' && having.All(HasOnlyDecimalCommas)))
            {
                (best, most) = (candidate, having.Length);
            }
        }

        return best == '\t' && TabsAreJustSpace([.. divided.Where(line => line.Contains('\t'))]) ? ' ' : best;
    }

    private static bool HasOnlyDecimalCommas(string line) =>
        Split(line, ' ') is { Length: > 2 } words
        && words.All(word => !word.Contains(',') || (word[^1] != ',' && Numbers.IsNumber(word)));

    // Tabs that line up columns, or that are mixed with spaces as in "1 2<TAB>0.5".
    private static bool TabsAreJustSpace(string[] lines)
    {
        string[][] rows = [.. lines.Select(line => Split(line, ' '))];
        if (!lines.Any(HasSpacedCell))
        {
            return lines.Any(line => line[0] == '\t' || line.Contains("\t\t", StringComparison.Ordinal))
                && lines.All(line => line[0] == '\t' == (lines[0][0] == '\t'))
                && rows.All(row => row.Length == rows[0].Length);
        }

        bool pairsThenWeights = lines.All(line =>
            Split(line, '\t') is [var pair, var weight] && Split(pair, ' ').Length == 2 && Numbers.IsNumber(weight)
        );
        return rows.All(row => row.All(word => Numbers.TryPlain(word, out _)))
            || (pairsThenWeights && rows.Select(row => row[0]).Intersect(rows.Select(row => row[1])).Any());
    }

    private static bool HasSpacedCell(string line) => Split(line, '\t').Any(cell => cell.Contains(' '));

    private static string[] Split(string line, char separator) =>
        line.Split(
            separator == ' ' ? [' ', '\t'] : [separator],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
}
