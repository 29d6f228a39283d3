using System.Net;
using System.Text;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Graphs;

internal enum GmlToken
{
    End,
    Open,
    Close,
    Word,
    Quoted,
}

/// <summary>Divides GML into brackets, words and quoted strings.</summary>
internal sealed class GmlTokens(SourceText source)
{
    private readonly LineReader lines = new(source);
    private int position;

    public int Line => lines.Number;

    /// <summary>The last word or string, with its character entities resolved.</summary>
    public string Text { get; private set; } = "";

    public GmlToken Next()
    {
        ReadOnlySpan<char> rest;
        while ((rest = lines.Text[position..].TrimStart()) is [] or ['#', ..])
        {
            if (!lines.Next())
            {
                return GmlToken.End;
            }

            position = 0;
        }

        position = lines.Text.Length - rest.Length + 1;
        switch (rest[0])
        {
            case '[':
                return GmlToken.Open;
            case ']':
                return GmlToken.Close;
            case '"':
                Text = WebUtility.HtmlDecode(ReadString());
                return GmlToken.Quoted;
            default:
                Text = rest[..(rest.IndexOfAny(" \t[]\"") is >= 0 and int end ? end : rest.Length)].ToString();
                position += Text.Length - 1;
                return GmlToken.Word;
        }
    }

    private string ReadString()
    {
        var text = new StringBuilder();
        int firstLine = Line;
        while (true)
        {
            ReadOnlySpan<char> rest = lines.Text[position..];
            int close = rest.IndexOf('"');
            if (close < 0)
            {
                text.Append(rest).Append('\n');
                position =
                    lines.Next() && text.Length <= InputLimits.LineBytes
                        ? 0
                        : throw source.Error(firstLine, "a quote is opened and never closed");
                continue;
            }

            position += close + 1;
            ReadOnlySpan<char> after = rest[(close + 1)..];

            // GML has no backslash escapes, but some writers use them: \" goes on within a word, or if the line has a
            // closing quote to spare.
            if (
                rest[..close] is not [.., '\\']
                || (after is [] or [' ' or '\t' or ']', ..] && (after.Count('"') - after.Count("\\\"")) % 2 == 0)
            )
            {
                return text.Append(rest[..close]).ToString();
            }

            text.Append(rest[..(close - 1)]).Append('"');
        }
    }
}
