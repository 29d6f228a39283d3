namespace ScaledNap.Formats.Tables;

/// <summary>Reads the <c>{'weight': 2, 'kind': 'friend'}</c> that ends each line of networkx's edge lists.</summary>
internal static class PythonDictionary
{
    /// <summary>Where the dictionary starts in the line, or −1.</summary>
    public static int Start(ReadOnlySpan<char> line)
    {
        if (line.TrimEnd() is not [.., '}'])
        {
            return -1;
        }

        for (int position = 1; position < line.Length; position++)
        {
            if (
                line[(position - 1)..] is [' ' or '\t' or ',' or ';' or '|', '{', '\'' or '"' or '}', ..]
                && line[..position].Count('"') % 2 == 0
            )
            {
                return position;
            }
        }

        return -1;
    }

    /// <summary>The outermost entries, with quotes and NumPy's <c>np.float64(...)</c> taken off.</summary>
    public static IEnumerable<(string Name, string Value)> Entries(string text)
    {
        (int depth, int start, int colon, char quote) = (0, 1, -1, '\0');
        for (int position = 0; position < text.Length; position++)
        {
            char letter = text[position];
            if (quote != '\0')
            {
                position += letter == '\\' ? 1 : 0;
                quote = letter == quote ? '\0' : quote;
                continue;
            }

            quote = letter is '\'' or '"' ? letter : '\0';
            depth += letter switch
            {
                '{' or '[' or '(' => 1,
                '}' or ']' or ')' => -1,
                _ => 0,
            };
            colon = letter == ':' && depth == 1 && colon < 0 ? position : colon;
            if (colon >= 0 && (depth == 0 || (depth == 1 && letter == ',')))
            {
                yield return (Unwrap(text[start..colon]), Unwrap(text[(colon + 1)..position]));
                (start, colon) = (position + 1, -1);
            }
        }
    }

    private static string Unwrap(string text)
    {
        text = text.Trim();
        return (text is ['n', 'p', '.', .., ')'] && text.Contains('(') ? text[(text.IndexOf('(') + 1)..^1] : text).Trim(
            '\'',
            '"'
        );
    }
}
